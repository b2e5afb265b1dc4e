// SPDX-License-Identifier: GPL-2.0-only

#include "partition.h"

#include "model/base/text.h"
#include "model/scenario/shortest-paths.h"

#include "ns3/coop-error.h"

#include <algorithm>
#include <boost/pending/disjoint_sets.hpp>
#include <cmath>
#include <numeric>
#include <set>
#include <valarray>

namespace ns3::coopcache
{

namespace
{

/// Shares of the work for two kinds of request: those that go to an origin, and those that go to a
/// cache. The hit ratio is not known yet, but if both are balanced, so is any mix.
using Work = std::valarray<double>;

/// Adds the work for requests that go from all clients to a server. An end of a connection works
/// about twice as much as a router.
void
AddWork(const PathTree& tree,
        const std::vector<double>& rates,
        double share,
        size_t kind,
        std::vector<Work>& work)
{
    for (NodeId client = 0; client < rates.size(); ++client)
    {
        for (NodeId node = client; node != NO_NODE && tree.parent[client] != NO_NODE;
             node = tree.parent[node])
        {
            work[node][kind] +=
                share * rates[client] * (node == client || tree.parent[node] == NO_NODE ? 2 : 1);
        }
    }
}

std::vector<Work>
EstimateWork(const Scenario& scenario)
{
    const uint32_t nodes = scenario.topology.GetNNodes();
    std::vector<double> rates(nodes, 1e-9);
    std::map<NodeId, double> origins;
    for (ObjectId object = 0; object < scenario.demand.GetNObjects(); ++object)
    {
        origins[scenario.catalog[object].origin] += scenario.demand.GetTotal(object);
        for (const auto& [node, rate] : scenario.demand.GetRates(object))
        {
            rates[node] += rate;
        }
    }
    origins.erase(NO_NODE);

    const ShortestPaths paths(nodes, scenario.topology.GetLinks());
    std::vector<Work> work(nodes, Work(1e-15, 2));
    for (const auto& [origin, rate] : origins)
    {
        AddWork(paths.To(origin), rates, rate, 0, work);
    }
    for (size_t cache = 0; cache < scenario.caches.size();
         cache += 1 + scenario.caches.size() / 100)
    {
        AddWork(paths.To(scenario.caches[cache].node), rates, 1, 1, work);
    }
    const Work total =
        std::accumulate(work.begin(), work.end(), Work(2), [](const Work& a, const Work& b) {
            return Work(a + b);
        });
    for (Work& share : work)
    {
        share /= total;
    }
    return work;
}

/// Keeps the ends of shorter links together, and gives these groups, the busiest first, to the rank
/// where they add least.
/// \return the busiest rank's share of the work; infinite if a rank gets nothing
double
Deal(const Topology& topology, const std::vector<Work>& work, uint32_t ranks, Partition& partition)
{
    boost::disjoint_sets_with_storage<> groups(work.size());
    for (const Link& link : topology.GetLinks())
    {
        if (link.delayMs < partition.lookaheadMs)
        {
            groups.union_set(link.a, link.b);
        }
    }
    std::vector<Work> sums(work.size(), Work(2));
    std::vector<NodeId> leaders;
    for (NodeId node = 0; node < work.size(); ++node)
    {
        sums[groups.find_set(node)] += work[node];
        if (groups.find_set(node) == node)
        {
            leaders.push_back(node);
        }
    }
    std::stable_sort(leaders.begin(), leaders.end(), [&](NodeId a, NodeId b) {
        return sums[a].sum() > sums[b].sum();
    });

    std::vector<Work> loads(ranks, Work(2));
    partition.ranks.resize(work.size());
    for (const NodeId leader : leaders)
    {
        const auto least =
            std::min_element(loads.begin(), loads.end(), [&](const Work& a, const Work& b) {
                return (a * sums[leader]).sum() < (b * sums[leader]).sum();
            });
        *least += sums[leader];
        partition.ranks[leader] = least - loads.begin();
    }
    for (NodeId node = 0; node < work.size(); ++node)
    {
        partition.ranks[node] = partition.ranks[groups.find_set(node)];
    }
    double most = 0;
    for (const Work& load : loads)
    {
        most = load.sum() > 0 ? std::max(most, load.sum() / 2) : INFINITY;
    }
    return most;
}

} // namespace

Partition
SplitTopology(const Scenario& scenario, uint32_t ranks)
{
    std::set<double> delays;
    for (const Link& link : scenario.topology.GetLinks())
    {
        delays.insert(link.delayMs);
    }
    delays.erase(0);

    const std::vector<Work> work = EstimateWork(scenario);
    Partition best;
    double least = INFINITY;
    for (auto delay = delays.begin(); delay != delays.end();
         delay = delays.upper_bound(1.05 * *delay))
    {
        Partition partition{{}, *delay};
        // The ranks wait for each other once in every lookahead, so a longer one makes up for some
        // imbalance.
        const double cost =
            Deal(scenario.topology, work, ranks, partition) / std::pow(*delay, 0.15);
        if (cost < least)
        {
            least = cost;
            best = partition;
        }
    }
    if (best.ranks.empty())
    {
        throw Error(Concat("the topology cannot be split among ",
                           ranks,
                           " ranks, because only links with a delay can join two ranks and it has "
                           "too few of them; use fewer ranks"));
    }
    return best;
}

} // namespace ns3::coopcache
