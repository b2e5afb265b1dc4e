// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_SHARDED_STORE_H
#define COOP_SHARDED_STORE_H

#include "store.h"

#include <deque>
#include <set>
#include <unordered_map>

namespace ns3::coopcache
{

/**
 * The stores of several servers, among which rendezvous hashing divides the objects: each object
 * ranks the servers by a hash, and goes to the first that works. So when a server fails, only its
 * own objects move, and they spread evenly over the others.
 *
 * If a server has far more than its share of the latest reads, the reads of its hot objects spill
 * to the next server in their ranking, which takes a copy from it.
 */
class ShardedStore : public Store
{
  public:
    /// Stands for no server.
    static constexpr uint32_t NONE = UINT32_MAX;

    /// Empty stores, which share the site's capacity and memory. The function makes each, and the
    /// set has the servers that have failed and must outlive this.
    ShardedStore(const CacheSite& site,
                 const std::set<uint32_t>& failed,
                 const Maker& makeServer,
                 const Owner& owner);

    /// \return the server that an object belongs to while all work
    uint32_t FindHome(ObjectId object) const;

    /// \return the working server that a new copy would go to, or NONE
    uint32_t FindServer(ObjectId object) const;

    /// Removes all that a server holds.
    void Empty(uint32_t server);

    bool Lookup(const Access& access, double time) override;
    Reading Read(const Access& access, double time) override;
    double GetExpiry(ObjectId object) const override;
    bool HasSpace(ObjectId object, uint64_t weight) const override;
    bool Insert(const Held& copy, double time, bool asksAdmission) override;
    void Remove(ObjectId object) override;
    std::vector<ObjectId> List() const override;
    std::vector<Held> Drain(const Describer& describe) override;
    void Refill(const std::vector<Held>& copies) override;

  private:
    /// \return the object's first server among those that the function accepts, or NONE
    template <typename Filter>
    uint32_t FindFirst(ObjectId object, const Filter& accepts) const;

    /// \return the object's first server that has a copy at that time, or else FindServer()
    uint32_t Locate(ObjectId object, double time) const;

    /// \return whether a server has far more of the latest reads than the mean
    bool IsOverloaded(uint32_t server) const;

    /// Adds a read to the latest, and forgets the oldest.
    void NoteRead(ObjectId object, uint32_t server);

    NodeId m_node; //!< Where the cache is, so that no two caches divide the objects alike
    const std::set<uint32_t>& m_failed; //!< The servers that are down
    Owner m_owner;                      //!< Hears of the objects that no server has any more
    std::vector<CacheSite>
        m_sites; //!< The capacities of each server, which its policy may refer to
    std::vector<std::unique_ptr<Store>> m_servers; //!< The store of each server
    /// The servers that hold each object, in order, for the objects that any holds.
    std::set<std::pair<ObjectId, uint32_t>> m_copies;
    std::deque<std::pair<ObjectId, uint32_t>> m_latest; //!< The latest reads, with their servers
    std::vector<uint32_t> m_loads;                      //!< How many of them each server has had
    std::unordered_map<ObjectId, uint32_t> m_heat;      //!< How many of them each object has had
};

} // namespace ns3::coopcache

#endif // COOP_SHARDED_STORE_H
