// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_CONTENT_LOCATOR_H
#define COOP_CONTENT_LOCATOR_H

#include "model/scenario/reach/reach-rules.h"
#include "server-id.h"

#include "ns3/coop-cache-network.h"

#include <array>

namespace ns3::coopcache
{

/**
 * Chooses the server that a request goes to. All engines ask it, under plans and strategies alike.
 * It knows at once, without messages, which servers run and where a plan's copies are.
 */
class ContentLocator
{
  public:
    /// Tells whether the client or cache that asks would rather not use a server.
    using Filter = std::function<bool(ServerId)>;
    /// Gives, in order of their indices, the caches that a node believes to hold an object.
    using HolderFinder = std::function<std::vector<NodeId>(NodeId, ObjectId)>;

    /// The catalogue and the planned copies must outlive this.
    ContentLocator(const Catalog& catalog,
                   const Placement& planned,
                   std::function<const DelayMatrix&()> getDelays);

    /// Notes that a cache or an origin has started or stopped.
    void SetRunning(ServerId server, bool isRunning);

    /// \return whether the server runs now
    bool IsRunning(ServerId server) const;

    /// \return whether the server has ever run
    bool HasStarted(ServerId server) const;

    /// Takes the requests that a plan does not simply send to the nearest copy.
    void SetAssignments(const std::vector<Assignment>& assignments);

    /// Takes the rule on which caches each client may use.
    void SetReach(MayUse mayUse)
    {
        m_mayUse = std::move(mayUse);
    }

    /// \return whether a client may ask a cache for the object
    bool Allows(NodeId client, NodeId cache, ObjectId object) const
    {
        return !m_mayUse || m_mayUse(client, cache, m_catalog[object].origin);
    }

    /// Makes nodes look for copies in summaries of the caches' content, and not where the copies
    /// really are.
    void UseSummaries(HolderFinder findHolders)
    {
        m_findHolders = std::move(findHolders);
    }

    /// \return whether UseSummaries() was called
    bool UsesSummaries() const
    {
        return m_findHolders != nullptr;
    }

    /**
     * Finds the server to which the plan assigns a request.
     *
     * \param request the request, whose client and object the plan may assign to several servers,
     * in shares
     * \param draw gives a number from [0, 1) that picks a share, and is called only if the plan has
     * assigned the request
     * \return the assigned server, if it runs and has the object
     */
    std::optional<ServerId> FindAssigned(const Request& request,
                                         const std::function<double()>& draw) const;

    /// \return the nearest running holder or origin that is in reach and not avoided. At equal
    /// delay, the node's own cache comes first, then the cache with the lowest index, then the
    /// origin.
    std::optional<ServerId> FindNearestCopy(NodeId node,
                                            ObjectId object,
                                            const Filter& avoids = nullptr) const;

    /// \return the caches that a node takes to hold an object: by its summaries, or else by the
    /// plan
    std::vector<NodeId> ListKnownHolders(NodeId node, ObjectId object) const
    {
        return m_findHolders ? m_findHolders(node, object) : m_planned.GetHolders(object);
    }

    /// Makes the copy nearest to the client the source of a route, if its strategy has named none.
    void CompleteSource(RequestRoute& route) const;

    /// \return the nearest running cache that the node may ask for the object, whatever it holds
    std::optional<ServerId> FindNearestCache(NodeId node, ObjectId object) const;

    /// \return the first of a route's stops from that index on, or else its source, that runs and
    /// is not avoided. Nothing means that the nearest copy is to be asked.
    std::optional<ServerId> FindNextOnRoute(const RequestRoute& route,
                                            size_t stop,
                                            const Filter& avoids) const;

  private:
    const Catalog& m_catalog;   //!< Names each object's origin
    const Placement& m_planned; //!< The planned copies that have wholly arrived
    std::function<const DelayMatrix&()> m_getDelays; //!< Gives the delays along the present routes
    MayUse m_mayUse;                                 //!< Empty if every client may use every cache
    HolderFinder m_findHolders; //!< Empty if the nodes know where the copies are
    /// For caches and for origins, by node: whether it runs; nothing if it has never started.
    std::array<std::vector<std::optional<bool>>, 2> m_states;
    /// The shares that the plan assigns, by client and object.
    std::map<std::pair<NodeId, ObjectId>, std::vector<Assignment>> m_assignments;
};

/// \return the server that a request asks if none of its stops has the object
inline ServerId
GetSource(const RequestRoute& route)
{
    return {route.source, route.isPinned ? ServerId::CACHE : ServerId::ORIGIN};
}

/// Sets the server that a request asks if none of its stops has the object.
inline void
SetSource(RequestRoute& route, ServerId server)
{
    route.source = server.node;
    route.isPinned = server.role == ServerId::CACHE;
}

} // namespace ns3::coopcache

#endif // COOP_CONTENT_LOCATOR_H
