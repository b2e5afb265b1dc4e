// SPDX-License-Identifier: GPL-2.0-only

#include "frame-header.h"

namespace ns3::coopcache
{

namespace
{

constexpr uint32_t QUERY = 0x80;
constexpr uint32_t LAST = 0x40;
constexpr uint32_t FROM_ORIGIN = 0x20;
constexpr uint32_t HAS_DATA = 0x20;
constexpr uint32_t OUTCOME = 0x1f;
constexpr uint64_t ROUND_TRIP = (uint64_t{1} << 40) - 1;

} // namespace

NS_OBJECT_ENSURE_REGISTERED(FrameHeader);

TypeId
FrameHeader::GetTypeId()
{
    static TypeId tid = TypeId("ns3::coopcache::FrameHeader")
                            .SetParent<Header>()
                            .SetGroupName("CoopCache")
                            .AddConstructor<FrameHeader>();
    return tid;
}

FrameHeader::FrameHeader(uint32_t stream, const Query& query)
    : m_stream(stream),
      m_query(query)
{
}

FrameHeader::FrameHeader(uint32_t stream, const AnswerPart& part)
    : m_stream(stream),
      m_part(part)
{
}

uint32_t
FrameHeader::GetStream() const
{
    return m_stream;
}

uint32_t
FrameHeader::GetBodySize() const
{
    return !m_query ? m_part.bytes : m_query->data.empty() ? m_query->body : m_query->data.size();
}

std::string*
FrameHeader::GetData()
{
    return m_query && !m_query->data.empty() ? &m_query->data : nullptr;
}

const std::optional<Query>&
FrameHeader::GetQuery() const
{
    return m_query;
}

const AnswerPart&
FrameHeader::GetPart() const
{
    return m_part;
}

TypeId
FrameHeader::GetInstanceTypeId() const
{
    return GetTypeId();
}

uint32_t
FrameHeader::GetSerializedSize() const
{
    return SIZE;
}

void
FrameHeader::Serialize(Buffer::Iterator start) const
{
    const uint32_t flags = m_query
                               ? QUERY | (m_query->data.empty() ? 0 : HAS_DATA) | m_query->kind
                               : (m_part.last ? LAST : 0) |
                                     (m_part.servedBy.role == ServerId::ORIGIN ? FROM_ORIGIN : 0) |
                                     static_cast<uint32_t>(m_part.outcome);
    start.WriteHtonU32(flags << 24 | GetBodySize());
    start.WriteHtonU32(m_stream);
    start.WriteHtonU32(m_query ? m_query->object : m_part.servedBy.node);
    start.WriteHtonU64(m_query ? m_query->amount
                               : uint64_t{m_part.version} << 40 |
                                     std::min(m_part.roundTripNs, ROUND_TRIP));
}

uint32_t
FrameHeader::Deserialize(Buffer::Iterator start)
{
    const uint32_t first = start.ReadNtohU32();
    const uint32_t flags = first >> 24;
    const uint32_t stream = start.ReadNtohU32();
    const uint32_t subject = start.ReadNtohU32();
    const uint64_t amount = start.ReadNtohU64();
    if (flags & QUERY)
    {
        *this = FrameHeader(stream,
                            Query{static_cast<Query::Kind>(flags & 3),
                                  subject,
                                  amount,
                                  first & 0xffffff,
                                  std::string(flags & HAS_DATA ? first & 0xffffff : 0, 0)});
    }
    else
    {
        *this = FrameHeader(
            stream,
            AnswerPart{first & 0xffffff,
                       (flags & LAST) != 0,
                       static_cast<Outcome>(flags & OUTCOME),
                       {subject, flags & FROM_ORIGIN ? ServerId::ORIGIN : ServerId::CACHE},
                       amount & ROUND_TRIP,
                       static_cast<uint32_t>(amount >> 40)});
    }
    return SIZE;
}

void
FrameHeader::Print(std::ostream& out) const
{
    out << "stream=" << m_stream;
    if (m_query)
    {
        out << " kind=" << m_query->kind << " object=" << m_query->object
            << " amount=" << m_query->amount;
    }
    else
    {
        out << " bytes=" << m_part.bytes << " last=" << m_part.last
            << " outcome=" << ToString(m_part.outcome);
    }
}

} // namespace ns3::coopcache
