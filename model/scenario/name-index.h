// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_NAME_INDEX_H
#define COOP_NAME_INDEX_H

#include "model/base/hash.h"
#include "model/base/large-tables.h"

#include "ns3/coop-catalog.h"

namespace ns3::coopcache
{

/// What a name is looked up by. A name that is a plain number is found without comparing any text.
struct NameKey
{
    uint64_t value = 0;    //!< The number, or else a hash of the text
    bool isNumber = false; //!< Whether the name is that number in decimal, without leading zeros

    /// \return the key of a name
    static NameKey Of(std::string_view name);
};

/// The names of a catalogue's objects, and a hash table that finds an object by its name. Every
/// request of a trace is looked up here, so the table is one array that can be prefetched. Many
/// traces number their objects from 0 or 1, so a small number needs no hashing at all.
class NameIndex
{
  public:
    /// Stands for a name that is not in the index.
    static constexpr ObjectId NONE = UINT32_MAX;

    /// The most objects that a catalogue can have.
    static constexpr ObjectId MAX_OBJECTS = 100'000'000;

    /// \return the object of a name, or NONE. The text may be empty if the key is a number.
    ObjectId Find(NameKey key, std::string_view name) const
    {
        if (IsSmallNumber(key))
        {
            return key.value < m_byNumber.size() ? m_byNumber[key.value] : NONE;
        }
        return m_cells[Seek(key, name)].object;
    }

    /// Adds a name that is not there, as the next object. The text may be empty if the key is a
    /// number. \return that object. \throws Error if there are too many
    ObjectId Add(NameKey key, std::string_view name);

    /// Starts to load the place where a search for the key begins into the processor's cache.
    void Prefetch(NameKey key) const
    {
        if (key.value < m_byNumber.size())
        {
            PrefetchValue(&m_byNumber[key.value]);
            return;
        }
        PrefetchValue(&m_cells[GetHome(key.value)]);
    }

    /// \return the number of names
    size_t GetCount() const
    {
        return m_count;
    }

    /// \return the names, by object. While all are numbers, they become text only at this call.
    const LargeVector<std::string>& GetNames() const;

  private:
    /// A place in the table.
    struct Cell
    {
        uint64_t value = 0;     //!< The value of the name's key
        ObjectId object = NONE; //!< The object that has the name; NONE if the place is free
        bool isNumber = false;  //!< Whether the name is that value
    };

    /// \return whether the key belongs in m_byNumber, whose size this limits to 16 MB
    static bool IsSmallNumber(NameKey key)
    {
        return key.isNumber && key.value < 1 << 22;
    }

    /// \return the place where a search for a key with that value begins
    size_t GetHome(uint64_t value) const
    {
        return Hash(value) >> m_shift;
    }

    /// \return the place of the name, or the free one where it belongs
    size_t Seek(NameKey key, std::string_view name) const
    {
        for (size_t place = GetHome(key.value);; place = (place + 1) & (m_cells.size() - 1))
        {
            const Cell& cell = m_cells[place];
            if (cell.object == NONE || (cell.value == key.value && cell.isNumber == key.isNumber &&
                                        (key.isNumber || m_names[cell.object] == name)))
            {
                return place;
            }
        }
    }

    /// Doubles the table.
    void Grow();

    size_t m_count = 0; //!< The number of names
    /// The names, by object. It is empty while all are numbers and nobody has asked for their text.
    mutable LargeVector<std::string> m_names;
    LargeVector<ObjectId> m_byNumber; //!< The object that each small number names, or NONE
    size_t m_hashed = 0;              //!< The number of the other names, which are in the table
    LargeVector<Cell> m_cells = LargeVector<Cell>(2); //!< The table, which is at most half full
    int m_shift = 63;                                 //!< 64 less the logarithm of the table's size
};

} // namespace ns3::coopcache

#endif // COOP_NAME_INDEX_H
