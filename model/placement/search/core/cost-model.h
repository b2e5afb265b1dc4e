// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_COST_MODEL_H
#define COOP_COST_MODEL_H

#include "model/placement/queries.h"
#include "model/transfer/resource.h"
#include "model/transfer/transfer-time.h"

#include "ns3/coop-plan.h"

#include <map>

namespace ns3::coopcache
{

/// Says which of a problem's costs and limits count. Each term reads it to see whether it applies.
struct Goal
{
    /// How many caches a site has.
    enum Opening
    {
        FIXED,    //!< A site has one cache, which costs nothing to open
        ONCE,     //!< A site has one cache if its opening cost is paid, and otherwise none
        REPEATED, //!< A site has as many caches as are paid for
    };

    Opening opening = FIXED; //!< How many caches a site has
    /// Whether requests and copies have costs. If not, all allowed servers are equally good.
    bool hasCosts = true;
    bool countsUpdates = false;               //!< Whether each object pays for a tree to its writer
    TimeMeasure measure = TimeMeasure::DELAY; //!< The time of a request: DELAY or LATENCY
    /// Whether a client may go without a server, for a penalty that outweighs any copy. A local
    /// search can then compare plans that leave clients out.
    bool penalisesMisses = false;
    bool survives = false; //!< Whether the cost and the limits are those after a cache has failed
};

/// The cost of a request is a sum of products, of a factor of its object and a factor of its path,
/// as the time of an idle transfer is. These are the factors of one of the two.
using Factors = TransferModel::Terms;

/// What requests cost at some prices of the terms.
struct RequestCosts
{
    /// By pair of client and server, the factors of the path. The first is infinite if there is no
    /// route. The table is empty if a request costs its delay, or nothing.
    std::vector<Factors> paths;
    /// The most by which the prices can exceed a feasible plan's true cost, apart from
    /// `siteRebates`.
    double rebate = 0;
    std::vector<double> siteRebates; //!< By site, the further rebate for each cache that it has
    /// Whether these are the true costs. If not, they hold only for small changes of load.
    bool isExact = true;
};

/// The fixed costs and limits that the terms declare, in double precision and the problem's units.
struct CostModel
{
    /// Stands for the origin of an object that has none.
    static constexpr uint32_t NO_SERVER = UINT32_MAX;

    /// Keeps some clients from some servers.
    struct Rule
    {
        /// Gives the same number to all objects that the rule treats alike.
        std::function<double(ObjectId)> getKey;
        /// Says whether a client may ask a server, which is given by its index, for an object.
        std::function<bool(NodeId client, uint32_t server, ObjectId)> allows;
    };

    /// What one request for an object costs at each server, divided by the object's length weight.
    struct ObjectCosts
    {
        const CostModel& model;           //!< Numbers the clients and the servers
        const RequestCosts& costs;        //!< Has the factors of the paths
        Factors factors;                  //!< The factors of the object
        const std::vector<bool>& allowed; //!< By pair, whether the rules allow it; empty for all
        uint32_t origin;                  //!< The index of the object's origin among the servers

        /// \return the cost; infinite if the client cannot use the server
        double operator()(uint32_t client, uint32_t server) const
        {
            const size_t pair = model.GetPair(client, server);
            return server == NO_SERVER || !(allowed.empty() || allowed[pair]) ? INFINITY
                   : costs.paths.empty() ? model.GetDelayCost(client, server)
                                         : TransferModel::Multiply(costs.paths[pair], factors);
        }
    };

    /// Lets each term declare its part. The problem must outlive this.
    /// \throws Error if the problem is too large for one of the terms
    CostModel(const Problem& original, const Goal& wanted);

    /// \return the index of a pair of client and server
    size_t GetPair(uint32_t client, uint32_t server) const
    {
        return server * clients.size() + client;
    }

    /// \return the delay between a client and a server, or 0 if there is a route and delay is free
    double GetDelayCost(uint32_t client, uint32_t server) const
    {
        const double delay = problem.delays(clients[client], servers[server]);
        return countsDelay || std::isinf(delay) ? delay : 0;
    }

    /// \return the factors of the path between a client and a server
    Factors GetPath(const RequestCosts& costs, size_t pair) const;

    /// Fills the idle table with the delays, unless it is filled, so that terms can change it.
    void Tabulate();

    /// \return what requests for the object cost. The arguments must outlive the result.
    ObjectCosts GetCosts(const RequestCosts& costs, ObjectId object) const;

    /// \return the object's clients, with the weights that their costs have
    std::vector<NodeRate> GetRates(ObjectId object) const;

    /// \return by pair of client and origin, the sum of weight x factors if the origins serve these
    /// objects
    std::map<size_t, Factors> SendToOrigins(const std::vector<ObjectId>& objects) const;

    /// \return the fixed cost of a copy
    double GetCopyCost(CacheId cache, ObjectId object) const;

    /// \return whether any term has declared a queue or a limit on load
    bool CountsLoad() const
    {
        return eachLink.Counts() || !serverResources.empty();
    }

    /// \return a server's name in messages, as in "the cache at 'a'"
    std::string NameServer(uint32_t server) const;

    const Problem& problem;         //!< What is planned
    Goal goal;                      //!< What counts
    TransferModel transfers;        //!< Gives the factors of objects and paths
    std::vector<NodeId> clients;    //!< The nodes that have demand, in order
    std::vector<uint32_t> clientOf; //!< By node, its index in `clients`, if it has demand
    std::vector<NodeId> servers;    //!< The nodes of the caches, and then those of the origins
    std::vector<uint32_t> originAt; //!< By node, the index of its origin among the servers
    /// By object, its class. The rules treat the objects of a class alike.
    std::vector<uint32_t> classOf;
    /// By class and pair, whether the rules allow it. The first class is allowed everything.
    std::vector<std::vector<bool>> allowed{{}};

    // The terms declare the members from here on.
    bool countsDelay = false; //!< Whether a request costs its delay
    RequestCosts idle;        //!< What requests cost on an idle network
    std::vector<Rule> rules;  //!< Which servers a client may use
    std::vector<std::function<double(CacheId, ObjectId)>> copyCosts; //!< What a copy costs
    std::vector<double> siteCosts; //!< By site, what each cache costs that is opened there
    /// If it is set, at most this many sites may be opened, beside those with an existing cache.
    std::optional<uint32_t> newSites;
    Resource eachLink;                                 //!< The queue and the limit of every link
    std::multimap<uint32_t, Resource> serverResources; //!< By server, its queues and limits
    bool suitsSolver = true; //!< Whether the integer program of `exact` has all of the terms
};

} // namespace ns3::coopcache

#endif // COOP_COST_MODEL_H
