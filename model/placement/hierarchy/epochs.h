// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_EPOCHS_H
#define COOP_EPOCHS_H

#include "ns3/coop-planner.h"

namespace ns3::coopcache
{

/// The name of the algorithm that Epochs runs.
constexpr const char* DOUBLING_EPOCH = "doubling-epoch";

/**
 * DoublingEpoch and its rules for starting again: 5.3 and 5.4 of Venkataramani, Weidmann and
 * Dahlin, "Bandwidth constrained placement in a WAN". Each epoch is a run of InitFill.
 */
class Epochs
{
  public:
    /// Takes the parameters of doubling-epoch. \throws Error for a bad one
    explicit Epochs(const PlanOptions& options);

    /**
     * Plans the next epoch. The first after a reset is just long enough for each cache with any
     * bandwidth to get one object; each further one is twice as long, unless the length is fixed.
     *
     * \param problem its initial copies are all those that the caches hold or are being sent
     * \throws Error as Solve() does
     */
    Solution PlanNext(const Problem& problem);

    /// \return the seconds of the epoch that was planned last
    double GetLength() const;

    /// \return whether all epochs have one length
    bool IsFixed() const;

    /// \return whether the epoch that was planned last is as short as any
    bool IsShortest() const;

    /// Makes the next epoch the shortest.
    void Reset();

    /// \return the seconds between resets, if the rule is periodic
    std::optional<double> GetResetPeriod() const;

    /**
     * Records a change, and decides whether the epochs should start again.
     *
     * \param objects the objects that were updated or whose request rates have changed; empty if
     * the change is that a request left a copy in a cache
     * \param getProblem gives the problem that PlanNext() would receive now
     * \return whether the rule calls for a reset
     */
    bool IsResetDue(const std::vector<ObjectId>& objects,
                    const std::function<Problem()>& getProblem);

  private:
    /// \return InitFill's plan for that many seconds
    Solution Fill(const Problem& problem, double seconds) const;

    PlanOptions m_options;         //!< The options for InitFill, which is hierarchical-amortized
    std::optional<double> m_fixed; //!< The seconds of every epoch, if the length is fixed
    std::string m_rule; //!< The value of the parameter reset, which says when to start again
    double m_period;    //!< The seconds between resets under the periodic rule
    /// The rise in cost, or the share of changed objects, that calls for a reset.
    double m_threshold;
    double m_shortest = 0;  //!< The seconds of the shortest epoch, which is delta_fill in the paper
    double m_length = 0;    //!< The seconds of the epoch that was planned last
    bool m_isReset = true;  //!< Whether the next epoch is to be the shortest
    uint32_t m_objects = 0; //!< The number of objects in the catalogue
    std::set<ObjectId> m_changed; //!< The objects that have changed since the last reset
    /// For the cost rule, the problem as the last epoch will leave it if nothing changes.
    std::optional<Problem> m_unchanged;
    std::optional<double> m_expected; //!< The cost of m_unchanged after one more epoch
};

} // namespace ns3::coopcache

#endif // COOP_EPOCHS_H
