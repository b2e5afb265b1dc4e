// SPDX-License-Identifier: GPL-2.0-only

#include "decomposition.h"

#include "model/placement/baselines/first-copies.h"
#include "model/placement/parameters.h"
#include "model/placement/search/bound/lower-bound.h"
#include "model/placement/search/plans/local-search.h"

#include <algorithm>

namespace ns3::coopcache
{

namespace
{

constexpr double USUAL_POINT_GAP = 1e-3;

/// Rounds in a row that may narrow the gap by less than a tenth; twice as many while there is no
/// point.
constexpr int IDLE_ROUNDS = 4;

/// \return copies to start from: a greedy plan where one is easily had, and otherwise none
Placement
ChooseStart(const PackedProblem& packed, SearchState& state)
{
    if (packed.model.goal.opening != Goal::FIXED || HasLatencyLimits(packed.problem))
    {
        return {};
    }
    LocalSearch greedy(packed, [&] { return state.ShouldStop(); });
    greedy.Set(TryFirstCopies(packed.problem, packed.problem.initial));
    greedy.Fill();
    return greedy.GetRoom().GetPlacement();
}

} // namespace

Relaxation
SolveByDecomposition(const Problem& problem,
                     const PlanOptions& options,
                     const Goal& goal,
                     const Deadline& deadline)
{
    SearchState state(options, deadline, options.gap.value_or(USUAL_POINT_GAP));
    PackedProblem packed(problem, goal, GetThreads(options));
    PrimalDual lp(packed, ChooseStart(packed, state));
    lp.SetMargin(goal.opening == Goal::FIXED && HasLatencyLimits(problem) ? 0.003 : 0);
    LowerBound bound(packed, state);
    Relaxation best;
    for (int idle = 0, surveys = !goal.hasCosts && goal.opening == Goal::FIXED ? 3 : 10;
         idle < (std::isinf(state.cost) ? 2 : 1) * IDLE_ROUNDS;
         surveys = std::min(surveys * 4 / 3, 60))
    {
        const double before = state.cost - state.bound;
        for (int survey = 0; survey < surveys && !state.ShouldStop(); ++survey)
        {
            bound.Raise(lp, survey + 1 == surveys);
        }
        if (FractionalPoint point = MakeFeasible(packed, lp); point.cost < state.cost)
        {
            state.cost = point.cost;
            best.point = std::move(point);
        }
        if (std::isinf(state.cost) && bound.ProvesInfeasible())
        {
            return {{}, INFINITY};
        }
        if (state.IsOver())
        {
            break;
        }
        idle = state.cost - state.bound < 0.9 * before ? 0 : idle + 1;
        if (idle > 0)
        {
            lp.Steady();
        }
    }
    best.bound = bound.Certify();
    best.cutShort = state.IsStopped();
    return best;
}

} // namespace ns3::coopcache
