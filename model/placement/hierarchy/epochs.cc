// SPDX-License-Identifier: GPL-2.0-only

#include "epochs.h"

#include "hierarchical.h"
#include "model/base/text.h"
#include "model/base/units.h"
#include "model/placement/parameters.h"
#include "model/placement/room.h"

#include <algorithm>

namespace ns3::coopcache
{

namespace
{

constexpr double LONGEST = 1e8; // seconds

/// \return the time in which the slowest cache that has any bandwidth gets the largest object
double
GetShortestEpoch(const Problem& problem, double pushRate)
{
    uint64_t largest = 1;
    for (const ObjectId object : ListRequested(problem))
    {
        largest = std::max(largest, problem.catalog[object].size);
    }
    double seconds = 1e-6;
    for (const CacheSite& cache : problem.caches)
    {
        const double rate = cache.pushRate.value_or(pushRate);
        seconds =
            rate > 0 && cache.capacity.amount > 0 ? std::max(seconds, 8 * largest / rate) : seconds;
    }
    return std::min(seconds, LONGEST);
}

} // namespace

Epochs::Epochs(const PlanOptions& options)
{
    const PlanOptions complete = CompleteOptions(Registry<Algorithm>::Get(DOUBLING_EPOCH), options);
    m_fixed = FindParameter(complete, "epoch", ParseSeconds);
    m_rule = GetParameter(complete, "reset");
    m_period = ParseSeconds(GetParameter(complete, "resetPeriod"));
    m_threshold = ParseNumber(GetParameter(complete, "resetThreshold"));

    m_options.algorithm = "hierarchical-amortized";
    m_options.pushRate = options.pushRate;
    m_options.seed = options.seed;
    m_options.objective = options.objective;
    for (const Parameter& parameter : ListHierarchyParameters())
    {
        m_options.parameters[parameter.name] = GetParameter(complete, parameter.name);
    }
}

Solution
Epochs::Fill(const Problem& problem, double seconds) const
{
    PlanOptions options = m_options;
    options.parameters["fillTime"] = FormatNumber(seconds);
    return Solve(problem, options);
}

Solution
Epochs::PlanNext(const Problem& problem)
{
    m_shortest = GetShortestEpoch(problem, m_options.pushRate);
    m_length = m_fixed     ? std::max(*m_fixed, m_shortest)
               : m_isReset ? m_shortest
                           : std::min(2 * m_length, LONGEST);
    m_isReset = false;
    m_objects = problem.catalog.GetNObjects();

    Solution solution = Fill(problem, m_length);
    solution.algorithm = DOUBLING_EPOCH;
    solution.plan.guarantee.reset(); // Theorem 3 compares with less bandwidth
    if (problem.demand.GetTotal() > 0)
    {
        // The costs of different epochs can be compared only if the default does not follow the
        // demand.
        m_options.parameters["lifetime"] = FormatNumber(solution.plan.details.at("lifetime"));
    }
    if (m_rule == "cost")
    {
        m_unchanged = problem;
        m_unchanged->initial = solution.plan.placement;
        m_expected.reset();
    }
    return solution;
}

double
Epochs::GetLength() const
{
    return m_length;
}

bool
Epochs::IsFixed() const
{
    return m_fixed.has_value();
}

bool
Epochs::IsShortest() const
{
    return m_length <= m_shortest;
}

void
Epochs::Reset()
{
    m_isReset = true;
    m_changed.clear();
}

std::optional<double>
Epochs::GetResetPeriod() const
{
    return m_rule == "periodic" && !m_fixed ? std::optional(m_period) : std::nullopt;
}

bool
Epochs::IsResetDue(const std::vector<ObjectId>& objects, const std::function<Problem()>& getProblem)
{
    if (m_fixed || m_rule == "periodic")
    {
        return false;
    }
    if (m_rule == "fraction")
    {
        m_changed.insert(objects.begin(), objects.end());
        return !objects.empty() && m_changed.size() >= m_threshold * m_objects;
    }
    if (m_rule == "cost")
    {
        if (objects.empty() || !m_unchanged) // a further copy cannot raise the cost
        {
            return false;
        }
        const double next = std::min(2 * m_length, LONGEST);
        m_expected = m_expected ? *m_expected : Fill(*m_unchanged, next).evaluation.cost;
        const double rise = Fill(getProblem(), next).evaluation.cost - *m_expected;
        return rise > 0 && rise >= m_threshold * *m_expected;
    }
    return true;
}

} // namespace ns3::coopcache
