// SPDX-License-Identifier: GPL-2.0-only

// Only so many sites may get a cache, beside those that have one. The bound counts the earnings of
// the best sites exactly, and a price leads the iteration to them.

#include "model/placement/search/bound/primal-dual.h"
#include "model/placement/search/plans/site-moves.h"

namespace ns3::coopcache
{

namespace
{

/// The share by which the price of a place changes in an iteration, if twice as many sites are open
/// as may be. With longer steps, the price and the openings swing about each other.
constexpr double LONGEST_SITE_STEP = 0.03;
constexpr double SHORTEST_SITE_STEP = 0.003;

/// The price that is charged lies this many steps ahead, which damps those swings.
constexpr double STEPS_AHEAD = 3;

class NewCachesTerm : public Term
{
  public:
    explicit NewCachesTerm(const PackedProblem& packed)
        : m_packed(packed),
          m_most(packed.model.newSites.value()),
          m_price(0.2 * packed.items.size() / (m_most + 1))
    {
        for (CacheId cache = 0; cache < packed.caches; ++cache)
        {
            if (!packed.problem.caches[cache].isExisting)
            {
                m_sites.push_back(cache);
            }
        }
    }

    std::unique_ptr<Term> Clone() const override
    {
        return std::make_unique<NewCachesTerm>(*this);
    }

    double PriceSite(CacheId cache) const override
    {
        return m_packed.problem.caches[cache].isExisting
                   ? 0
                   : m_price * std::exp(STEPS_AHEAD * m_step * m_excess);
    }

    /// Raises the price of a place while too many sites are open, and lowers it otherwise.
    void StepSizes(const PrimalDual& lp, std::vector<CopyFraction>& /* fractions */) override
    {
        double opened = 0;
        for (const CacheId cache : m_sites)
        {
            opened += lp.GetOpened(cache);
        }
        const double excess = std::clamp(opened / std::max(m_most, 1e-3) - 1, -1.0, 1.0);
        const bool swings = excess * m_excess < 0 && std::abs(excess - m_excess) > 0.05;
        m_step = std::clamp(m_step * (swings ? 0.5 : 1.02), SHORTEST_SITE_STEP, LONGEST_SITE_STEP);
        m_excess = excess;
        m_price = std::clamp(m_price * std::exp(m_step * excess), 1e-9, 1e12);
    }

    /// Moves one cache at a time to another site. The moves that the LP's point favours come first,
    /// and of equal ones the shortest.
    void Improve(PrimalDual& lp, int effort, LocalSearch& local, SearchState& state) override
    {
        const Problem& problem = m_packed.problem;
        std::vector<std::pair<double, SiteMove>> rated;
        for (const CacheId from : m_sites)
        {
            for (auto to = m_sites.begin(); local.IsUsed(from) && to != m_sites.end(); ++to)
            {
                if (!local.IsUsed(*to))
                {
                    const double distance =
                        problem.delays(problem.caches[from].node, problem.caches[*to].node) /
                        m_packed.delayUnit;
                    rated.push_back(
                        {lp.GetFractionalOpening(from) - lp.GetFractionalOpening(*to) + distance,
                         {from, *to}});
                }
            }
        }
        const auto last = rated.begin() + std::min<size_t>(rated.size(), 2 * size_t(effort));
        std::partial_sort(rated.begin(), last, rated.end());
        std::vector<SiteMove> moves;
        std::transform(rated.begin(), last, std::back_inserter(moves), [](const auto& move) {
            return move.second;
        });
        TrySiteMoves(m_packed, moves, lp.GetTerms(), 1, local, state);
    }

  private:
    const PackedProblem& m_packed;
    double m_most;
    std::vector<CacheId> m_sites; //!< The sites without an existing cache
    double m_price;               //!< What the iteration charges for one of the places
    double m_step = LONGEST_SITE_STEP;
    double m_excess = 0; //!< By which share too many sites were open at the last step
};

void
DeclareNewCaches(CostModel& model)
{
    if (model.goal.opening == Goal::ONCE && LimitsSites(model.problem))
    {
        model.newSites = model.problem.newCaches;
    }
}

std::unique_ptr<Term>
StartNewCaches(PackedProblem& packed)
{
    return packed.model.newSites ? std::make_unique<NewCachesTerm>(packed) : nullptr;
}

const bool g_registered = Registry<TermKind>::Add({"new caches", DeclareNewCaches, StartNewCaches});

} // namespace

} // namespace ns3::coopcache
