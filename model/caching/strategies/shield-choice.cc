// SPDX-License-Identifier: GPL-2.0-only

#include "shield-choice.h"

#include "model/caching/characteristic-time.h"

#include <numeric>

namespace ns3::coopcache
{

namespace
{

/// The exponent of Zipf's law that stands in for an unknown demand.
constexpr double USUAL_ZIPF = 0.8;

/// The demand in outline. Objects of nearly equal popularity form a class, and all nodes are taken
/// to have the same tastes.
struct Outline
{
    std::vector<double> shares;       //!< By class, each object's share of the requests
    std::vector<double> counts;       //!< By class, the number of objects
    std::vector<double> bytes;        //!< By class, the size of all its objects
    std::map<NodeId, double> clients; //!< Each node's share of the requests
    std::map<NodeId, double> origins; //!< Each origin's share of the requests
};

Outline
MakeOutline(const Problem& problem, bool usesDemand)
{
    const double total = usesDemand ? problem.demand.GetTotal() : 0;
    std::vector<double> shares = ZipfPopularity(problem.catalog.GetNObjects(), USUAL_ZIPF);
    for (ObjectId object = 0; total > 0 && object < shares.size(); ++object)
    {
        shares[object] = problem.demand.GetTotal(object) / total;
    }
    std::vector<ObjectId> order(shares.size());
    std::iota(order.begin(), order.end(), 0);
    std::stable_sort(order.begin(), order.end(), [&](ObjectId a, ObjectId b) {
        return shares[a] > shares[b];
    });

    Outline outline;
    for (size_t first = 0, last = 0; first < order.size(); first = last)
    {
        last = std::min(first + 1 + first / 16, order.size());
        double share = 0;
        double bytes = 0;
        for (size_t rank = first; rank < last; ++rank)
        {
            share += shares[order[rank]];
            bytes += problem.catalog[order[rank]].size;
            outline.origins[problem.catalog[order[rank]].origin] += shares[order[rank]];
        }
        outline.shares.push_back(share / (last - first));
        outline.counts.push_back(last - first);
        outline.bytes.push_back(bytes);
        // A few objects of a class say where its clients are.
        const size_t sampled = std::min<size_t>(last - first, 64);
        for (size_t index = 0; total > 0 && index < sampled; ++index)
        {
            for (const auto& [node, rate] :
                 problem.demand.GetRates(order[first + index * (last - first) / sampled]))
            {
                outline.clients[node] += rate / total * (last - first) / sampled;
            }
        }
    }
    for (size_t index = 0; total == 0 && index < problem.caches.size(); ++index)
    {
        outline.clients[problem.caches[index].node] = 1.0 / problem.caches.size();
    }
    outline.origins.erase(NO_NODE);
    return outline;
}

/// \return by class, the rate of each object's requests that an LRU cache misses
std::vector<double>
GetMisses(const Outline& outline, std::vector<double> rates, const Capacity& capacity)
{
    const std::vector<double>& weights = capacity.inBytes ? outline.bytes : outline.counts;
    const double time = FindCharacteristicTime(rates, capacity.amount, [&](size_t index) {
        return weights[index];
    });
    for (double& rate : rates)
    {
        // Even the largest cache misses now and then, because objects change and expire.
        rate *= std::max(std::exp(-rate * time), 1e-3);
    }
    return rates;
}

/// Predicts the mean delay with one cache as the parent of all others.
class DelayModel
{
  public:
    DelayModel(const Problem& problem, bool usesDemand)
        : m_problem(problem),
          m_outline(MakeOutline(problem, usesDemand))
    {
        for (const CacheSite& cache : problem.caches)
        {
            m_misses.push_back(GetMisses(m_outline, m_outline.shares, cache.capacity));
        }
        for (const auto& [client, share] : m_outline.clients)
        {
            std::vector<size_t> order(problem.caches.size());
            std::iota(order.begin(), order.end(), 0);
            const auto getRank = [&, node = client](size_t index) {
                const NodeId cache = problem.caches[index].node;
                return std::tuple(cache != node, problem.delays(node, cache), index);
            };
            std::partial_sort(order.begin(),
                              order.begin() + 2,
                              order.end(),
                              [&](size_t a, size_t b) { return getRank(a) < getRank(b); });
            m_nearest[client] = {order[0], order[1]};
        }
    }

    double Predict(size_t shield) const
    {
        const NodeId node = m_problem.caches[shield].node;
        double delay = 0;
        std::vector<double> arrivals(m_outline.shares.size());
        for (const auto& [client, share] : m_outline.clients)
        {
            const auto [nearest, second] = m_nearest.at(client);
            const size_t edge = nearest == shield && client != node ? second : nearest;
            const NodeId first = m_problem.caches[edge].node;
            if (std::isinf(m_problem.delays(client, m_problem.caches[nearest].node)))
            {
                continue;
            }
            const std::vector<double>& onward = edge == shield ? m_outline.shares : m_misses[edge];
            delay += share * (m_problem.delays(client, first) +
                              AddUp(onward) * m_problem.delays(first, node));
            for (size_t index = 0; index < arrivals.size(); ++index)
            {
                arrivals[index] += share * onward[index];
            }
        }
        const double missed =
            AddUp(GetMisses(m_outline, arrivals, m_problem.caches[shield].capacity));
        for (const auto& [origin, share] : m_outline.origins)
        {
            delay += share * missed * m_problem.delays(node, origin);
        }
        return delay;
    }

  private:
    /// \return the rate of all objects together
    double AddUp(const std::vector<double>& rates) const
    {
        return std::inner_product(rates.begin(), rates.end(), m_outline.counts.begin(), 0.0);
    }

    const Problem& m_problem;
    Outline m_outline;
    std::vector<std::vector<double>> m_misses;             //!< By cache, what it misses as an edge
    std::map<NodeId, std::pair<size_t, size_t>> m_nearest; //!< Each client's two nearest caches
};

} // namespace

NodeId
ChooseShield(const Problem& problem, bool usesDemand)
{
    if (problem.caches.size() < 2 || problem.catalog.GetNObjects() == 0)
    {
        return NO_NODE;
    }
    const DelayModel model(problem, usesDemand);
    NodeId best = NO_NODE;
    double least = INFINITY;
    for (size_t shield = 0; shield < problem.caches.size(); ++shield)
    {
        if (const double delay = model.Predict(shield); delay < least)
        {
            least = delay;
            best = problem.caches[shield].node;
        }
    }
    return best;
}

} // namespace ns3::coopcache
