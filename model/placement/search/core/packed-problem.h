// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_PACKED_PROBLEM_H
#define COOP_PACKED_PROBLEM_H

#include "model/base/large-tables.h"
#include "model/solver/kernels.h"
#include "term.h"

namespace ns3::coopcache
{

/// An array for the kernels.
using Floats = LargeVector<float>;

/**
 * A CostModel in flat arrays of floats, for the kernels. Delays, rates and sizes are in units of
 * their means, so nothing that works on it depends on the input's units. A "delay" here is the
 * whole cost of a request, with the prices of the terms.
 */
struct PackedProblem
{
    /// The delay to an origin that does not exist, or cannot be reached.
    static constexpr float UNSERVED = 1e9;

    /// A requested object.
    struct Item
    {
        ObjectId object;   //!< The object's number in the problem's catalogue
        uint32_t count;    //!< The number of the item's clients, with padding
        size_t first;      //!< Where the item's clients begin in `rates` and `ceilings`
        size_t firstDelay; //!< Where the delays of its class begin in `delays`
        /// The indices of its clients, if few nodes request it. If it is empty, the item has an
        /// entry for every client.
        std::vector<uint32_t> clients;
        std::array<float, TransferModel::TERMS> factors; //!< The weight of each layer
        float rate;         //!< The request rate of all the item's clients together
        float size;         //!< The object's size, in units of `sizeUnit`
        uint32_t maxCopies; //!< The most copies that it may have; at most the number of caches
        uint32_t origin;    //!< The index of its origin among the servers
        bool needsCopy;     //!< Whether some client cannot use the origin
    };

    /// The problem must outlive this.
    PackedProblem(const Problem& original, const Goal& goal, unsigned threadCount);

    PackedProblem(const PackedProblem&) = delete;
    PackedProblem& operator=(const PackedProblem&) = delete;

    /// Makes the requests pay the prices of these terms.
    void Reprice(const Terms& priced);

    /// \return the item of an object, without a place in the arrays, and sets its clients' rates
    Item MakeItem(ObjectId object, std::vector<float>& clientRates) const;

    /// Sets the delays from an item's clients to its origin.
    void FindCeilings(const Item& item, const float* clientRates, float* clientCeilings) const;

    /// \return whether the rules keep some of the item's clients from servers and from its origin
    bool IsRestricted(const Item& item) const
    {
        return item.needsCopy && item.firstDelay > 0;
    }

    /// \return what a cache at the site costs beyond its rebate, in packed units
    double GetNetOpenCost(CacheId cache) const
    {
        return (model.siteCosts[cache] - costs.siteRebates[cache]) / costUnit;
    }

    /**
     * \param prices by cache, the price of a unit of capacity
     * \param profits by cache, what its copies earn beyond those prices
     * \return what the caches take off a lower bound, in packed units
     */
    double AddUpCaches(const std::vector<float>& prices, const std::vector<double>& profits) const;

    /// \return whether GetDelays() writes to its scratch for this item
    bool NeedsScratch(const Item& item) const
    {
        return !item.clients.empty() || !layers.empty();
    }

    /// \return the delays from the item's clients to a server. They may be written to `scratch`,
    /// which must hold Item::count floats.
    const float* GetDelays(const Item& item, uint32_t server, float* scratch) const
    {
        return NeedsScratch(item) ? BlendDelays(item, server, scratch)
                                  : &delays[item.firstDelay + server * stride];
    }

    /// \return `scratch`, filled with the delays from the item's clients to the server
    const float* BlendDelays(const Item& item, uint32_t server, float* scratch) const;

    /// \return the fixed cost of a copy of the item with that index; infinite if there can be none
    float GetCopyCost(size_t index, CacheId cache) const
    {
        return copyCosts.empty() ? 0 : copyCosts[index * caches + cache];
    }

    /// \return what a copy takes of the cache's capacity
    float GetWeight(const Item& item, CacheId cache) const
    {
        return countsBytes[cache] ? item.size : 1;
    }

    /// \return GetWeight() in double precision
    double GetExactWeight(size_t index, CacheId cache) const
    {
        return countsBytes[cache] ? problem.catalog[items[index].object].size / sizeUnit : 1;
    }

    /// Sets, for each cache, what a copy of the item saves its clients at these prices.
    void GetSavings(const Item& item,
                    const float* clientRates,
                    const float* prices,
                    float* savings) const;

    /// Sets, for each cache, the saving of a copy of the item with that index, less its fixed cost.
    void GetGains(size_t index, const float* prices, float* gains) const;

    const Problem& problem; //!< The problem that was packed
    const CostModel model;  //!< Its costs and limits in double precision
    RequestCosts costs;     //!< What requests cost at the present prices
    uint64_t version = 0;   //!< Counts the changes of `costs`
    Terms terms;            //!< The terms, with their first prices
    unsigned threads;       //!< The number of threads to work with
    uint32_t caches;        //!< The number of caches
    size_t stride;        //!< The length of a row of `delays`: the number of clients, with padding
    double rateUnit = 1;  //!< The requests a second that a packed rate of 1 stands for
    double delayUnit = 1; //!< The ms that a packed delay of 1 stands for
    double costUnit = 1;  //!< The cost in the problem that a packed cost of 1 stands for
    double sizeUnit = 1;  //!< The bytes that a packed size of 1 stands for
    std::vector<Item> items; //!< The objects that may get a copy, in ascending order
    Floats delays;           //!< By class of objects, server and client
    /// By factor of the objects, if it differs between them, a further part of the delays by server
    /// and client.
    std::vector<std::pair<size_t, Floats>> layers;
    float longest = 0; //!< No delay to a server that may be used is longer
    /// What it costs that a client has no server, if the goal has such a penalty; otherwise 0.
    double missPenalty = 0;
    Floats rates;     //!< By item and client, the request rate times the object's length weight
    Floats ceilings;  //!< By item and client, the delay to the origin
    Floats copyCosts; //!< By item and cache, the fixed cost of a copy; empty if all are zero
    std::vector<char> countsBytes; //!< By cache, whether its capacity is counted in bytes
    /// By cache, the least that any item takes of its capacity, in the problem's unit.
    std::vector<uint64_t> leastWeights;
    std::vector<double> rooms; //!< By cache, its capacity in packed units; may be infinite
    /// The requested objects that are not items, because they are too unpopular to be worth a copy.
    std::vector<ObjectId> outside;
    std::map<size_t, Factors>
        outsideTraffic;     //!< Their requests, as CostModel::SendToOrigins() has them
    double outsideCost = 0; //!< What those requests cost at the present prices
};

/// \return at least that many floats, which belong to this thread and to that purpose (0 to 3)
float* GetScratch(int purpose, size_t count);

} // namespace ns3::coopcache

#endif // COOP_PACKED_PROBLEM_H
