// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_PACKED_PROBLEM_H
#define COOP_PACKED_PROBLEM_H

#include "cost-table.h"
#include "kernels.h"
#include "model/placement/connected/update-trees.h"
#include "model/placement/room.h"

namespace ns3::coopcache
{

/// Which of the papers' linear programs a PackedProblem stands for.
struct ProgramVariant
{
    /// How many caches a site has.
    enum Opening
    {
        FIXED,    //!< A site has one cache, which costs nothing to open
        ONCE,     //!< A site has one cache if its opening cost is paid, and otherwise none
        REPEATED, //!< A site has as many caches as are paid for
    };

    Opening opening = FIXED; //!< How many caches a site has
    /// Whether delay has a cost. If not, all servers within the latency limit are equally good.
    bool countsDelay = true;
    bool pricesLoad = false; //!< Whether the caches' load limits are kept, by prices
    /// Whether each object pays for a tree that joins its copies to its writer.
    bool countsUpdates = false;
};

/**
 * A problem in flat arrays of floats, for the kernels. Delays, rates and sizes are in units of
 * their means, so nothing that works on it depends on the input's units. With a CostTable, its
 * costs take the place of the delays. Without one, a server beyond an object's latency limit is
 * infinitely far.
 */
struct PackedProblem
{
    /// The delay to an origin that does not exist, or cannot be reached.
    static constexpr float UNSERVED = 1e9;

    /// A requested object.
    struct Item
    {
        ObjectId object; //!< The object's number in the problem's catalogue
        size_t first;    //!< Where the item's clients begin in `rates` and `ceilings`
        uint32_t count;  //!< The number of the item's clients, with padding
        /// Where the item's clients begin in `indices`, if few nodes request it. If it is not set,
        /// the item has an entry for every client.
        std::optional<size_t> firstIndex;
        float rate;            //!< The request rate of all the item's clients together
        float size;            //!< The object's size, in units of `sizeUnit`
        uint32_t maxCopies;    //!< The most copies that it may have; at most the number of caches
        size_t firstDelay = 0; //!< Where the delays under its latency limit begin in `delays`
    };

    /// A part of the delays whose weight differs from item to item.
    struct Layer
    {
        std::vector<float> delays; //!< Laid out as PackedProblem::delays
        /// By item, the factor by which this layer's delays are multiplied.
        std::vector<float> weights;
    };

    /// The problem must outlive this, and so must the table if there is one.
    PackedProblem(const Problem& original,
                  unsigned threadCount,
                  const CostTable* costs = nullptr,
                  ProgramVariant program = {});

    /// Reads the table again, whose costs have changed.
    void Reprice();

    /// Adds a price in ms to each request at each cache.
    void SetLoadPrices(std::vector<double> prices);

    /// Lets a client stay beyond its latency limit for a penalty that outweighs any copy, so that a
    /// local search can compare such plans.
    void PenaliseLimits();

    /// \return the object's clients, with the weights that their costs have
    std::vector<NodeRate> GetRates(ObjectId object) const;

    /// \return what opening the cache costs beyond the price of the load that it can take, in
    /// packed units
    double GetNetOpenCost(CacheId cache) const;

    /**
     * \param prices by cache, the price of a unit of capacity
     * \param profits by cache, what its copies earn beyond those prices
     * \return what the caches take off a lower bound, in packed units
     */
    double AddUpCaches(const std::vector<float>& prices, const std::vector<double>& profits) const;

    /// \return in double precision, the cost in ms of a request at a cache, or with NO_CACHE at the
    /// origin
    double GetExactDelay(NodeId client, CacheId cache, ObjectId object) const;

    /// \return whether GetDelays() writes to its scratch for this item
    bool NeedsScratch(const Item& item) const
    {
        return item.firstIndex || !layers.empty();
    }

    /// \return the delays from the item's clients to a cache. They may be written to `scratch`,
    /// which must hold Item::count floats.
    const float* GetDelays(const Item& item, CacheId cache, float* scratch) const
    {
        if (!layers.empty())
        {
            return BlendDelays(item, cache, scratch);
        }
        const float* all = &delays[item.firstDelay + cache * stride];
        for (uint32_t j = 0; item.firstIndex && j < item.count; ++j)
        {
            scratch[j] = all[indices[*item.firstIndex + j]];
        }
        return item.firstIndex ? scratch : all;
    }

