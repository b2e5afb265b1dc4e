// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_DISK_STORE_H
#define COOP_DISK_STORE_H

#include "policy-store.h"

namespace ns3::coopcache
{

/// A store on a disk, with a memory in front of it. The memory has those of the disk's copies that
/// were written or read last, so it changes where a hit is read from, and not what is a hit.
class DiskStore : public Store
{
  public:
    /// An empty store for one server, whose disk the function makes.
    DiskStore(const CacheSite& site, uint32_t server, const Maker& makeDisk, const Owner& owner);

    bool Lookup(const Access& access, double time) override
    {
        return m_disk->Lookup(access, time);
    }

    Reading Read(const Access& access, double time) override;

    double GetExpiry(ObjectId object) const override
    {
        return m_disk->GetExpiry(object);
    }

    bool HasSpace(ObjectId object, uint64_t weight) const override
    {
        return m_disk->HasSpace(object, weight);
    }

    bool Insert(const Held& copy, double time, bool asksAdmission) override;
    void Remove(ObjectId object) override;

    std::vector<ObjectId> List() const override
    {
        return m_disk->List();
    }

    std::vector<Held> Drain(const Describer& describe) override
    {
        return m_disk->Drain(describe);
    }

    void Refill(const std::vector<Held>& copies) override
    {
        m_disk->Refill(copies);
    }

  private:
    /// Makes an object the memory's latest. \return whether it was there
    bool Touch(ObjectId object);

    Owner m_owner;                 //!< Counts the reads and the writes
    Capacity m_memorySize;         //!< What the memory can hold
    StoreCounts m_memoryCounts;    //!< The memory's own turnover, which is not the cache's
    PolicyStore m_memory;          //!< The copies in memory
    std::unique_ptr<Store> m_disk; //!< The copies on the disk
};

} // namespace ns3::coopcache

#endif // COOP_DISK_STORE_H
