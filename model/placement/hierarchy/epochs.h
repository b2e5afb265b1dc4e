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
     * \param problem whose initial copies are all that are there or on their way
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
     * Notes a change.
     *
     * \param objects those that were updated or whose rates have changed; none if a read left a
     * copy
     * \param getProblem gives what PlanNext() would take now
     * \return whether the rule calls for a reset
     */
    bool IsResetDue(const std::vector<ObjectId>& objects,
                    const std::function<Problem()>& getProblem);

  private:
    /// \return InitFill's plan for that many seconds
    Solution Fill(const Problem& problem, double seconds) const;

    PlanOptions m_options;              //!< Of InitFill
    std::optional<double> m_fixed;      //!< The length of every epoch
    std::string m_rule;                 //!< When to reset
    double m_period;                    //!< Of the periodic rule
    double m_threshold;                 //!< Of the rules on cost and on the fraction of objects
    double m_shortest = 0;              //!< delta_fill
    double m_length = 0;                //!< Of the last epoch
    bool m_isReset = true;              //!< Whether the next is the shortest
    uint32_t m_objects = 0;             //!< In the catalogue
    std::set<ObjectId> m_changed;       //!< Since the last reset
    std::optional<Problem> m_unchanged; //!< For the cost rule: as the last epoch will leave it
    std::optional<double> m_expected;   //!< Its cost after one more epoch
};

} // namespace ns3::coopcache

#endif // COOP_EPOCHS_H
