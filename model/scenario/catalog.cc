// SPDX-License-Identifier: GPL-2.0-only

#include "text.h"

#include "ns3/coop-catalog.h"
#include "ns3/coop-error.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace ns3::coopcache
{

namespace
{

/// Marks a free place in the index.
constexpr ObjectId FREE = UINT32_MAX;

constexpr uint32_t MAX_OBJECTS = 100'000'000;

uint32_t
HashName(std::string_view name)
{
    return std::hash<std::string_view>()(name);
}

} // namespace

Catalog::Catalog(uint32_t objects, uint64_t size)
{
    for (ObjectId object = 0; object < objects; ++object)
    {
        Add("o" + std::to_string(object), {size});
    }
}

ObjectId
Catalog::Add(const std::string& name, const ObjectInfo& info)
{
    if (m_chunkSize > 0)
    {
        throw Error(
            Quote(name) +
            " is not in the catalogue, which takes no new objects once it is split into chunks");
    }
    if (GetNObjects() == MAX_OBJECTS)
    {
        throw Error(Concat(Quote(name),
                           " is one too many: a catalogue can have ",
                           MAX_OBJECTS,
                           " objects"));
    }
    if (2 * m_objects.size() >= m_index.size())
    {
        const size_t size = std::max<size_t>(2 * m_index.size(), 16);
        for (const auto& entry : std::exchange(m_index, {size, {0, FREE}}))
        {
            if (entry.second != FREE)
            {
                m_index[Seek(m_names[entry.second], entry.first)] = entry;
            }
        }
    }
    const uint32_t hash = HashName(name);
    auto& entry = m_index[Seek(name, hash)];
    if (entry.second != FREE)
    {
        throw Error(Quote(name) + " is in the catalogue twice");
    }
    entry = {hash, GetNObjects()};
    m_names.push_back(name);
    m_objects.push_back(info);
    return GetNObjects() - 1;
}

uint32_t
Catalog::GetNObjects() const
{
    return m_objects.size();
}

void
Catalog::SplitIntoChunks(uint64_t chunkSize)
{
    if (chunkSize == 0 || m_chunkSize > 0)
    {
        throw Error("a catalogue is split once, into chunks of at least one byte");
    }
    // The planner and the caches keep tables by chunk, so the limit is well below that on objects.
    constexpr double most = 2e7;
    double chunks = 0;
    for (const ObjectInfo& info : m_objects)
    {
        chunks += std::ceil(1.0 * info.size / chunkSize);
    }
    if (chunks > most + GetNObjects())
    {
        throw Error(Concat("a chunk size of ",
                           Plural(chunkSize, "byte"),
                           " makes ",
                           Fixed(chunks, 0),
                           " chunks, and at most ",
                           Fixed(most, 0),
                           " are allowed; choose larger chunks"));
    }
    Catalog split = *this;
    for (ObjectId object = 0; object < GetNObjects(); ++object)
    {
        split.m_laterChunks.push_back(split.GetNObjects());
        ObjectInfo info = m_objects[object];
        for (uint64_t offset = chunkSize; offset < m_objects[object].size; offset += chunkSize)
        {
            info.size = std::min(chunkSize, m_objects[object].size - offset);
            split.Add(Concat(m_names[object], '#', offset / chunkSize), info);
        }
        split[object].size = std::min(chunkSize, m_objects[object].size);
    }
    split.m_laterChunks.push_back(split.GetNObjects());
    split.m_chunkSize = chunkSize;
    *this = std::move(split);
}

uint32_t
Catalog::GetNWholeObjects() const
{
    return m_chunkSize > 0 ? m_laterChunks.size() - 1 : GetNObjects();
}

uint32_t
Catalog::GetNChunks(ObjectId object) const
{
    return object + 1 < m_laterChunks.size() ? 1 + m_laterChunks[object + 1] - m_laterChunks[object]
                                             : 1;
}

ObjectId
Catalog::GetChunk(ObjectId object, uint32_t index) const
{
    if (index >= GetNChunks(object))
    {
        throw Error(Concat(Quote(GetName(object)), " has no chunk ", index));
    }
    return index == 0 ? object : m_laterChunks[object] + index - 1;
}

const std::string&
Catalog::GetName(ObjectId object) const
{
    return m_names.at(object);
}

std::optional<ObjectId>
Catalog::FindObject(std::string_view name) const
{
    const ObjectId object = m_index.empty() ? FREE : m_index[Seek(name, HashName(name))].second;
    return object == FREE ? std::nullopt : std::optional(object);
}

size_t
Catalog::Seek(std::string_view name, uint32_t hash) const
{
    const size_t mask = m_index.size() - 1;
    size_t place = hash & mask;
    while (m_index[place].second != FREE &&
           (m_index[place].first != hash || m_names[m_index[place].second] != name))
    {
        place = (place + 1) & mask;
    }
    return place;
}

ObjectId
Catalog::GetObject(std::string_view name) const
{
    if (const auto object = FindObject(name))
    {
        return *object;
    }
    throw Error(Quote(name) + " is in neither the catalogue nor the demand" +
                Suggest(name, m_names));
}

} // namespace ns3::coopcache
