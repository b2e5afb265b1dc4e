// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_APPLICATION_CONTEXT_H
#define COOP_APPLICATION_CONTEXT_H

#include "direct-answers.h"
#include "model/network/content/copy-sender.h"
#include "model/network/content/push-pacer.h"

#include "ns3/application.h"

namespace ns3::coopcache
{

/// What the applications report as it happens. The controller and the metrics listen here.
struct ApplicationTraces
{
    /// Fires for each chunk that a client requests, on this rank or another
    TracedCallback<NodeId, ObjectId> requested;
    TracedCallback<const RequestRecord&> requestDone; //!< A request has completed or failed
    /// A server has been asked for a number of bytes; true if it had the object
    TracedCallback<ServerId, uint64_t, bool> lookedUp;
    /// Bytes that no request has asked for have come from a server, as every rank knows
    TracedCallback<ServerId, uint64_t> sentUnasked;
    TracedCallback<Outcome> fellBack; //!< A server has failed a request, which goes on to another
    TracedCallback<ServerId>
        confirmed;                    //!< A server has answered a conditional query without a body
    TracedCallback<> serverRecovered; //!< One of a cache's servers works again
    TracedCallback<> sharedFetch;     //!< A miss has joined the fetch of an earlier one
    TracedCallback<const Copy&> copyAdded; //!< A cache has a new copy
    /// A whole object, with the given stamp, has passed through a cache without a strategy
    TracedCallback<const Copy&, const Stamp&> relayed;
    TracedCallback<> planOutdated;  //!< A client has begun to make requests, or a cache has stopped
    TracedCallback<NodeId> resized; //!< The attribute Capacity of a cache has changed
    TracedCallback<> serverStarted; //!< A cache or an origin has started or recovered
    TracedCallback<NodeId, bool> cacheFailed; //!< A cache has failed (true) or recovered (false)
};

/// The parts that the applications of one controller share.
struct ApplicationContext
{
    Scenario scenario; //!< The catalogue and the demand; an Experiment also gives its topology
    std::unique_ptr<Ranks> ranks = Ranks::Create(); //!< The processes that share the simulation
    NetworkView network;                            //!< The nodes, and the routes between them
    std::unique_ptr<Transport> transport; //!< Moves queries and answers between the applications
    /// Carries control messages, and copies that are not the answer to a query
    ControlChannel channel{transport, network, *ranks};
    /// The stores of all caches, and their strategy.
    CacheSystem caches{
        scenario.catalog,
        {[this]() -> const DelayMatrix& { return network.GetDelays(); },
         [this](NodeId root) { return network.FindNextNodes(root); },
         [this](NodeId from, const Copy& copy) { return copySender.HandOver(from, copy); }}};
    ContentLocator& locator = caches.GetLocator();   //!< Chooses the server for each request
    ObjectVersions& versions = caches.GetVersions(); //!< The latest version of each object
    PushPacer pushPacer;                             //!< The paces of the pushes under way
    CopySender copySender{caches, channel}; //!< Sends copies that a strategy or a policy moves
    /// Delivers the answers that go straight to the client, and not back through the caches
    DirectAnswers directAnswers{*this};
    /// For each cache that has started, the Requester through which it asks for its pushes
    std::map<NodeId, Requester*> cacheRequesters;
    /// The caches that are down, whether anyone has noticed or not
    std::set<NodeId>& failedCaches = caches.GetFailed();
    std::set<const Application*> stopped;   //!< The clients and caches whose stop time has passed
    std::set<const Application*> exhausted; //!< The clients that have made their MaxRequests
    uint64_t requests = 0; //!< The number of requests made, which is the next request's id
    uint64_t routes = 0;   //!< The number of chunks requested, which is the next RequestRoute's id
    ApplicationTraces traces; //!< What the applications report
};

} // namespace ns3::coopcache

#endif // COOP_APPLICATION_CONTEXT_H
