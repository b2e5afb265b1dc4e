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
        FIXED,    //!< One, which costs nothing
        ONCE,     //!< One if its opening cost is paid, and otherwise none
        REPEATED, //!< As many as are paid for
    };

    Opening opening = FIXED; //!< How many caches a site has
    bool countsDelay = true; //!< If not, any server within the latency limit is as good as another
    bool pricesLoad = false; //!< Whether the caches' load limits are kept, by prices
    bool countsUpdates =
        false; //!< Whether each object pays for a tree that joins its copies to its writer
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
        ObjectId object; //!< In the problem
        size_t first;    //!< Of its clients, in `rates` and `ceilings`
        uint32_t count;  //!< Of them, with padding
        std::optional<size_t>
            firstIndex;        //!< In `indices`, if few nodes ask for it; else it has all clients
        float rate;            //!< Of them all
        float size;            //!< Its bytes
        uint32_t maxCopies;    //!< No more than there are caches
        size_t firstDelay = 0; //!< Where the delays under its latency limit begin in `delays`
    };

    /// A part of the delays whose weight differs from item to item.
    struct Layer
    {
        std::vector<float> delays;  //!< As PackedProblem::delays
        std::vector<float> weights; //!< By item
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
     * \param prices of a unit of each cache's capacity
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

    /// \return the delays from the item's clients to a cache. They may be put in the scratch, which
    /// has room for them.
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

    /// \return the scratch, filled with the sum of the layers of those delays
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

    /// \return what a copy takes of the cache's room
    float GetWeight(const Item& item, CacheId cache) const
    {
        return countsBytes[cache] ? item.size : 1;
    }

    /// Sets, for each cache, what a copy of the item with that index saves at these prices, less
    /// its cost.
    void GetGains(size_t index, const float* prices, float* gains) const;

    /// \return the place among the item's clients of each node that asks for it, in order of node
    std::vector<uint32_t> GetPlaces(const Item& item, const std::vector<NodeRate>& askers) const;

    const Problem& problem;         //!< The original
    const CostTable* table;         //!< Null if requests cost their delay
    ProgramVariant variant;         //!< Which linear program this is
    unsigned threads;               //!< To work with
    uint32_t caches;                //!< Their number
    size_t stride = 0;              //!< Of `delays`: the clients, with padding
    double delayUnit = 1;           //!< In ms
    double costUnit = 1;            //!< In the problem's unit
    double sizeUnit = 1;            //!< In bytes
    std::vector<uint32_t> clientOf; //!< By node, if it has demand
    std::vector<Item> items;        //!< In order of object
    std::vector<float> delays;      //!< By cache and client; with a table, by server and client
    std::vector<Layer> layers;      //!< To add to them; empty without a table
    std::vector<float> rates;       //!< By item and client, with length weights
    std::vector<float> ceilings;    //!< Likewise, the delay to the origin
    std::vector<uint32_t> indices;  //!< Clients of the items that have few
    std::vector<float> copyCosts;   //!< By item and cache; empty if all are zero
    std::vector<char> countsBytes;  //!< By cache
    std::vector<uint64_t>
        leastWeights; //!< By cache, of any item, in the unit of its capacity in the problem
    std::vector<double> rooms;   //!< By cache; may be infinite
    std::vector<NodeId> clients; //!< The nodes that have demand, in order
    std::map<double, ObjectId>
        limits;                     //!< Each latency limit that occurs, with an object that has it
    std::vector<double> loadPrices; //!< By cache, the ms that each request pays there
    double outsideCost = 0; //!< What the requested objects that are no items cost at their origins
    std::vector<ObjectId> outside; //!< Those objects, which are too unpopular to be worth a copy
    /// Whether the budget is tighter than the capacities. Those are then left out, and it is the
    /// room of the first cache, whose price all share.
    bool isPooled = false;
    bool paysOpening; //!< Whether a cache that holds anything costs its opening, even if the bound
                      //!< leaves that out
    std::optional<UpdateTrees> trees; //!< Grows the update trees, if they count
};

/// \return at least that many floats, which belong to this thread and to that purpose (0 to 3)
float* GetScratch(int purpose, size_t count);

} // namespace ns3::coopcache

#endif // COOP_PACKED_PROBLEM_H
