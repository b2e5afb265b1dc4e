// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_REQUEST_ENGINE_H
#define COOP_REQUEST_ENGINE_H

#include "ns3/coop-cache-network.h"
#include "ns3/coop-metrics.h"

namespace ns3::coopcache
{

/**
 * \ingroup coop-cache
 * A run of the request engine.
 */
struct RequestRun
{
    RunLimits limits{};       //!< How long it is
    CachingOptions caching{}; //!< How the caches react
    Plan plan{};              //!< What they hold for good; with a strategy, in their pinned share
    uint64_t seed =
        1; //!< Of the requests; Experiment::GetRequestSeed() gives those of an Experiment
    bool invalidates = true;   //!< Whether an update drops the copies that requests have left
    double sampleInterval = 1; //!< Seconds
    std::function<void(const RequestRecord&)> onRequest{}; //!< Is told of each measured request
    std::function<void(const Sample&)> onSample{};         //!< And of each interval that had any
};

/**
 * \ingroup coop-cache
 * Serves a scenario's requests one at a time, without packets. A request's latency is its round
 * trip, plus the time to send the object over the slowest link on its way. A last mile and a
 * server's queue count too, but links have no queues.
 *
 * \throws Error for bad options, and for failures and losses, which need packets
 */
Metrics RunRequests(const Scenario& scenario, const RequestRun& run);

/**
 * \ingroup coop-cache
 * Predicts the share of requests that LRU caches serve, by Che's approximation. It takes each
 * cache's requests to be independent, which is right for the first cache that they reach.
 *
 * \throws Error unless the options are for lru with edge, lce or hash-symmetric, and nothing else
 */
double PredictHitRatio(const Scenario& scenario, const CachingOptions& options);

/**
 * \ingroup coop-cache
 * Divides the scenario's budget among its caches, to the last unit and within their capacities. The
 * scenario then has no budget.
 *
 * \param rule uniform, degree, betweenness, big-top or igreedy
 * \param scenario has a budget
 * \throws Error if it has none, or the capacities are in another unit or too small
 */
void SizeCaches(const std::string& rule, Scenario& scenario);

} // namespace ns3::coopcache

#endif // COOP_REQUEST_ENGINE_H
