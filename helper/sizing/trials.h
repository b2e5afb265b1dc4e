// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_TRIALS_H
#define COOP_TRIALS_H

#include "model/base/deadline.h"
#include "sites.h"
#include "targets.h"

namespace ns3::coopcache
{

/// The result of simulating one division of the storage.
struct Trial
{
    Division division{};          //!< What was tried
    bool isMet = false;           //!< Whether the run has met all targets
    double price = INFINITY;      //!< The monthly cost, or without prices the total storage
    double sitePrice = INFINITY;  //!< The part of the price that does not depend on traffic
    std::vector<double> values{}; //!< The value of each target's key
    std::vector<double> slacks{}; //!< What Target::GetSlack() gives for each target
    std::vector<double> hits{};   //!< The requests that each site has answered
    nlohmann::ordered_json summary = nlohmann::ordered_json::object(); //!< As `simulate` gives it
    std::string error{}; //!< Why there is no result; empty if there is one

    /// \return the least of the slacks
    double GetSlack() const;

    /// \return whether this meets the targets, and the other does not or costs more
    bool IsBetterThan(const Trial& other) const;
};

/// Simulates divisions of the storage, in copies of this process that share the cores.
class Trials
{
  public:
    /// A trial to make.
    struct Order
    {
        std::function<Division()> divide; //!< Is called in the trial's own process
        uint64_t stream = 0; //!< 0 for the requests that `simulate` would draw, and more for others
        Deadline deadline{}; //!< When the planner must stop with the best plan so far
    };

    /// The options and the sites must outlive this.
    Trials(Options& options, const Sites& sites, std::vector<Target> targets);

    /// \return the result of each order
    /// \throws Error for a target on a key that runs do not have
    std::vector<Trial> Make(const std::vector<Order>& orders);

    /// Lets the planner stop at a gap of 1% or after 10 s from now on, or no longer, unless the
    /// user has chosen a gap. \return whether that makes any difference
    bool SetRough(bool isRough);

    /// \return the number of trials so far
    size_t GetCount() const
    {
        return m_count;
    }

    /// \return whether the price of a trial is money
    bool HasPrices() const
    {
        return m_options.IsGiven("prices");
    }

  private:
    /// Simulates an order in this process. \return the result as JSON
    nlohmann::ordered_json Simulate(const Order& order) const;

    /// \return the trial whose result Simulate() has given
    Trial Read(const nlohmann::ordered_json& result);

    Options& m_options;            //!< Describe the method and the run
    const Sites& m_sites;          //!< Have the scenario
    std::vector<Target> m_targets; //!< What a run must meet
    size_t m_jobs;                 //!< How many trials are made at the same time
    size_t m_count = 0;            //!< The number of trials so far
    bool m_isRough = false;        //!< Whether the planner may stop early
};

} // namespace ns3::coopcache

#endif // COOP_TRIALS_H
