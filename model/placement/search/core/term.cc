// SPDX-License-Identifier: GPL-2.0-only

#include "term.h"

namespace ns3::coopcache
{

Terms::Terms(PackedProblem& packed)
{
    for (const TermKind* kind : Registry<TermKind>::GetAll())
    {
        if (std::unique_ptr<Term> term = kind->start ? kind->start(packed) : nullptr)
        {
            all.push_back(std::move(term));
        }
    }
}

Terms::Terms(const Terms& other)
{
    for (const auto& term : other.all)
    {
        all.push_back(term->Clone());
    }
}

Terms&
Terms::operator=(Terms other)
{
    all.swap(other.all);
    return *this;
}

double
Terms::GetRebate() const
{
    double rebate = 0;
    for (const auto& term : all)
    {
        rebate += term->GetRebate();
    }
    return rebate;
}

bool
Terms::CoupleCopies() const
{
    return std::any_of(all.begin(), all.end(), [](const auto& term) {
        return term->CouplesCopies();
    });
}

double
Terms::JudgeCopies(size_t index, const Holders& holders, double* changes) const
{
    double cost = 0;
    for (const auto& term : all)
    {
        cost += term->JudgeCopies(index, holders, changes);
    }
    return cost;
}

} // namespace ns3::coopcache
