// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_STORE_H
#define COOP_STORE_H

#include "ns3/coop-policy.h"

namespace ns3::coopcache
{

/// Where in a cache a copy is read from.
struct Reading
{
    uint32_t server = 0;     //!< The cache's server that sends it
    bool isFromDisk = false; //!< Whether that server must first read it from its disk
};

/// Counts what has happened in the stores of a cache.
struct StoreCounts
{
    uint64_t insertions = 0;            //!< The copies that a policy has taken in
    uint64_t evictions = 0;             //!< The copies that were removed to make space for others
    uint64_t memoryHits = 0;            //!< The reads from a memory in front of a disk
    uint64_t diskHits = 0;              //!< The reads from a disk
    uint64_t diskWrittenBytes = 0;      //!< The bytes that were written to disks
    uint64_t spills = 0;                //!< The reads that a busy server has left to another
    std::vector<uint64_t> serverHits{}; //!< The reads of each server, if there are several
};

/// Holds the copies that requests leave in a cache, or in a part of it. A PolicyStore holds them
/// itself, and the other stores are made of stores.
class Store
{
  public:
    /// What a store needs of the cache or the store that it is a part of.
    struct Owner
    {
        StoreCounts& counts;                       //!< Counts for the whole cache
        std::function<uint64_t(ObjectId)> getSize; //!< Gives an object's bytes
        std::function<void(ObjectId)> onRemoved;   //!< Hears that the store has an object no more
        /// Hears of a victim that the policy passes on to another cache, before it is evicted.
        std::function<void(const Handover&)> onHandover{};
    };

    /// A copy in a store, or on its way into one.
    struct Held
    {
        Access access; //!< What a policy is told of it
        double expiry; //!< The time at which the store drops it, which may be infinite
    };

    /// Gives what a policy is told of a copy that no request has brought.
    using Describer = std::function<Access(ObjectId)>;

    /// Makes the store of one of a cache's servers. The site has that server's capacities.
    using Maker = std::function<std::unique_ptr<Store>(const CacheSite&, uint32_t server, Owner)>;

    Store() = default;
    virtual ~Store() = default;
    Store(const Store&) = delete;
    Store& operator=(const Store&) = delete;

    /// Asks for an object at that time, and tells the policy. \return whether the object is here
    virtual bool Lookup(const Access& access, double time) = 0;

    /// Reads out a copy, which may also be one that a plan has put beside this store's.
    virtual Reading Read(const Access& access, double time) = 0;

    /// \return when the copy of an object expires; minus infinity if there is none
    virtual double GetExpiry(ObjectId object) const = 0;

    /// \return whether an object of that weight would fit without an eviction
    virtual bool HasSpace(ObjectId object, uint64_t weight) const = 0;

    /// Keeps a copy and evicts for it, unless it is here, too large, or refused by the policy or,
    /// if that is to be asked, by the admission rule. \return whether it was kept
    virtual bool Insert(const Held& copy, double time, bool asksAdmission) = 0;

    /// Removes all that the store has of an object.
    virtual void Remove(ObjectId object) = 0;

    /// \return the objects that are here, expired ones too, in no order
    virtual std::vector<ObjectId> List() const = 0;

    /// Ends the store's use. \return its copies, in the order in which it would have evicted them
    virtual std::vector<Held> Drain(const Describer& describe) = 0;

    /// Takes the copies of a drained store into this new one. The first go if not all fit.
    virtual void Refill(const std::vector<Held>& copies) = 0;
};

} // namespace ns3::coopcache

#endif // COOP_STORE_H
