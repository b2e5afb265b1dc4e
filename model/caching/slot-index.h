// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_SLOT_INDEX_H
#define COOP_SLOT_INDEX_H

#include "ns3/coop-policy.h"

namespace ns3::coopcache
{

/**
 * Finds an object's slot, by linear probing in one array; or in an array by object, once that is no
 * larger. Most of the request engine's time is spent here, and a std::unordered_map would allocate
 * for each copy.
 */
class SlotIndex
{
  public:
    /// Stands for no slot.
    static constexpr Slot NONE = UINT32_MAX;

    /// An empty index for a catalogue of that many objects. By default it always hashes.
    explicit SlotIndex(uint32_t objects = UINT32_MAX)
        : m_objects(objects)
    {
    }

    /// \return the object's slot, or NONE
    Slot Find(ObjectId object) const
    {
        return !m_slots.empty()  ? m_slots[object]
               : m_cells.empty() ? NONE
                                 : m_cells[Seek(object)].slot;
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

    /// Removes an object that is there, and closes the gap behind it.
    void Remove(ObjectId object)
    {
        if (!m_slots.empty())
        {
            m_slots[object] = NONE;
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
        for (ObjectId object = 0; object < m_slots.size(); ++object)
        {
            if (m_slots[object] != NONE)
            {
                objects.push_back(object);
            }
        }
        return objects;
    }

  private:
    /// Cells for each object, at least. Nearly every search then ends at its first cell.
    static constexpr size_t SPARSENESS = 4;

    /// A place in the array.
    struct Cell
    {
        ObjectId object = 0; //!< If it is in use
        Slot slot = NONE;    //!< NONE if it is not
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
        }
    }

    /// Doubles the array, or leaves it for the one by object.
    void Grow()
    {
        const size_t size = size_t{1} << (64 - --m_shift);
        const bool isDense = m_objects * sizeof(Slot) <= size * sizeof(Cell);
        std::vector<Cell> old(isDense ? 0 : size);
        old.swap(m_cells);
        m_slots.resize(isDense ? m_objects : 0, NONE);
        m_mask = m_cells.size() - 1;
        for (const Cell& cell : old)
        {
            if (cell.slot != NONE)
            {
                Put(cell);
            }
        }
    }

    uint32_t m_objects;        //!< In the catalogue
    std::vector<Slot> m_slots; //!< By object, in place of the cells; or none
    std::vector<Cell> m_cells; //!< A power of two of them, or none
    size_t m_mask = 0;         //!< Their number less 1
    int m_shift = 62;          //!< 64 less its logarithm
    size_t m_count = 0;        //!< In use
};

} // namespace ns3::coopcache

#endif // COOP_SLOT_INDEX_H
