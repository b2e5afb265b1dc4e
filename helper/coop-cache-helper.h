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
 * Adds origins, caches and clients to a network that a script has built, and puts them under one
 * Controller. The network can be any that routes IPv4 or IPv6.
 *
 * A script sets the attributes, installs the applications and runs the simulator. It then reads the
 * results from GetController(), before Simulator::Destroy():
 *
 * \code
 * coopcache::CoopCacheHelper cdn(coopcache::Catalog(200, 10000)); // 200 objects of 10 kB
 * cdn.SetCacheAttribute("Capacity", StringValue("20"));
 * cdn.InstallOrigins(origin);
 * cdn.InstallCaches(routers);
 * cdn.InstallClients(routers).Stop(Seconds(60));
 * Simulator::Run();
 * const coopcache::Metrics metrics = cdn.GetController()->GetMetrics();
 * \endcode
 */
class CoopCacheHelper
{
  public:
    /// Creates the controller, and gives it the catalogue of the objects that clients can request.
    explicit CoopCacheHelper(const Catalog& catalog);

    /// Sets an attribute of the Controller, such as Algorithm, Strategy or Objective.
    void SetControllerAttribute(const std::string& name, const AttributeValue& value);

    /// Sets an attribute of each OriginApplication that is installed after this call.
    void SetOriginAttribute(const std::string& name, const AttributeValue& value);

    /// Sets an attribute, such as Capacity, of each CacheApplication that is installed after this
    /// call.
    void SetCacheAttribute(const std::string& name, const AttributeValue& value);

    /// Sets an attribute, such as RequestRate, of each ClientApplication that is installed after
    /// this call.
    void SetClientAttribute(const std::string& name, const AttributeValue& value);

    /**
     * Installs an origin on each node. The objects that have no origin yet are assigned to these
     * nodes in round-robin order, unless the catalogue already names one of the nodes as an origin.
     *
     * \return the new applications
     */
    ApplicationContainer InstallOrigins(const NodeContainer& nodes);

    /**
     * Installs a cache on each node. A node can have only one cache.
     *
     * \return the new applications
     */
    ApplicationContainer InstallCaches(const NodeContainer& nodes);

    /**
     * Installs a client on each node.
     *
     * \return the new applications, on which a script can set start and stop times
     */
    ApplicationContainer InstallClients(const NodeContainer& nodes);

    /**
     * Declares the requests that a script will make with ClientApplication::Fetch() or
     * ClientApplication::StartRequest(), so that the controller can plan for them. The call itself
     * makes no requests. The declared demand is added to the demand that follows from the clients'
     * attribute RequestRate.
     *
     * \param nodes the nodes of the clients that will make the requests
     * \param rate the number of requests a second at each of the nodes
     * \param popularity each object's share of the requests, for example from ZipfPopularity(). If
     * the catalogue is split into chunks and the vector has more entries than there are whole
     * objects, each entry is the share of one chunk.
     */
    void AddDemand(const NodeContainer& nodes, double rate, const std::vector<double>& popularity);

    /// Makes the controller carry out the pushes in a schedule file instead of computing a plan.
    /// Call it after the routes are set up, because the schedule is checked against the links that
    /// it uses. It aborts if the schedule exceeds the controller's limits on pushes.
    void ReplaySchedule(const std::string& path);

    /**
     * Makes the clients replay the requests in a trace file instead of generating their own, and
     * makes the controller plan for the demand in that trace. Call it once, after the applications
     * are installed and before the simulation runs. It aborts on bad input.
     *
     * The trace's node column gives a node's name in ns3::Names, or its id. Requests that name no
     * node are spread over the clients. Objects that the catalogue lacks are added to it, and are
     * assigned to the origins in round-robin order.
     */
    void ReplayTrace(const std::string& path, const TraceOptions& options = {});

    /// Names a table that gives the node of each client, address or prefix in the trace, as the
    /// option --clientNodes does. Call it before ReplayTrace(), which reads the table.
    void SetClientNodes(const std::string& path);

    /// \return the controller of all applications that this helper installs, which has the plan and
    /// the metrics
    Ptr<Controller> GetController() const;

    /**
     * Assigns fixed random streams to the applications installed so far, so that their random
     * numbers do not depend on the rest of the script.
     *
     * \param stream the first stream number to use
     * \return the number of streams used
     */
    int64_t AssignStreams(int64_t stream);

  private:
    /**
     * Creates an application on each node, and adds it to the controller.
     * \return the new applications
     */
    ApplicationContainer Install(const ObjectFactory& factory, const NodeContainer& nodes);

    Ptr<Controller> m_controller;     //!< Runs all the applications
    ObjectFactory m_origins;          //!< Creates origins with the attributes set so far
    ObjectFactory m_caches;           //!< Creates caches with the attributes set so far
    ObjectFactory m_clients;          //!< Creates clients with the attributes set so far
    ApplicationContainer m_installed; //!< All applications that this helper has installed
    std::string m_clientNodes;        //!< The table of the trace's clients; empty if there is none
};

} // namespace ns3::coopcache

#endif // COOP_CACHE_HELPER_H
