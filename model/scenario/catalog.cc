// SPDX-License-Identifier: GPL-2.0-only

#include "model/base/text.h"
#include "name-index.h"

#include "ns3/coop-catalog.h"
#include "ns3/coop-error.h"

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <utility>

namespace ns3::coopcache
{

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
    if (m_names.use_count() != 1)
    {
        m_names = m_names ? std::make_shared<NameIndex>(*m_names) : std::make_shared<NameIndex>();
    }
    const NameKey key = NameKey::Of(name);
    if (m_names->Find(key, name) != NameIndex::NONE)
    {
        throw Error(Quote(name) + " is in the catalogue twice");
    }
    m_names->Add(key, name);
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
            split.Add(Concat(GetName(object), '#', offset / chunkSize), info);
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
    if (object >= GetNObjects())
    {
        throw std::out_of_range("the catalogue has no such object");
    }
    return m_names->GetNames()[object];
}

std::optional<ObjectId>
Catalog::FindObject(std::string_view name) const
{
    const ObjectId object = m_names ? m_names->Find(NameKey::Of(name), name) : NameIndex::NONE;
    return object == NameIndex::NONE ? std::nullopt : std::optional(object);
}

ObjectId
Catalog::GetObject(std::string_view name) const
{
    if (const auto object = FindObject(name))
    {
        return *object;
    }
    std::vector<std::string> names;
    if (m_names)
    {
        names.assign(m_names->GetNames().begin(), m_names->GetNames().end());
    }
    throw Error(Quote(name) + " is in neither the catalogue nor the demand" + Suggest(name, names));
}

} // namespace ns3::coopcache
