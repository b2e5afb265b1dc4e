// SPDX-License-Identifier: GPL-2.0-only

#include "reactive-caches.h"

#include "model/network/content/object-fetcher.h"
#include "model/network/directory.h"
#include "model/network/parallel/processes.h"
#include "model/network/support/events.h"
#include "model/network/support/packing.h"
#include "model/scenario/hash.h"

namespace ns3::coopcache
{

namespace
{

std::string
PackJourney(const RequestRoute& route)
{
    return PackAll(route.id, route.request, route.source, route.isPinned, route.way, route.stops);
}

RequestRoute
UnpackJourney(const Query& query)
{
    RequestRoute route;
    UnpackAll(query.data,
              route.id,
              route.request,
              route.source,
              route.isPinned,
              route.way,
              route.stops);
    return route;
}

/// \return the node's index among the stops, or their number
size_t
FindStop(const RequestRoute& route, NodeId node)
{
    return std::find(route.stops.begin(), route.stops.end(), node) - route.stops.begin();
}

ControlChannel::Letter
MakeParcel(NodeId from,
           NodeId to,
           uint64_t bytes,
           std::function<void()> arrived,
           std::function<void()> abandoned = nullptr)
{
    return {from, to, bytes, std::move(arrived), 0, false, std::move(abandoned), false};
}

} // namespace

ReactiveCaches::ReactiveCaches(Directory& directory,
                               const CacheMap& caches,
                               ControlChannel& channel,
                               Problem problem,
                               const CachingOptions& options,
                               Handlers handlers)
    : m_directory(directory),
      m_caches(caches),
      m_channel(channel),
      m_handlers(std::move(handlers)),
      m_findsCopies(Registry<Strategy>::Get(options.strategy).findsCopies),
      m_system(std::move(problem), options, MakeEngine(options.seed))
{
}

CacheSystem::Engine
ReactiveCaches::MakeEngine(uint64_t seed)
{
    const auto findSource = [this, seed](const RequestRoute& route) {
        const auto [time, client, object] = route.request;
        const auto assigned =
            m_directory.IsAssigned(client, object)
                ? m_directory.FindAssigned(client, object, ToFraction(Hash(seed, route.id)))
                : std::nullopt;
        return std::pair(
            assigned ? assigned
                     : m_directory.FindNearestCopy(client, object, [](ServerId) { return false; }),
            assigned.has_value());
    };
    CacheSystem::Engine engine{[this](NodeId root) { return m_directory.FindRoutes(root); },
                               m_handlers.openFuture,
                               &m_directory.GetCopies(),
                               findSource,
                               [this](const Copy& copy, bool isAdded) { OnChange(copy, isAdded); }};
    engine.passed = [this](NodeId from, const Copy& copy) { Pass(from, copy); };
    engine.knowsCopies = !m_directory.GetHooks().findHolders;
    return engine;
}

std::optional<ServerId>
ReactiveCaches::ChooseNext(const RequestRoute& route,
                           size_t first,
                           NodeId asker,
                           const ObjectFetcher& retriever) const
{
    const auto isUsable = [&](ServerId server) {
        return m_directory.IsRunning(server) && !retriever.IsSuspect(server);
    };
    for (size_t stop = first; stop < route.stops.size(); ++stop)
    {
        if (isUsable({route.stops[stop]}))
        {
            return ServerId{route.stops[stop]};
        }
    }
    const ServerId source{route.source, route.isPinned ? ServerId::CACHE : ServerId::ORIGIN};
    return isUsable(source) && !(route.isPinned && source.node == asker) ? std::optional(source)
                                                                         : std::nullopt;
}

void
ReactiveCaches::Ask(RequestRoute route,
                    const std::shared_ptr<ObjectFetcher>& retriever,
                    Reply reply)
{
    m_system.Route(route);
    if (route.way != RequestRoute::BACK)
    {
        // An empty answer says that the object will come from the source. Any other ends the wait
        // for that.
        m_referrals[route.id] = {retriever, reply};
        reply = [this, id = route.id, reply, isOwn = std::make_shared<bool>(false)](
                    const AnswerPart& part) {
            const bool isEmpty = part.bytes == 0 && part.outcome == Outcome::COMPLETED;
            if ((*isOwn = *isOwn || (!isEmpty && m_referrals.erase(id) > 0)))
            {
                reply(part);
            }
        };
    }
    const ObjectId object = route.request.object;
    retriever->Retrieve({Query::GET, object, m_system.GetSize(object), 0, PackJourney(route)},
                        ChooseNext(route, 0, NO_NODE, *retriever),
                        std::move(reply));
}

bool
ReactiveCaches::Lookup(NodeId node, const Query& query)
{
    const RequestRoute route = UnpackJourney(query);
    const size_t stop = FindStop(route, node);
    const bool hit = stop < route.stops.size() ? m_system.Lookup(route, stop) &&
                                                     m_travelling.count({node, query.object}) == 0
                                               : m_directory.Holds({node, query.object});
    if (!hit && route.isPinned && node == route.source)
    {
        m_directory.GetLedger().ReportIfMeasuring(&Metrics::falseHits);
    }
    return hit;
}

void
ReactiveCaches::Forward(NodeId node, ObjectFetcher& retriever, const Query& query, Reply reply)
{
    const RequestRoute route = UnpackJourney(query);
    const size_t stop = FindStop(route, node);
    if (stop == route.stops.size())
    {
        retriever.Retrieve(query, std::nullopt, std::move(reply));
        return;
    }
    if (route.way != RequestRoute::BACK && stop + 1 == route.stops.size())
    {
        reply({});
        Refer(node, route, query);
        return;
    }

    const auto keepAndReply =
        [this, node, route, stop, reply = std::move(reply)](const AnswerPart& part) {
            if (part.last && part.outcome == Outcome::COMPLETED && !m_caches.at(node)->IsFailed())
            {
                const size_t server =
                    part.servedBy.role == ServerId::CACHE ? FindStop(route, part.servedBy.node) : 0;
                m_version = part.version;
                m_system.Deliver(route, stop, server > stop ? server : route.stops.size());
            }
            reply(part);
        };
    if (auto fetch = m_fetches.Join({node, query.object, route.stops.back()}, keepAndReply))
    {
        retriever.Retrieve(query, ChooseNext(route, stop + 1, node, retriever), std::move(*fetch));
    }
    else
    {
        m_directory.GetLedger().ReportIfMeasuring(&Metrics::sharedFetches);
    }
}

void
ReactiveCaches::Refer(NodeId node, const RequestRoute& route, const Query& query)
{
    const NodeId client = route.request.node;
    const ServerId source{route.source, route.isPinned ? ServerId::CACHE : ServerId::ORIGIN};
    const auto fail = [this, id = route.id, query] { EndReferral(id, query, std::nullopt); };
    const auto answer = [this, node, route, query, client, fail](AnswerPart part) {
        if (part.outcome != Outcome::COMPLETED)
        {
            fail();
            return;
        }
        if (!part.last)
        {
            return; // a source with a service rate reads the whole object out before it is sent
        }
        part.bytes = query.amount;
        const DelayMatrix& delays = m_directory.GetDelays();
        part.roundTripNs =
            std::llround(1e6 * std::min(delays(client, node) + delays(node, route.source) +
                                            delays(client, route.source),
                                        1e9));
        m_channel.Post(MakeParcel(
            route.source,
            client,
            part.bytes,
            [this, id = route.id, query, part] { EndReferral(id, query, part); },
            fail));
        if (route.way == RequestRoute::DIRECT_AND_COPY)
        {
            const auto keep = [this, node, route, version = part.version] {
                m_version = version;
                if (!m_caches.at(node)->IsFailed())
                {
                    m_system.KeepSideCopy(route);
                }
            };
            Send(route.source, {node, query.object}, keep, nullptr);
        }
    };
    const auto ask = [this, source, query, answer, fail] {
        if (m_directory.IsRunning(source))
        {
            Service(m_directory.GetService(
                source))({Query::GET_IF_HELD, query.object, query.amount}, answer);
        }
        else
        {
            fail();
        }
    };
    m_channel.Post(MakeParcel(node, source.node, query.data.size(), ask, fail));
}

void
ReactiveCaches::EndReferral(uint64_t id, const Query& query, const std::optional<AnswerPart>& part)
{
    const auto entry = m_referrals.extract(id);
    if (const auto retriever = entry ? entry.mapped().retriever.lock() : nullptr)
    {
        if (part)
        {
            entry.mapped().reply(*part);
        }
        else
        {
            retriever->Retrieve(query, std::nullopt, entry.mapped().reply);
        }
    }
}

void
ReactiveCaches::Send(NodeId from,
                     const Copy& copy,
                     std::function<void()> arrived,
                     std::function<void()> lost)
{
    const uint64_t bytes = m_directory.GetCatalog()[copy.object].size;
    m_directory.GetLedger().ReportIfMeasuring(&Metrics::passedBytes, bytes);
    m_channel.Post(MakeParcel(from, copy.node, bytes, std::move(arrived), std::move(lost)));
}

void
ReactiveCaches::Pass(NodeId from, const Copy& copy)
{
    if (m_isWarming)
    {
        return;
    }
    m_travelling[{copy.node, copy.object}] = m_directory.GetVersion(Copy{from, copy.object});
    const auto arrive = [this, copy] { m_travelling.erase({copy.node, copy.object}); };
    Send(from, copy, arrive, [this, copy, arrive] {
        Remove(copy);
        arrive();
    });
}

void
ReactiveCaches::OnChange(const Copy& copy, bool isAdded)
{
    if (m_directory.GetCopies().Has(copy.node, copy.object))
    {
        return;
    }

    const uint32_t latest = m_directory.GetVersion(copy.object);
    const auto travelling = m_travelling.find({copy.node, copy.object});
    const uint32_t version = m_isWarming                        ? latest
                             : travelling != m_travelling.end() ? travelling->second
                                                                : m_version;
    m_directory.SetVersion(copy, isAdded ? version : 0);
    const CacheApplication& cache = *m_caches.at(copy.node);
    (isAdded ? cache.m_insertTrace : cache.m_evictTrace)(copy.object);
    if (isAdded && version != latest)
    {
        m_handlers.arrived(copy);
    }
}

void
ReactiveCaches::WarmUp(uint64_t id, NodeId client, ObjectId object)
{
    m_route.id = id;
    m_route.request = {GetSecondsNow(), client, object};

    m_isWarming = true;
    m_system.Route(m_route);
    m_system.Serve(m_route);
    m_isWarming = false;
}

bool
ReactiveCaches::Holds(const Copy& copy) const
{
    return m_system.Holds(copy.node, copy.object);
}

std::set<NodeId>
ReactiveCaches::FindHolders(ObjectId object) const
{
    std::set<NodeId> holders;
    for (const CacheSite& cache : m_system.GetProblem().caches)
    {
        if (m_system.Holds(cache.node, object))
        {
            holders.insert(cache.node);
        }
    }
    return holders;
}

void
ReactiveCaches::Advertise(std::map<NodeId, std::vector<ObjectId>>& contents) const
{
    std::string own;
    for (const auto& [node, cache] : m_caches)
    {
        own += m_findsCopies && m_directory.GetRanks().IsOwn(node)
                   ? PackAll(node, m_system.ListFresh(node, GetSecondsNow()))
                   : "";
    }
    for (const std::string& lists : GatherAll(own))
    {
        for (std::string_view rest = lists; !rest.empty();)
        {
            NodeId node = 0;
            std::vector<ObjectId> more;
            Unpack(rest, node);
            Unpack(rest, more);
            std::vector<ObjectId>& objects = contents[node];
            objects.insert(objects.end(), more.begin(), more.end());
            std::sort(objects.begin(), objects.end());
        }
    }
}

void
ReactiveCaches::Remove(const Copy& copy)
{
    m_system.Remove(copy);
}

void
ReactiveCaches::Empty(NodeId node, bool isFailed)
{
    for (const ObjectId object : m_system.List(node))
    {
        m_system.Remove({node, object});
    }
    m_system.SetFailed(node, isFailed);
}

void
ReactiveCaches::OnRoutesChanged()
{
    m_system.SetDelays(m_directory.GetDelays());
}

} // namespace ns3::coopcache
