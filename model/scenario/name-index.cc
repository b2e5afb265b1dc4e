// SPDX-License-Identifier: GPL-2.0-only

#include "name-index.h"

#include "model/base/text.h"

#include "ns3/coop-error.h"

#include <algorithm>
#include <mutex>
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
    const auto spell = [&] { return key.isNumber ? std::to_string(key.value) : std::string(name); };
    if (m_count == MAX_OBJECTS)
    {
        throw Error(Concat(Quote(spell()),
                           " is one too many: a catalogue can have ",
                           MAX_OBJECTS,
                           " objects"));
    }
    if (!key.isNumber && m_names.empty())
    {
        GetNames(); // spells the numbers that came before
    }
    if (!key.isNumber || !m_names.empty())
    {
        m_names.push_back(spell());
    }
    const ObjectId object = m_count++;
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
    return object;
}

const LargeVector<std::string>&
NameIndex::GetNames() const
{
    static std::mutex spelling; // copies of a catalogue share an index, perhaps between threads
    const std::lock_guard lock(spelling);
    if (m_names.size() == m_count)
    {
        return m_names;
    }
    m_names.resize(m_count);
    for (size_t number = 0; number < m_byNumber.size(); ++number)
    {
        if (m_byNumber[number] != NONE)
        {
            m_names[m_byNumber[number]] = std::to_string(number);
        }
    }
    for (const Cell& cell : m_cells)
    {
        if (cell.object != NONE)
        {
            m_names[cell.object] = std::to_string(cell.value);
        }
    }
    return m_names;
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
