// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_SLOT_INDEX_H
#define COOP_SLOT_INDEX_H

#include "model/base/large-tables.h"

#include "ns3/coop-policy.h"

#include <algorithm>

namespace ns3::coopcache
{

/**
 * Finds the slot of an object. It starts as a hash table with linear probing, and turns into an
 * array by object once that is no larger. Much of the request engine's time is spent here, and a
 * std::unordered_map would allocate for each copy.
 */
class SlotIndex
{
  public:
    /// Stands for no slot.
    static constexpr Slot NONE = UINT32_MAX;

    /// An empty index that stays a hash table.
    SlotIndex() = default;

    /// An empty index for a catalogue of that many objects. It is an array from the start if the
    /// run has so few caches that their arrays take less memory than the catalogue does.
    SlotIndex(uint32_t objects, size_t caches)
        : m_objects(objects),
          m_slots(caches <= 8 ? objects : 0)
    {
    }

    /// \return the object's slot, or NONE
    Slot Find(ObjectId object) const
    {
        if (!m_slots.empty())
        {
            const Slot slot = m_slots[object];
            return m_owners[slot] == object ? slot : NONE;
        }
        return m_cells.empty() ? NONE : m_cells[Seek(object)].slot;
    }

    /// Starts to load the object's place into the processor's cache.
    void Prefetch(ObjectId object) const
    {
        if (!m_slots.empty())
        {
            PrefetchValue(&m_slots[object]);
        }
        else if (!m_cells.empty())
        {
            PrefetchValue(&m_cells[GetHome(object)]);
        }
    }

    /// Adds an object that is not there.
    void Add(ObjectId object, Slot slot)
    {
        if (m_slots.empty() && ++m_count * SPARSENESS > m_cells.size())
        {
            Grow();
        }
        Put({object, slot});
    }

    /// Removes an object that is in that slot.
    void Remove(ObjectId object, Slot slot)
    {
        if (!m_slots.empty())
        {
            m_owners[slot] = NO_OWNER; // the object's own entry has long left the processor's cache
            return;
        }
        size_t gap = Seek(object);
        for (size_t next = (gap + 1) & m_mask; m_cells[next].slot != NONE;
             next = (next + 1) & m_mask)
        {
            if (((next - GetHome(m_cells[next].object)) & m_mask) >= ((next - gap) & m_mask))
            {
                m_cells[gap] = m_cells[next];
                gap = next;
            }
        }
        m_cells[gap].slot = NONE;
        --m_count;
    }

    /// \return the objects, in no order
    std::vector<ObjectId> List() const
    {
        std::vector<ObjectId> objects;
        for (const Cell& cell : m_cells)
        {
            if (cell.slot != NONE)
            {
                objects.push_back(cell.object);
            }
        }
        std::remove_copy(m_owners.begin(), m_owners.end(), std::back_inserter(objects), NO_OWNER);
        return objects;
    }

  private:
    /// The least number of cells for each object in the hash table. With so many, nearly every
    /// search ends at its first cell.
    static constexpr size_t SPARSENESS = 4;

    /// Stands for the object of a free slot.
    static constexpr ObjectId NO_OWNER = UINT32_MAX;

    /// A place in the hash table.
    struct Cell
    {
        ObjectId object = 0; //!< The object, if the cell is in use
        Slot slot = NONE;    //!< The object's slot; NONE if the cell is free
    };

    /// \return where the search for the object starts (Fibonacci hashing)
    size_t GetHome(ObjectId object) const
    {
        return (object * 0x9e3779b97f4a7c15) >> m_shift;
    }

    /// \return the object's cell, or the free one where it belongs
    size_t Seek(ObjectId object) const
    {
        size_t place = GetHome(object);
        while (m_cells[place].slot != NONE && m_cells[place].object != object)
        {
            place = (place + 1) & m_mask;
        }
        return place;
    }

    /// Stores a cell, for which there is space.
    void Put(const Cell& cell)
    {
        if (m_slots.empty())
        {
            m_cells[Seek(cell.object)] = cell;
        }
        else
        {
            m_slots[cell.object] = cell.slot;
            if (cell.slot >= m_owners.size())
            {
                m_owners.resize(size_t{cell.slot} + 1, NO_OWNER);
            }
            m_owners[cell.slot] = cell.object;
        }
    }

    /// Doubles the hash table, or replaces it by the array by object if that is no larger.
    void Grow()
    {
        const size_t size = size_t{1} << (64 - --m_shift);
        const bool isDense = m_objects * sizeof(Slot) <= size * sizeof(Cell);
        LargeVector<Cell> old(isDense ? 0 : size);
        old.swap(m_cells);
        m_slots.resize(isDense ? m_objects : 0);
        m_mask = m_cells.size() - 1;
        for (const Cell& cell : old)
        {
            if (cell.slot != NONE)
            {
                Put(cell);
            }
        }
    }

    uint32_t m_objects = UINT32_MAX; //!< The number of objects in the catalogue
    LargeVector<Slot>
        m_slots; //!< The array: the slot that each object had last. Empty while hashing.
    std::vector<ObjectId> m_owners{
        NO_OWNER}; //!< With the array, the object that is now in each slot
    LargeVector<Cell>
        m_cells;        //!< The hash table, whose size is a power of two; empty with the array
    size_t m_mask = 0;  //!< The size of the hash table less 1
    int m_shift = 62;   //!< 64 less the binary logarithm of the hash table's size
    size_t m_count = 0; //!< The number of cells in use
};

} // namespace ns3::coopcache

#endif // COOP_SLOT_INDEX_H
