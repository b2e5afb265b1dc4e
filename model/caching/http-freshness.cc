// SPDX-License-Identifier: GPL-2.0-only

#include "http-freshness.h"

#include "cache-system.h"

namespace ns3::coopcache
{

HttpFreshness::HttpFreshness(CacheSystem& caches, const CachingOptions& options)
    : m_caches(caches),
      m_staleSeconds(options.staleWhileRevalidate),
      m_announcesUpdates(options.announcesUpdates)
{
    if (!(m_staleSeconds >= 0 && options.ttl.value_or(1) > 0))
    {
        throw Error(
            "the time to live must be above 0, and staleWhileRevalidate must not be negative");
    }
}

CopyState
HttpFreshness::Judge(const Copy& copy, double time) const
{
    // The half nanosecond keeps rounding from deciding about a request at the very time of expiry.
    const double overdue = time + 5e-10 - m_caches.GetStore(copy.node).GetStamp(copy.object).time -
                           m_caches.GetTtl(copy.object);
    return overdue < 0 || m_caches.GetOrigin(copy.object) == NO_NODE ? CopyState::FRESH
           : overdue < m_staleSeconds                                ? CopyState::STALE
                                                                     : CopyState::EXPIRED;
}

bool
HttpFreshness::IsLeftToExpire(ObjectId object) const
{
    return !m_announcesUpdates && std::isfinite(m_caches.GetTtl(object)) &&
           m_caches.GetOrigin(object) != NO_NODE;
}

void
HttpFreshness::Ask(ServedPiece& served)
{
    const RequestRoute& route = served.route;
    const ObjectId object = route.request.object;
    std::vector<ServedPiece::Step>& steps = served.steps;
    for (size_t stop = 0; stop < route.stops.size() + (route.isPinned ? 1 : 0); ++stop)
    {
        const bool isStop = stop < route.stops.size();
        const NodeId node = isStop ? route.stops[stop] : route.source;
        const CacheStore& store = m_caches.GetStore(node);
        const CopyState state = !isStop || m_caches.Lookup(route, stop)
                                    ? Judge({node, object}, route.request.time)
                                    : CopyState::ABSENT;
        steps.push_back({{node}, state, store.GetStamp(object)});
        if (state == CopyState::FRESH || store.IsPinned(object))
        {
            break;
        }
    }
    if (steps.empty() || steps.back().state != CopyState::FRESH)
    {
        steps.push_back({{m_caches.GetOrigin(object), ServerId::ORIGIN},
                         CopyState::FRESH,
                         m_caches.GetLatest(object)});
    }
    served.server =
        std::find_if(steps.begin(),
                     steps.end(),
                     [](const ServedPiece::Step& step) {
                         return step.state == CopyState::FRESH || step.state == CopyState::STALE;
                     }) -
        steps.begin();
    if (std::all_of(steps.begin(), steps.end() - 1, [](const ServedPiece::Step& step) {
            return step.state == CopyState::ABSENT;
        }))
    {
        steps.clear();
    }
}

void
HttpFreshness::Answer(ServedPiece& served)
{
    const RequestRoute& route = served.route;
    const ObjectId object = route.request.object;
    std::vector<ServedPiece::Step>& steps = served.steps;
    const uint64_t size = m_caches.GetSize(object);
    // A cache revalidates all of a chunk, however little of it the client wants.
    steps[0].asked = served.piece.bytes;
    for (size_t index = 1; index < steps.size(); ++index)
    {
        const ServedPiece::Step& asker = steps[index - 1];
        steps[index].asked =
            served.fillsCaches || asker.state != CopyState::ABSENT ? size : asker.asked;
    }

    Stamp stamp = steps.back().stamp;
    served.sender = steps.back().server;
    size_t server =
        steps.back().server.role == ServerId::ORIGIN ? route.stops.size() : steps.size() - 1;
    for (size_t index = steps.size() - 1; index-- > 0;)
    {
        const ServedPiece::Step& step = steps[index];
        ServedPiece::Step& next = steps[index + 1];
        if (step.state == CopyState::ABSENT)
        {
            if (next.asked == size)
            {
                m_caches.Deliver(route, index, server, stamp);
            }
            continue;
        }
        next.confirms = !IsOlder(step.stamp.version, stamp.version);
        m_caches.Renew({step.server.node, object}, stamp);
        served.sender =
            next.confirms || step.state == CopyState::STALE ? step.server : served.sender;
        if (step.state == CopyState::STALE)
        {
            stamp = step.stamp;
            server = index;
        }
    }
    served.version = stamp.version;
}

} // namespace ns3::coopcache
