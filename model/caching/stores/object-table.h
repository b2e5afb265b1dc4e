// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_OBJECT_TABLE_H
#define COOP_OBJECT_TABLE_H

#include "model/base/large-tables.h"

#include "ns3/coop-catalog.h"

namespace ns3::coopcache
{

/// The sizes and origins of a catalogue's objects, which every request needs. Once it is packed, it
/// keeps them in a few bytes each, which saves misses in the processor's cache.
class ObjectTable
{
  public:
    /// A table that reads the catalogue, which must outlive it.
    explicit ObjectTable(const Catalog& catalog)
        : m_catalog(catalog)
    {
    }

    /// Copies the sizes and origins. Later changes to the catalogue are then not seen.
    void Pack()
    {
        const uint32_t objects = m_catalog.GetNObjects();
        m_sizes.resize(objects);
        m_origins.resize(std::min(objects, 1U));
        for (ObjectId object = 0; object < objects; ++object)
        {
            const ObjectInfo& info = m_catalog[object];
            m_sizes[object] = info.size <= UINT32_MAX ? info.size : 0;
            m_sizeMask |= info.size == m_catalog[0].size ? 0 : UINT32_MAX;
            m_originMask |= info.origin == m_catalog[0].origin ? 0 : UINT32_MAX;
            m_origins.resize(m_originMask > 0 ? objects : 1, m_origins[0]);
            m_origins[object & m_originMask] = info.origin;
        }
    }

    /// \return the object's bytes
    uint64_t GetSize(ObjectId object) const
    {
        const uint32_t size = m_sizes.empty() ? 0 : m_sizes[object & m_sizeMask];
        return size > 0 ? size : m_catalog[object].size;
    }

    /// \return the object's origin, which may be NO_NODE
    NodeId GetOrigin(ObjectId object) const
    {
        return m_origins.empty() ? m_catalog[object].origin : m_origins[object & m_originMask];
    }

    /// Starts to load the object's size into the processor's cache.
    void Prefetch(ObjectId object) const
    {
        PrefetchValue(m_sizes.data() + (object & m_sizeMask));
    }

  private:
    const Catalog& m_catalog;      //!< The catalogue that the table is made from
    LargeVector<uint32_t> m_sizes; //!< The objects' sizes; 0 for one that does not fit into 32 bits
    LargeVector<NodeId> m_origins; //!< The objects' origins, or one element if all have the same
    ObjectId m_sizeMask = 0;       //!< Turns an object into an index of m_sizes; 0 if all are equal
    ObjectId m_originMask = 0; //!< Turns an object into an index of m_origins; 0 if all are equal
};

} // namespace ns3::coopcache

#endif // COOP_OBJECT_TABLE_H
