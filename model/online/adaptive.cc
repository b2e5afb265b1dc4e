// SPDX-License-Identifier: GPL-2.0-only

#include "adaptive.h"

#include "model/caching/stores/queues.h"
#include "model/scenario/scenario-events.h"
#include "model/solver/kernels.h"

#include <cmath>

namespace ns3::coopcache
{

/// Tells the strategy what a store holds, and evicts what the strategy has chosen.
class Adaptive::StorePolicy : public EvictionPolicy
{
  public:
    StorePolicy(Adaptive& strategy, NodeId node, uint32_t server)
        : m_strategy(strategy),
          m_cache(*strategy.m_caches[node]),
          m_copies(m_cache.servers[server]),
          m_node(node),
          m_server(server)
    {
    }

    void OnMiss(const Access& access) override
    {
        if (m_strategy.m_awaitsReports)
        {
            ++m_cache.unreported[access.object];
        }
    }

    void OnHit(Slot /* slot */, const Access& access) override
    {
        OnMiss(access);
    }

    Slot ChooseVictim(const Access& /* newcomer */) override
    {
        return m_copies.GetVictim();
    }

    void OnRemove(Slot slot) override
    {
        const ObjectId object = m_copies[slot].object;
        std::vector<Holder>& holders = m_strategy.m_holders[object];
        holders.erase(std::find_if(holders.begin(), holders.end(), [&](const Holder& each) {
            return each.node == m_node && each.server == m_server;
        }));
        m_copies.Remove(slot);
        --m_strategy.m_copies;
        NoteChange(object, holders.size());
    }

    void OnInsert(Slot slot, const Access& access) override
    {
        std::vector<Holder>& holders = GrowTo(m_strategy.m_holders, access.object);
        holders.push_back({m_node, m_server, slot});
        ++m_strategy.m_copies;
        m_copies.Add(slot, {access.object, access.weight}); // which values all its copies
    }

  private:
    /// Has an object's other copies valued anew before the next decision, if their caches know.
    void NoteChange(ObjectId object, size_t others)
    {
        if (others > 0 && !m_strategy.m_system.GetLocator().UsesSummaries())
        {
            m_strategy.m_outdated.push_back(object);
        }
    }

