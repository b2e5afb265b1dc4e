// SPDX-License-Identifier: GPL-2.0-only

// A block starts with its numbers of entries and bytes. Each entry has a word with its flags and
// its object, and then only the members that differ from the entry before it.

#include "recording.h"

#include "model/scenario/name-index.h"

#include "ns3/coop-error.h"

#include <cstring>

namespace ns3::coopcache
{

namespace
{

struct BlockHeader
{
    uint32_t entries;
    uint32_t bytes;
};

/// The flags of an entry, whose two lowest bits are its operation.
constexpr uint8_t OPERATION_BITS = 3;
constexpr uint8_t HAS_TIME = 4;
constexpr uint8_t HAS_NODE = 8;
constexpr uint8_t HAS_RANGE = 16;
constexpr int FLAG_BITS = 5;
static_assert(NameIndex::MAX_OBJECTS <= UINT32_MAX >> FLAG_BITS);

template <typename Value>
void
PutValue(char*& to, const Value& value)
{
    std::memcpy(to, &value, sizeof(value));
    to += sizeof(value);
}

template <typename Value>
void
TakeValue(const char*& from, Value& value)
{
    std::memcpy(&value, from, sizeof(value));
    from += sizeof(value);
}

/// \return the entries as a block, which is kept in the buffer
std::string_view
PackBlock(const std::vector<TraceEntry>& entries, std::string& buffer)
{
    buffer.resize(
        std::max(buffer.size(), sizeof(BlockHeader) + entries.size() * sizeof(TraceEntry)));
    char* next = buffer.data() + sizeof(BlockHeader);
    Request last;
    for (const auto& [request, operation, range] : entries)
    {
        const uint8_t flags =
            operation | (request.time != last.time ? HAS_TIME : 0) |
            (request.node != last.node ? HAS_NODE : 0) |
            (range.offset > 0 || range.length != ByteRange().length ? HAS_RANGE : 0);
        PutValue(next, request.object << FLAG_BITS | flags);
        if ((flags & HAS_TIME) != 0)
        {
            PutValue(next, request.time);
        }
        if ((flags & HAS_NODE) != 0)
        {
            PutValue(next, request.node);
        }
        if ((flags & HAS_RANGE) != 0)
        {
            PutValue(next, range);
        }
        last = request;
    }
    const size_t size = next - buffer.data();
    next = buffer.data();
    PutValue(next,
             BlockHeader{static_cast<uint32_t>(entries.size()),
                         static_cast<uint32_t>(size - sizeof(BlockHeader))});
    return {buffer.data(), size};
}

} // namespace

bool
Recording::Append(const std::vector<TraceEntry>& entries)
{
    constexpr size_t mostInMemory = 4 << 20;
    const std::string_view block = PackBlock(entries, m_block);
    if (m_start.size() < mostInMemory)
    {
        m_start.append(block);
        return true;
    }
    try
    {
        if (!m_rest)
        {
            m_rest = std::make_unique<TemporaryFile>();
            m_mostBytes = m_rest->GetFreeSpace() / 2;
        }
        if (m_rest->GetSize() + block.size() > m_mostBytes)
        {
            return false;
        }
        m_rest->Append(block);
        return true;
    }
    catch (const Error&)
    {
        return false;
    }
}

const char*
Recording::Reader::Take(size_t count)
{
    const std::string& start = m_recording.m_start;
    const uint64_t offset = m_offset;
    m_offset += count;
    if (m_offset <= start.size())
    {
        return start.data() + offset;
    }
    m_buffer.resize(std::max(m_buffer.size(), count));
    if (m_recording.m_rest->Read(offset - start.size(), m_buffer.data(), count) != count)
    {
        throw Error("the temporary copy of the trace is cut off");
    }
    return m_buffer.data();
}

bool
Recording::Reader::Read(std::vector<TraceEntry>& entries)
{
    if (m_offset ==
        m_recording.m_start.size() + (m_recording.m_rest ? m_recording.m_rest->GetSize() : 0))
    {
        return false;
    }
    BlockHeader header{};
    std::memcpy(&header, Take(sizeof(header)), sizeof(header));
    const char* next = Take(header.bytes);
    entries.resize(header.entries);
    double time = Request().time;
    NodeId node = Request().node;
    for (TraceEntry& entry : entries)
    {
        uint32_t flags = 0;
        TakeValue(next, flags);
        entry.request.object = flags >> FLAG_BITS;
        if ((flags & HAS_TIME) != 0)
        {
            TakeValue(next, time);
        }
        if ((flags & HAS_NODE) != 0)
        {
            TakeValue(next, node);
        }
        entry.request.time = time;
        entry.request.node = node;
        entry.operation = static_cast<TraceRecord::Operation>(flags & OPERATION_BITS);
        entry.range = {};
        if ((flags & HAS_RANGE) != 0)
        {
            TakeValue(next, entry.range);
        }
    }
    return true;
}

} // namespace ns3::coopcache