    /// \return `scratch`, filled with the delays from the item's clients to the cache, which are a
    /// weighted sum of the layers
    const float* BlendDelays(const Item& item, CacheId cache, float* scratch) const;

    /// \return the cost of a copy of the item with that index; infinite if there can be none
    float GetCopyCost(size_t index, CacheId cache) const
    {
        return copyCosts.empty() ? 0 : copyCosts[index * caches + cache];
    }

    /// \return what a ms of the item's update tree costs, in packed units; zero if updates do not
    /// count
    double GetTreeWeight(size_t index) const
    {
        return trees ? GetUpdateWeight(problem, items[index].object) / costUnit : 0;
    }

    /// \return what a copy takes of the cache's capacity
    float GetWeight(const Item& item, CacheId cache) const
    {
        return countsBytes[cache] ? item.size : 1;
    }

    /// Sets, for each cache, what a copy of the item with that index saves at these prices, less
    /// its cost.
    void GetGains(size_t index, const float* prices, float* gains) const;

    /// \return the place among the item's clients of each node that asks for it, in order of node
    std::vector<uint32_t> GetPlaces(const Item& item, const std::vector<NodeRate>& askers) const;

    const Problem& problem; //!< The problem that was packed
    const CostTable* table; //!< The costs of requests; null if a request costs its delay
    ProgramVariant variant; //!< Which linear program this is
    unsigned threads;       //!< The number of threads to work with
    uint32_t caches;        //!< The number of caches
    size_t stride = 0;    //!< The length of a row of `delays`: the number of clients, with padding
    double delayUnit = 1; //!< The ms that a packed delay of 1 stands for
    double costUnit = 1;  //!< The cost in the problem that a packed cost of 1 stands for
    double sizeUnit = 1;  //!< The bytes that a packed size of 1 stands for
    std::vector<uint32_t> clientOf; //!< By node, its index in `clients`, if it has demand
    std::vector<Item> items;        //!< The objects that may get a copy, in ascending order
    std::vector<float> delays;      //!< By cache and client; with a table, by server and client
    /// Further parts of the delays, which are added to `delays`; empty without a table.
    std::vector<Layer> layers;
    /// By item and client, the request rate times the object's length weight.
    std::vector<float> rates;
    std::vector<float> ceilings; //!< By item and client, the delay to the origin
    /// The indices of the clients of each item that few nodes request.
    std::vector<uint32_t> indices;
    std::vector<float> copyCosts;  //!< By item and cache, the cost of a copy; empty if all are zero
    std::vector<char> countsBytes; //!< By cache, whether its capacity is counted in bytes
    /// By cache, the least that any item takes of its capacity, in the problem's unit.
    std::vector<uint64_t> leastWeights;
    std::vector<double> rooms;   //!< By cache, its capacity in packed units; may be infinite
    std::vector<NodeId> clients; //!< The nodes that have demand, in order
    /// Each latency limit that occurs, with an object that has it.
    std::map<double, ObjectId> limits;
    std::vector<double> loadPrices; //!< By cache, the ms that each request pays there
    double outsideCost = 0; //!< What it costs to serve the objects in `outside` from their origins
    /// The requested objects that are not items, because they are too unpopular to be worth a copy.
    std::vector<ObjectId> outside;
    /// Whether the budget is tighter than the capacities. The capacities are then left out, the
    /// budget is stored as the first cache's capacity, and all caches share that cache's price.
    bool isPooled = false;
    /// Whether a cache that holds anything costs its opening, even if the bound leaves that out.
    bool paysOpening;
    std::optional<UpdateTrees> trees; //!< Grows the update trees, if they count
};

/// \return at least that many floats, which belong to this thread and to that purpose (0 to 3)
float* GetScratch(int purpose, size_t count);

} // namespace ns3::coopcache

#endif // COOP_PACKED_PROBLEM_H
