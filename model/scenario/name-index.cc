// SPDX-License-Identifier: GPL-2.0-only

#include "name-index.h"

#include "text.h"

#include "ns3/coop-error.h"

#include <algorithm>
#include <utility>

namespace ns3::coopcache
{

NameKey
NameKey::Of(std::string_view name)
{
    const std::optional<uint64_t> number = TryDigits(name);
    if (number && (name[0] != '0' || name.size() == 1))
    {
        return {*number, true};
    }
    return {std::hash<std::string_view>()(name), false};
}

ObjectId
NameIndex::Add(NameKey key, std::string_view name)
{
    std::string text = key.isNumber ? std::to_string(key.value) : std::string(name);
    if (m_names.size() == MAX_OBJECTS)
    {
        throw Error(Concat(Quote(text),
                           " is one too many: a catalogue can have ",
                           MAX_OBJECTS,
                           " objects"));
    }
    const ObjectId object = m_names.size();
    if (IsSmallNumber(key))
    {
        m_byNumber.resize(std::max<size_t>(m_byNumber.size(), key.value + 1), NONE);
        m_byNumber[key.value] = object;
    }
    else
    {
        if (2 * m_hashed++ >= m_cells.size())
        {
            Grow();
        }
        m_cells[Seek(key, name)] = {key.value, object, key.isNumber};
    }
    m_names.push_back(std::move(text));
    return object;
}

void
NameIndex::Grow()
{
    --m_shift;
    for (const Cell& cell : std::exchange(m_cells, LargeVector<Cell>(2 * m_cells.size())))
    {
        if (cell.object == NONE)
        {
            continue;
        }
        // The names all differ, so the first free place is right and no text has to be fetched.
        size_t place = GetHome(cell.value);
        while (m_cells[place].object != NONE)
        {
            place = (place + 1) & (m_cells.size() - 1);
        }
        m_cells[place] = cell;
    }
}

} // namespace ns3::coopcache
