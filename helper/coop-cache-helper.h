// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_CACHE_HELPER_H
#define COOP_CACHE_HELPER_H

#include "ns3/application-container.h"
#include "ns3/coop-controller.h"
#include "ns3/node-container.h"
#include "ns3/object-factory.h"

namespace ns3::coopcache
{

/**
 * \ingroup coop-cache
 * Installs origins, caches and clients, under one Controller, on any network that routes IPv4 or
 * IPv6.
 */
class CoopCacheHelper
{
  public:
    /// Makes the controller, for these objects.
    explicit CoopCacheHelper(const Catalog& catalog);

    /// Sets an attribute of the controller.
    void SetControllerAttribute(const std::string& name, const AttributeValue& value);

    /// Sets an attribute of the origins that are installed from now on.
    void SetOriginAttribute(const std::string& name, const AttributeValue& value);

    /// Sets an attribute of the caches that are installed from now on.
    void SetCacheAttribute(const std::string& name, const AttributeValue& value);

    /// Sets an attribute of the clients that are installed from now on.
    void SetClientAttribute(const std::string& name, const AttributeValue& value);

    /**
     * Installs origins. Unless the catalogue names one of the nodes as an origin already, the
     * objects that have no origin are dealt out to them in turn.
     */
    ApplicationContainer InstallOrigins(const NodeContainer& nodes);

    /// Installs a cache on each node.
    ApplicationContainer InstallCaches(const NodeContainer& nodes);

    /// Installs a client on each node.
    ApplicationContainer InstallClients(const NodeContainer& nodes);

    /**
     * Tells the controller what the clients on these nodes will ask for through Fetch(), so that it
     * can plan for them. It makes no requests, and adds to the demand of their RequestRate.
     *
     * \param nodes where the clients are
     * \param rate the requests a second at each of the nodes
     * \param popularity each object's share of those requests, as ZipfPopularity() gives it. If the
     * catalogue is split and this is long enough to reach the later chunks, it is taken chunk by
     * chunk.
     */
    void AddDemand(const NodeContainer& nodes, double rate, const std::vector<double>& popularity);

    /**
     * Has the controller push as a saved schedule says, and compute no plan. Call it once the
     * routes are in place. It aborts if the schedule breaks the controller's limits.
     */
    void ReplaySchedule(const std::string& path);

    /**
     * Has the clients make the requests in a file, in place of their own, and the controller plan
     * for those. Call it after the applications are installed. A node column gives a node's name in
     * ns3::Names, or its id; requests without one are spread over the clients. Objects that the
     * catalogue lacks are added, and dealt out to the origins in turn. It aborts on bad input.
     */
    void ReplayTrace(const std::string& path, const TraceOptions& options = {});

    /// \return the controller
    Ptr<Controller> GetController() const;

    /**
     * Fixes the random streams of the applications installed so far.
     * \return the number of streams taken, from `stream` on
     */
    int64_t AssignStreams(int64_t stream);

  private:
    /// \return a new application on each node
    ApplicationContainer Install(const ObjectFactory& factory, const NodeContainer& nodes);

    Ptr<Controller> m_controller;     //!< Runs all the applications
    ObjectFactory m_origins;          //!< Makes origins
    ObjectFactory m_caches;           //!< Makes caches
    ObjectFactory m_clients;          //!< Makes clients
    ApplicationContainer m_installed; //!< The applications that this has installed
};

} // namespace ns3::coopcache

#endif // COOP_CACHE_HELPER_H
