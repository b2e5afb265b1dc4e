// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_DIRECTORY_H
#define COOP_DIRECTORY_H

#include "model/network/control/metrics-collector.h"
#include "model/network/topology/route-probe.h"
#include "model/network/transport/messages.h"

#include "ns3/coop-plan.h"
#include "ns3/inet-socket-address.h"
#include "ns3/node.h"

#include <map>
#include <set>

namespace ns3::coopcache
{

class ReactiveCaches;

/**
 * What the applications of one Controller know in common, at once and without messages: the
 * catalogue, the delays, which servers run, where the copies are, their versions, and the pace of
 * each push. It also leads them to the MetricsCollector and the Ranks.
 */
class Directory
{
  public:
    /// Where the controller listens in. Each may be empty.
    struct Hooks
    {
        std::function<void()> published;                 //!< A server has started
        std::function<void(NodeId, ObjectId)> requested; //!< A client asks
        std::function<void(const Copy&, uint32_t version)>
            read; //!< A whole object has passed through a cache
        std::function<void(NodeId, bool isFailed)> cacheState; //!< A cache has failed or recovered
        /// Gives, in order, the caches that a node takes to hold an object, if it cannot know.
        std::function<std::vector<NodeId>(NodeId, ObjectId)> findHolders;
        ReactiveCaches* reactive = nullptr; //!< Runs the strategy
    };

    /// \return the hooks
    Hooks& GetHooks();

    /// \return the metrics
    MetricsCollector& GetLedger();

    /// \return the processes that share the simulation
    Ranks& GetRanks();

    /// Tells the controller that a client asks. \return the request's id
    uint64_t NoteRequest(NodeId client, ObjectId object);

    /// \return the links, with the routes as they were last probed
    std::shared_ptr<const LinkNetwork> GetLinks();

    /// \return the links with their present rates, and with routes that follow later changes
    LinkNetwork SurveyLinks();

    /// \return the path from a server to a client as it is now
    PathLimits GetPathLimits(NodeId server, NodeId client);

    /// \return the node that has the address; NO_NODE if it is none of these
    NodeId FindNode(Ipv4Address address) const;

    /// \return the node's index; it is added under that name if it is new
    NodeId AddNode(Ptr<Node> node, const std::string& name);

    /// \return the ns-3 node
    Ptr<Node> GetNode(NodeId node) const;

    /// \return the names, by node
    const std::vector<std::string>& GetNames() const;

    /// \return the content and the demand that the user gave
    Deployment& GetDeployment();

    /// \return the objects
    const Catalog& GetCatalog() const;

    /// \return the delays along the routes, which are probed when they are first needed
    const DelayMatrix& GetDelays();

    /// \return by node, the next node on its route to the root
    std::vector<NodeId> FindRoutes(NodeId root) const;

    /// Makes the next GetDelays() probe the routes again.
    void ForgetDelays();

    /// Announces that a server runs.
    void Publish(ServerId server, uint16_t port, Service service);

    /// Announces that a server has stopped.
    void Withdraw(ServerId server);

    /// \return whether the server has ever run
    bool HasStarted(ServerId server) const;

    /// \return whether the server runs
    bool IsRunning(ServerId server) const;

    /// \return where a running server listens
    InetSocketAddress GetAddress(ServerId server) const;

    /// \return a running server, for a caller on its node
    const Service& GetService(ServerId server) const;

    /// \return the copies that have wholly arrived, but for those of a strategy
    Placement& GetCopies();

    /// \return whether a copy is there, by plan or by strategy
    bool Holds(const Copy& copy) const;

    /// \return the object's latest version
    uint32_t GetVersion(ObjectId object) const;

    /// Gives the object a new version.
    void RenewVersion(ObjectId object);

    /// \return the version of a copy
    uint32_t GetVersion(const Copy& copy) const;

    /// Sets the version of a copy.
    void SetVersion(const Copy& copy, uint32_t version);

    /// Lets a push's source find its pace by the ticket.
    void AddPace(uint64_t ticket, const PushPace& pace);

    /// \return the pace of a push; null if that has ended
    std::shared_ptr<PushPace> FindPace(uint64_t ticket) const;

    /// Ends a push.
    void CancelPace(uint64_t ticket);

    /// Sets the routing of a plan.
    void SetAssignments(const std::vector<Assignment>& assignments);

    /// \return whether the plan assigns the client's requests for the object
    bool IsAssigned(NodeId client, ObjectId object) const;

    /// \return the server whose share covers a draw from [0, 1), if it runs and has the object
    std::optional<ServerId> FindAssigned(NodeId client, ObjectId object, double draw) const;

    /// \return the nearest running server that is taken to have the object, and is not skipped
    std::optional<ServerId> FindNearestCopy(NodeId client,
                                            ObjectId object,
                                            const std::function<bool(ServerId)>& isSkipped);

    /// \return the nearest running cache, whatever it holds
    std::optional<ServerId> FindNearestCache(NodeId client);

  private:
    /// A running server.
    struct Listing
    {
        uint16_t port;   //!< For callers on other nodes
        Service service; //!< For callers on its own
    };

    std::vector<Ptr<Node>> m_nodes;          //!< By index
    std::vector<std::string> m_names;        //!< By index
    std::map<uint32_t, NodeId> m_indices;    //!< By ns-3's node id
    Deployment m_deployment;                 //!< From the user
    ProbedNetwork m_network;                 //!< Stale if it has too few nodes
    std::optional<LinkSurvey> m_survey;      //!< Of the links in m_network
    std::map<ServerId, Listing> m_running;   //!< The servers that run
    std::set<ServerId> m_started;            //!< See HasStarted()
    Hooks m_hooks;                           //!< See GetHooks()
    Ranks m_ranks;                           //!< See GetRanks()
    MetricsCollector m_ledger{m_ranks};      //!< See GetLedger()
    Placement m_copies;                      //!< In running and in stopped caches
    std::map<ObjectId, uint32_t> m_versions; //!< Of the objects that have been updated
    std::map<std::pair<NodeId, ObjectId>, uint32_t> m_copyVersions; //!< Other than 0
    std::map<uint64_t, std::shared_ptr<PushPace>> m_paces;          //!< By ticket

    Assignments m_assignments; //!< Of the plan
};

} // namespace ns3::coopcache

#endif // COOP_DIRECTORY_H
