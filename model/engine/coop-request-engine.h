// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_REQUEST_ENGINE_H
#define COOP_REQUEST_ENGINE_H

#include "ns3/coop-cache-network.h"
#include "ns3/coop-metrics.h"

namespace ns3::coopcache
{

/**
 * \ingroup coop-cache
 * Describes a run of the request engine, which RunRequests() carries out.
 */
struct RequestRun
{
    RunLimits limits{};       //!< The length of the run and of its warm-up
    CachingOptions caching{}; //!< The strategy, the eviction policy and the admission rule
    /// The copies that the caches hold throughout. Under a strategy, they are in the share that
    /// CachingOptions::pinned sets aside.
    Plan plan{};
    /// The seed for drawing requests. With Experiment::GetRequestSeed(), the run has the same
    /// requests as an Experiment.
    uint64_t seed = 1;
    bool invalidates = true; //!< Under a strategy, whether an update drops copies or refreshes them
    double sampleInterval = 1; //!< The length in seconds of the intervals for `onSample`
    std::function<void(const RequestRecord&)> onRequest{}; //!< Is called for each measured request.
    /// Is called for each interval that had a measured request.
    std::function<void(const Sample&)> onSample{};
    /// Without a strategy, whether an update drops the plan's copies instead of refreshing them.
    bool invalidatesPlan = false;
    bool measuresPeaks = false; //!< Whether to fill Metrics::linkPeakRates, which slows a replay
};

/**
 * \ingroup coop-cache
 * Serves a scenario's requests one at a time, without packets. A request's latency is its round
 * trip, plus the time to send the object over the slowest link on its route. A last mile and a
 * server's queue count too, but links have no queues.
 *
 * \throws Error for bad options, and for failures of links and losses, which need packets
 */
Metrics RunRequests(const Scenario& scenario, const RequestRun& run);

/**
 * \ingroup coop-cache
 * Predicts the share of requests that LRU caches serve, by Che's approximation. It takes each
 * cache's requests to be independent, which is right for the first cache that they reach.
 *
 * \throws Error unless the policy is lru and the strategy is edge, lce or hash-symmetric, without
 * an admission rule, a time to live or a pinned share
 */
double PredictHitRatio(const Scenario& scenario, const CachingOptions& options);

/**
 * \ingroup coop-cache
 * Divides the scenario's whole budget among its caches, so that none exceeds its capacity. The
 * shares become the caches' capacities, and the scenario then has no budget.
 *
 * \param rule uniform, degree, betweenness, big-top or igreedy
 * \param scenario the scenario whose caches get their sizes
 * \throws Error if there is no budget, or the capacities are in another unit or add up to less
 */
void SizeCaches(const std::string& rule, Scenario& scenario);

} // namespace ns3::coopcache

#endif // COOP_REQUEST_ENGINE_H
