// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_REPLANNER_H
#define COOP_REPLANNER_H

#include "changes-file.h"
#include "push-window.h"

#include "ns3/coop-planner.h"
#include "ns3/coop-predictor.h"

namespace ns3::coopcache
{

/// When a run makes its plans, and from what.
struct ReplanOptions
{
    PlanOptions plan{};      //!< How to plan. Without an algorithm, a given plan stays.
    double period = 0;       //!< The seconds between plans; 0 if only changes bring new ones
    double reportPeriod = 0; //!< The seconds between reports; 0 if the true demand is known
    std::string predictor = "mixture";  //!< Forecasts the demand from the reports
    uint64_t pushBudget = UINT64_MAX;   //!< The most bytes that one plan may bring in
    std::optional<PushWindow> window{}; //!< When copies may be brought in; by default always
    bool pushesFirst = false; //!< Whether the first plan's copies are brought in during the run
    bool pricesMoves = true;  //!< Whether periodic plans price moves that have no given cost
    /// A placement over time, which takes the place of the algorithm. The first entry is the first
    /// plan.
    std::vector<PlacementChange> changes{};
    std::map<std::string, std::string> predictorParameters{}; //!< The predictor's own settings
};

/// \return the seconds since a midnight, in UTC, at a scenario's simulated time 0
double GetClockAtStart(const Scenario& scenario);

/**
 * Decides, for all engines, when to plan, from which demand, and which copies to move.
 *
 * A move costs as much as one request for the object from the same source. That cost is spread over
 * the time for which copies have stayed in place so far, and a new copy must save more than its
 * part of the cost before the next plan.
 */
class Replanner
{
  public:
    /// Runs an algorithm, as Solve() does.
    using Solver = std::function<Solution(const Problem&, const PlanOptions&)>;

    /// \throws Error for an unknown predictor
    explicit Replanner(ReplanOptions options, Solver solve = Solve);

    /// \return the options
    const ReplanOptions& GetOptions() const
    {
        return m_options;
    }

    /// Takes a node's report.
    void Observe(const DemandReport& report)
    {
        m_predictor->Observe(report);
    }

    /**
     * Replaces a problem's true demand by the forecast, if there are reports. An object without an
     * origin needs a copy even if nobody has reported it, so it keeps a trace of demand at a node.
     */
    void Estimate(Problem& problem, NodeId node);

    /// Starts the periods at that time.
    void Start(double time)
    {
        m_start = time;
    }

    /// \return the first time after that one at which a plan is due; infinite if there is none
    double GetNextTime(double time) const;

    /// \return the first plan, which is the given one if there is one.
    /// \throws Error if none is found
    Solution PlanFirst(Problem problem, const std::optional<Plan>& given);

    /**
     * Makes a later plan.
     *
     * \param problem the present problem, whose initial copies are those in the caches
     * \param last the plan in force
     * \param time the simulated time
     * \throws Error if none is found
     */
    Solution PlanAgain(Problem problem, const Solution& last, double time);

    /// \return whether the plan in force is one that the user gave
    bool FollowsGivenPlan() const
    {
        return m_followsGiven;
    }

  private:
    /// \return the placement of the changes up to that time
    Solution Replay(const Problem& problem, double time);

    /// \return the solution with no more moves than the limits allow
    static Solution Limit(const Problem& problem,
                          const Placement& held,
                          Solution solution,
                          double price,
                          uint64_t bytes);

    /// \return the share of a move's cost that a new copy must save in each second
    double GetMovePrice(double time) const;

    /// Notes how long the copies have stayed that a new plan drops.
    void CountStays(const Placement& held, const Placement& planned, double time);

    ReplanOptions m_options;                      //!< What to do
    Solver m_solve;                               //!< Runs the algorithm
    std::unique_ptr<DemandPredictor> m_predictor; //!< Null if the true demand is known
    double m_start = 0;                           //!< The time of the first plan
    bool m_followsGiven = false;                  //!< Whether the plan in force is a given one
    size_t m_replayed = 0;                        //!< How many of the changes have been made
    Placement m_changed;                          //!< The result of those changes
    std::map<std::pair<NodeId, ObjectId>, double>
        m_arrivals;     //!< When later plans added their copies
    double m_stays = 0; //!< The faded sum of the seconds for which dropped copies had stayed
    double m_drops = 0; //!< The number of those copies, faded alike
};

} // namespace ns3::coopcache

#endif // COOP_REPLANNER_H
