// SPDX-License-Identifier: GPL-2.0-only

#include "replanner.h"

#include "candidates.h"
#include "model/online/forecast/request-counts.h"
#include "model/placement/parameters.h"
#include "model/scenario/traces/trace-survey.h"
#include "moves.h"

#include <cmath>

namespace ns3::coopcache
{

double
GetClockAtStart(const Scenario& scenario)
{
    return scenario.traceSurvey ? scenario.traceSurvey->shift : 0;
}

Replanner::Replanner(ReplanOptions options, Solver solve)
    : m_options(std::move(options)),
      m_solve(std::move(solve)),
      m_predictor(m_options.reportPeriod > 0 ? Registry<Predictor>::Get(m_options.predictor).make()
                                             : nullptr)
{
    if (m_predictor)
    {
        const Predictor& entry = Registry<Predictor>::Get(m_options.predictor);
        m_predictor->Configure(
            CompleteParameters(entry.name, entry.parameters, m_options.predictorParameters));
    }
}

void
Replanner::Estimate(Problem& problem, NodeId node)
{
    if (!m_predictor)
    {
        return;
    }
    m_predictor->SetSize(problem.nodes.size(), problem.catalog.GetNObjects());
    const Demand truth = std::exchange(problem.demand, m_predictor->Forecast());
    for (ObjectId object = 0; object < truth.GetNObjects(); ++object)
    {
        if (problem.catalog[object].origin == NO_NODE && truth.IsRequested(object) &&
            !problem.demand.IsRequested(object))
        {
            problem.demand.Add(node, object, 1e-9);
        }
    }
}

double
Replanner::GetNextTime(double time) const
{
    time += 1e-7; // a timer may fire a nanosecond early
    if (const std::vector<PlacementChange>& changes = m_options.changes; !changes.empty())
    {
        const auto next =
            std::partition_point(changes.begin(), changes.end(), [&](const PlacementChange& each) {
                return each.time <= time;
            });
        return next == changes.end() ? INFINITY
               : m_options.window    ? m_options.window->GetOpening(next->time)
                                     : next->time;
    }
    if (m_options.period <= 0)
    {
        return INFINITY;
    }
    const double first = m_start + REPORT_GRACE * m_options.reportPeriod;
    const double due =
        first + m_options.period * std::max(std::floor((time - first) / m_options.period) + 1, 1.0);
    return m_options.window ? m_options.window->GetOpening(due) : due;
}

Solution
Replanner::Replay(const Problem& problem, double time)
{
    for (;
         m_replayed < m_options.changes.size() && m_options.changes[m_replayed].time <= time + 1e-7;
         ++m_replayed)
    {
        m_options.changes[m_replayed].Apply(m_changed);
    }
    const Plan plan{m_changed};
    return {"", plan, Evaluate(problem, plan)};
}

Solution
Replanner::Limit(const Problem& problem,
                 const Placement& held,
                 Solution solution,
                 double price,
                 uint64_t bytes)
{
    if (price == 0 && bytes == UINT64_MAX)
    {
        return solution;
    }
    const Plan plan = LimitMoves(problem, held, solution.plan, {price, bytes});
    const Evaluation evaluation = Evaluate(problem, plan);
    // To save moves is no reason to break a limit, but the budget is a limit itself.
    if (price > 0 && evaluation.violations.size() > solution.evaluation.violations.size())
    {
        return Limit(problem, held, std::move(solution), 0, bytes);
    }
    return {solution.algorithm, plan, evaluation, solution.seconds};
}

Solution
Replanner::PlanFirst(Problem problem, const std::optional<Plan>& given)
{
    m_followsGiven = given || !m_options.changes.empty();
    if (!m_options.changes.empty())
    {
        return Replay(problem, m_start);
    }
    return Limit(problem,
                 problem.initial,
                 given ? Solution{"", *given, Evaluate(problem, *given)}
                       : m_solve(problem, m_options.plan),
                 0,
                 m_options.pushesFirst ? m_options.pushBudget : UINT64_MAX);
}

double
Replanner::GetMovePrice(double time) const
{
    if (!m_options.pricesMoves || m_options.period <= 0)
    {
        return 0;
    }
    // Until copies are dropped, they have stayed for the whole run.
    return 1 / std::max((m_stays + time - m_start) / (m_drops + 1), m_options.period);
}

void
Replanner::CountStays(const Placement& held, const Placement& planned, double time)
{
    constexpr double kept = 0.9;
    m_stays *= kept;
    m_drops *= kept;
    const PlacementChange change = ComparePlacements(held, planned);
    for (const auto& [node, object] : change.dropped)
    {
        const auto arrival = m_arrivals.extract({node, object});
        m_stays += time - (arrival ? arrival.mapped() : m_start);
        ++m_drops;
    }
    for (const auto& [node, object] : change.added)
    {
        m_arrivals.try_emplace({node, object}, time);
    }
}

Solution
Replanner::PlanAgain(Problem problem, const Solution& last, double time)
{
    if (!m_options.changes.empty())
    {
        return Replay(problem, time);
    }
    if (m_options.plan.algorithm.empty())
    {
        return last;
    }
    m_followsGiven = false;
    PlanOptions options = m_options.plan;
    const Algorithm& algorithm = Registry<Algorithm>::Get(options.algorithm);
    std::optional<std::string> note;
    if (m_predictor)
    {
        note = KeepCandidates(problem, options);
        // A forecast is less exact than this, and the last part of the gap takes the most time.
        options.gap = options.gap || algorithm.name != "auto" ? options.gap : 0.01;
    }
    const Placement held = problem.initial;
    double price = problem.moveCost > 0 ? 0 : GetMovePrice(time);
    if (price > 0 && !algorithm.keepsInitial && algorithm.honours.count(Constraint::COPY_COSTS) > 0)
    {
        problem.moveCost = std::exchange(price, 0);
    }
    if (algorithm.keepsInitial && problem.moveCost == 0)
    {
        problem.initial = Placement();
    }
    Solution solution =
        Limit(problem, held, m_solve(problem, options), price, m_options.pushBudget);
    if (note)
    {
        solution.plan.notes.push_back(*note);
    }
    CountStays(held, solution.plan.placement, time);
    return solution;
}

} // namespace ns3::coopcache