    Adaptive& m_strategy;
    Cache& m_cache;
    RankedCopies& m_copies;
    NodeId m_node;
    uint32_t m_server;
};

Adaptive::Adaptive(CacheNetwork& network, const CachingOptions& options)
    : m_network(dynamic_cast<ReactiveStrategy&>(network)),
      m_system(m_network.GetSystem()),
      m_expires(!m_system.GetHttp() && (options.ttl || HasOwnTtl(network.GetProblem().catalog))),
      m_costs(network.GetProblem(), options.objective == "latency")
{
    Adaptive::OnNetworkChanged();
}

bool
Adaptive::OnNetworkChanged()
{
    m_costs.Update();
    const size_t width = m_costs.GetWidth();
    for (std::vector<float>* byNode : {&m_nodeShares, &m_best, &m_second})
    {
        byNode->resize(width);
    }
    m_caches.resize(width);
    m_validFrom = ++m_requests;
    return true;
}

std::unique_ptr<EvictionPolicy>
Adaptive::MakePolicy(const CacheSite& cache, uint32_t server)
{
    std::unique_ptr<Cache>& known = m_caches[cache.node];
    if (!known)
    {
        known = std::make_unique<Cache>();
    }
    while (known->servers.size() <= server)
    {
        known->servers.emplace_back(0, [this, node = cache.node](RankedCopies::Held& copy) {
            return GetValue(node, copy);
        });
    }
    known->servers[server].SetCapacity(cache.capacity.amount);
    m_hasServers = m_hasServers || server > 0;
    return std::make_unique<StorePolicy>(*this, cache.node, server);
}

RankedCopies*
Adaptive::FindCopies(NodeId node, ObjectId object)
{
    const uint32_t server = m_hasServers ? m_system.GetStore(node).FindServer(object) : 0;
    return m_caches[node] && m_network.FindCache(node) && server < m_caches[node]->servers.size()
               ? &m_caches[node]->servers[server]
               : nullptr;
}

void
Adaptive::Learn(const std::vector<DemandReport>& reports)
{
    m_forecast.Learn(reports);
    for (const std::unique_ptr<Cache>& cache : m_caches)
    {
        if (cache)
        {
            cache->unreported.clear();
        }
    }
}

float
Adaptive::GetShare(const Cache& cache, ObjectId object) const
{
    if (!m_awaitsReports)
    {
        return m_forecast.GetLiveShare(object);
    }
    const Popularity& objects = m_forecast.GetObjects();
    const auto own = cache.unreported.find(object);
    // Before the first report, any positive share gives the same order.
    return objects.GetShare(object) +
           (own == cache.unreported.end()
                ? 0
                : own->second * std::max(objects.GetShareOfOne(), 1e-12F));
}

float
Adaptive::GetValue(NodeId node, RankedCopies::Held& copy)
{
    if (copy.savedAt < m_validFrom)
    {
        Revalue(node, copy.object);
    }
    return GetShare(*m_caches[node], copy.object) * copy.saving;
}

template <typename Action>
void
Adaptive::ForEachHolder(NodeId viewer, ObjectId object, const Action& act)
{
    const ContentLocator& locator = m_system.GetLocator();
    const bool knowsAll = !locator.UsesSummaries();
    if (object < m_holders.size())
    {
        const std::vector<Holder>& holders = m_holders[object];
        for (const Holder& holder : holders)
        {
            // A copy that has spilled to a second server is no second source.
            const bool isRepeat =
                m_hasServers && std::any_of(holders.data(), &holder, [&](const Holder& other) {
                    return other.node == holder.node;
                });
            if (!isRepeat && (knowsAll || holder.node == viewer) &&
                (!m_expires || m_network.Holds(holder.node, object)))
            {
                act(ServerId{holder.node}, false);
            }
        }
    }
    for (const NodeId node : locator.ListKnownHolders(viewer, object))
    {
        if (locator.IsRunning({node}) && node < m_network.GetProblem().nodes.size())
        {
            act(ServerId{node}, true);
        }
    }
    if (const NodeId origin = m_system.GetOrigin(object); origin != NO_NODE)
    {
        act(ServerId{origin, ServerId::ORIGIN}, true);
    }
}

void
Adaptive::AddSource(NodeId server, ObjectId object)
{
    AddDelays(m_best.size(), GetCosts(server, object), m_best.data(), m_second.data());
}

void
Adaptive::Survey(NodeId viewer, ObjectId object)
{
    constexpr float withoutSourceMs = 1e7;
    m_forecast.GetNodeShares(object, m_nodeShares.data(), m_nodeShares.size());
    if (m_awaitsReports && m_forecast.GetObjects().GetNItems() == 0)
    {
        m_nodeShares[viewer] = 1; // the only clients that it knows of
    }
    std::fill(m_best.begin(), m_best.end(), withoutSourceMs);
    std::fill(m_second.begin(), m_second.end(), withoutSourceMs);
    ForEachHolder(viewer, object, [&](ServerId server, bool /* isSource */) {
        AddSource(server.node, object);
    });
}

void
Adaptive::Revalue(NodeId viewer, ObjectId object)
{
    Survey(viewer, object);
    for (const auto& [node, server, slot] : m_holders[object])
    {
        if (node == viewer || !m_system.GetLocator().UsesSummaries())
        {
            RankedCopies::Held& copy = m_caches[node]->servers[server][slot];
            copy.saving = GetSaving(m_best.size(),
                                    m_nodeShares.data(),
                                    m_second.data(),
                                    GetCosts(node, object));
            copy.savedAt = m_requests;
        }
    }
}

void
Adaptive::Route(RequestRoute& route)
{
    const Request& request = route.request;
    // The nodes' shares and the links' loads drift, so each saving is computed anew now and then.
    if (++m_requests > m_validFrom + 500 + 2 * m_copies)
    {
        m_validFrom = m_requests;
    }
    if (!m_awaitsReports)
    {
        m_forecast.Learn(request.node, request.object);
    }
    const uint64_t size = m_system.GetSize(request.object);
    const NodeId origin = m_system.GetOrigin(request.object);
    NodeId server = route.source;
    std::pair<float, bool> least{INFINITY, true}; // the client's own cache wins a tie
    ForEachHolder(request.node, request.object, [&](ServerId holder, bool isSource) {
        if (const std::pair cost(m_costs.Get(request.node, holder.node, origin, size),
                                 holder.node != request.node);
            cost < least && (isSource || !m_system.IsExpired({holder.node, request.object})) &&
            (holder.role == ServerId::ORIGIN ||
             m_system.GetLocator().Allows(request.node, holder.node, request.object)))
        {
            least = cost;
            server = holder.node;
            if (isSource)
            {
                SetSource(route, holder);
            }
        }
    });
    m_network.AddCachesOnRoute(route, server);
    m_costs.AddFetch(request.time, request.node, server, size);
}

void
Adaptive::ChooseKeepers(const RequestRoute& route, size_t last, NodeId server)
{
    for (; !m_outdated.empty(); m_outdated.pop_back())
    {
        if (const ObjectId changed = m_outdated.back(); !m_holders[changed].empty())
        {
            Revalue(m_holders[changed][0].node, changed);
        }
    }
    const ObjectId object = route.request.object;
    const uint64_t size = m_system.GetSize(object);
    const auto getWeight = [&](NodeId node) { return m_system.GetStore(node).GetWeight(size); };
    m_keepers.clear();
    m_offers.clear();
    for (size_t stop = 0; stop <= last; ++stop)
    {
        const NodeId node = route.stops[stop];
        if (RankedCopies* copies = FindCopies(node, object))
        {
            m_offers.emplace_back(copies->EstimatePrice(getWeight(node)), node);
        }
    }
    // The cache that gains most keeps a copy, which lowers what a further one would save.
    while (!m_offers.empty())
    {
        // Each round surveys again, because choosing victims may have surveyed other objects.
        Survey(route.stops[0], object);
        AddSource(server == NO_NODE ? route.stops[last] : server, object);
        for (const NodeId node : m_keepers)
        {
            AddSource(node, object);
        }
        auto best = m_offers.end();
        float bestGain = 0;
        for (auto offer = m_offers.begin(); offer != m_offers.end(); ++offer)
        {
            const float value = GetShare(*m_caches[offer->second], object) *
                                GetSaving(m_best.size(),
                                          m_nodeShares.data(),
                                          m_best.data(),
                                          GetCosts(offer->second, object));
            if (value - offer->first > bestGain)
            {
                best = offer;
                bestGain = value - offer->first;
            }
        }
        if (best == m_offers.end())
        {
            return;
        }
        const auto [estimate, node] = *best;
        m_offers.erase(best);
        if (FindCopies(node, object)->ChooseVictims(getWeight(node)) < estimate + bestGain)
        {
            m_keepers.push_back(node);
        }
    }
}

bool
Adaptive::Keeps(const RequestRoute& route, size_t stop, size_t server)
{
    // With packets or flows, other answers may have come between two stops of this one.
    if (std::exchange(m_decided, route.id) != route.id)
    {
        ChooseKeepers(route,
                      stop,
                      server < route.stops.size() ? route.stops[server] : route.source);
    }
    return std::count(m_keepers.begin(), m_keepers.end(), route.stops[stop]) > 0;
}

namespace
{

const bool g_adaptive =
    Registry<Strategy>::Add({"adaptive",
                             "Fetches the nearest copy in any cache; the caches on the route back "
                             "keep the copies that save the most, by a forecast of the demand",
                             Strategy::Make<Adaptive>,
                             {},
                             true,
                             false,
                             false,
                             true});

} // namespace

} // namespace ns3::coopcache
