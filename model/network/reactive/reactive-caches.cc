// SPDX-License-Identifier: GPL-2.0-only

#include "reactive-caches.h"

#include "model/network/directory.h"
#include "model/network/events.h"
#include "model/network/packing.h"
#include "model/network/ranks/processes.h"
#include "model/network/transport/retriever.h"
#include "model/scenario/hash.h"

namespace ns3::coopcache
{

namespace
{

std::string
PackJourney(const Journey& journey)
{
    return PackAll(journey.id,
                   journey.request,
                   journey.source,
                   journey.isPinned,
                   journey.way,
                   journey.stops);
}

Journey
UnpackJourney(const Query& query)
{
    Journey journey;
    UnpackAll(query.data,
              journey.id,
              journey.request,
              journey.source,
              journey.isPinned,
              journey.way,
              journey.stops);
    return journey;
}

/// \return the node's index among the stops, or their number
size_t
FindStop(const Journey& journey, NodeId node)
{
    return std::find(journey.stops.begin(), journey.stops.end(), node) - journey.stops.begin();
}

Postbox::Letter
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
                               Postbox& postbox,
                               Problem problem,
                               const CachingOptions& options,
                               Handlers handlers)
    : m_directory(directory),
      m_caches(caches),
      m_postbox(postbox),
      m_handlers(std::move(handlers)),
      m_findsCopies(Registry<Strategy>::Get(options.strategy).findsCopies),
      m_system(std::move(problem), options, MakeEngine(options.seed))
{
}

CacheSystem::Engine
ReactiveCaches::MakeEngine(uint64_t seed)
{
    const auto findSource = [this, seed](const Journey& journey) {
        const auto [time, client, object] = journey.request;
        const auto assigned =
            m_directory.IsAssigned(client, object)
                ? m_directory.FindAssigned(client, object, ToFraction(Hash(seed, journey.id)))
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
ReactiveCaches::ChooseNext(const Journey& journey,
                           size_t first,
                           NodeId asker,
                           const Retriever& retriever) const
{
    const auto isUsable = [&](ServerId server) {
        return m_directory.IsRunning(server) && !retriever.IsSuspect(server);
    };
    for (size_t stop = first; stop < journey.stops.size(); ++stop)
    {
        if (isUsable({journey.stops[stop]}))
        {
            return ServerId{journey.stops[stop]};
        }
    }
    const ServerId source{journey.source, journey.isPinned ? ServerId::CACHE : ServerId::ORIGIN};
    return isUsable(source) && !(journey.isPinned && source.node == asker) ? std::optional(source)
                                                                           : std::nullopt;
}

void
ReactiveCaches::Ask(Journey journey, const std::shared_ptr<Retriever>& retriever, Reply reply)
{
    m_system.Route(journey);
    if (journey.way != Journey::BACK)
    {
        // An empty answer says that the object will come from the source. Any other ends the wait
        // for that.
        m_referrals[journey.id] = {retriever, reply};
        reply = [this, id = journey.id, reply, isOwn = std::make_shared<bool>(false)](
                    const Part& part) {
            const bool isEmpty = part.bytes == 0 && part.outcome == Outcome::COMPLETED;
            if ((*isOwn = *isOwn || (!isEmpty && m_referrals.erase(id) > 0)))
            {
                reply(part);
            }
        };
    }
    const ObjectId object = journey.request.object;
    retriever->Retrieve({Query::GET, object, m_system.GetSize(object), 0, PackJourney(journey)},
                        ChooseNext(journey, 0, NO_NODE, *retriever),
                        std::move(reply));
}

bool
ReactiveCaches::Lookup(NodeId node, const Query& query)
{
    const Journey journey = UnpackJourney(query);
    const size_t stop = FindStop(journey, node);
    const bool hit = stop < journey.stops.size() ? m_system.Lookup(journey, stop) &&
                                                       m_travelling.count({node, query.object}) == 0
                                                 : m_directory.Holds({node, query.object});
    if (!hit && journey.isPinned && node == journey.source)
    {
        m_directory.GetLedger().ReportIfMeasuring(&Metrics::falseHits);
    }
    return hit;
}

void
ReactiveCaches::Forward(NodeId node, Retriever& retriever, const Query& query, Reply reply)
{
    const Journey journey = UnpackJourney(query);
    const size_t stop = FindStop(journey, node);
    if (stop == journey.stops.size())
    {
        retriever.Retrieve(query, std::nullopt, std::move(reply));
        return;
    }
    if (journey.way != Journey::BACK && stop + 1 == journey.stops.size())
    {
        reply({});
        Refer(node, journey, query);
        return;
    }

    const auto keepAndReply = [this, node, journey, stop, reply = std::move(reply)](
                                  const Part& part) {
        if (part.last && part.outcome == Outcome::COMPLETED && !m_caches.at(node)->IsFailed())
        {
            const size_t server =
                part.servedBy.role == ServerId::CACHE ? FindStop(journey, part.servedBy.node) : 0;
            m_version = part.version;
            m_system.Deliver(journey, stop, server > stop ? server : journey.stops.size());
        }
        reply(part);
    };
    if (auto fetch = m_fetches.Join({node, query.object, journey.stops.back()}, keepAndReply))
    {
        retriever.Retrieve(query,
                           ChooseNext(journey, stop + 1, node, retriever),
                           std::move(*fetch));
    }
    else
    {
        m_directory.GetLedger().ReportIfMeasuring(&Metrics::sharedFetches);
    }
}

void
ReactiveCaches::Refer(NodeId node, const Journey& journey, const Query& query)
{
    const NodeId client = journey.request.node;
    const ServerId source{journey.source, journey.isPinned ? ServerId::CACHE : ServerId::ORIGIN};
    const auto fail = [this, id = journey.id, query] { EndReferral(id, query, std::nullopt); };
    const auto answer = [this, node, journey, query, client, fail](Part part) {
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
            std::llround(1e6 * std::min(delays(client, node) + delays(node, journey.source) +
                                            delays(client, journey.source),
                                        1e9));
        m_postbox.Post(MakeParcel(
            journey.source,
            client,
            part.bytes,
            [this, id = journey.id, query, part] { EndReferral(id, query, part); },
            fail));
        if (journey.way == Journey::DIRECT_AND_COPY)
        {
            const auto keep = [this, node, journey, version = part.version] {
                m_version = version;
                if (!m_caches.at(node)->IsFailed())
                {
                    m_system.KeepSideCopy(journey);
                }
            };
            Send(journey.source, {node, query.object}, keep, nullptr);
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
    m_postbox.Post(MakeParcel(node, source.node, query.data.size(), ask, fail));
}

void
ReactiveCaches::EndReferral(uint64_t id, const Query& query, const std::optional<Part>& part)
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
    m_postbox.Post(MakeParcel(from, copy.node, bytes, std::move(arrived), std::move(lost)));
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
    m_journey.id = id;
    m_journey.request = {GetSecondsNow(), client, object};

    m_isWarming = true;
    m_system.Route(m_journey);
    m_system.Serve(m_journey);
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
