// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_RANKING_H
#define COOP_RANKING_H

#include "estimate.h"
#include "model/results/knowledge.h"

#include <functional>

namespace ns3::coopcache
{

/// What one method measured under one setting of a study.
struct Contender
{
    std::string name; //!< The method, as the sentences call it
    /// The mean latency in ms of each replication that has one, by the replication's index.
    std::map<size_t, double> latenciesMs{};
    double hitRatio = 0;                  //!< The mean over the replications
    double failed = 0;                    //!< The mean number of requests that failed
    double originBytes = 0;               //!< The mean number of bytes that the origins sent
    std::optional<Knowledge> knowledge{}; //!< What it knew; earlier releases did not record that
    bool isChosen = true;                 //!< Whether the user has asked for it by name
    bool isBaseline = false; //!< Whether it is one of the methods that --baselines stands for
};

/// Methods that ran under the same setting, and so can be compared.
struct Contest
{
    std::string setting;                 //!< Such as "capacity=20"; empty if nothing is swept
    std::vector<Contender> contenders{}; //!< The methods

    /// \return the contest among the methods for which a test holds
    Contest Select(const std::function<bool(const Contender&)>& test) const;
};

/// One method's result in a contest, with only the replications that are compared.
struct Standing : Contender
{
    Estimate latencyMs{}; //!< The mean over those replications
};

/// The order of the methods in a contest.
struct MethodRanking
{
    std::string setting; //!< That of the contest
    /// The methods that completed all their requests, the fastest first. A mean latency leaves out
    /// failed requests, so a method could lower it by dropping the slow ones.
    std::vector<Standing> standings{};
    std::vector<Contender> dropping{}; //!< The other methods, that with the fewest failures first
    size_t winners = 0;                //!< The number of methods that share the lowest latency
    size_t replications = 0;           //!< The number that all ranked methods finished
    /// How far the winners are ahead of the next method, or the latency of a method that is alone.
    /// It has no interval unless there are replications that differ.
    Estimate resultMs{};

    /// \return whether any ranked method is slower than the winners
    bool HasLead() const
    {
        return winners < standings.size();
    }

    /// \return whether the lead exceeds its confidence interval
    bool IsLeadClear() const
    {
        return HasLead() && resultMs.error && resultMs.mean > *resultMs.error;
    }

    /// \return the lead as a share of the next method's latency
    double GetRelativeLead() const
    {
        return HasLead() ? resultMs.mean / standings[winners].latencyMs.mean : 0;
    }

    /// \return how much less latency one standing has than another, with the interval of the
    /// differences within replications if there are replications that differ
    Estimate GetLead(const Standing& first, const Standing& second) const;
};

/// \return the ranking of a contest, which leaves out methods without any result
MethodRanking RankContenders(const Contest& contest);

/// \return whether two latencies differ by no more than errors of rounding
bool IsSameLatency(double a, double b);

/// \return a time with two decimals, or with as many as show two digits of a small one
std::string SayMs(double ms);

} // namespace ns3::coopcache

#endif // COOP_RANKING_H
