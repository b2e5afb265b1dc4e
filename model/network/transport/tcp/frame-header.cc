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

uint32_t
FrameHeader::GetBodySize() const
{
    return query ? query->GetBodyBytes() : part.bytes;
}

TypeId
FrameHeader::GetInstanceTypeId() const
{
    return GetTypeId();
}

uint32_t
FrameHeader::GetSerializedSize() const
{
    return WireFormat::FRAME_HEADER;
}

void
FrameHeader::Serialize(Buffer::Iterator start) const
{
    const uint32_t flags = query ? QUERY | (query->data.empty() ? 0 : HAS_DATA) | query->kind
                                 : (part.last ? LAST : 0) |
                                       (part.servedBy.role == ServerId::ORIGIN ? FROM_ORIGIN : 0) |
                                       static_cast<uint32_t>(part.outcome);
    start.WriteHtonU32(flags << 24 | GetBodySize());
    start.WriteHtonU32(stream);
    start.WriteHtonU32(query ? query->object : part.servedBy.node);
    start.WriteHtonU64(query
                           ? query->amount
                           : uint64_t{part.version} << 40 | std::min(part.roundTripNs, ROUND_TRIP));
}

uint32_t
FrameHeader::Deserialize(Buffer::Iterator start)
{
    const uint32_t first = start.ReadNtohU32();
    const uint32_t flags = first >> 24;
    const uint32_t body = first & 0xffffff;
    stream = start.ReadNtohU32();
    const uint32_t subject = start.ReadNtohU32();
    const uint64_t amount = start.ReadNtohU64();
    query.reset();
    if (flags & QUERY)
    {
        query = Query{static_cast<Query::Kind>(flags & 3),
                      subject,
                      amount,
                      body,
                      std::string(flags & HAS_DATA ? body : 0, 0)};
    }
    else
    {
        const ServerId server{subject, flags & FROM_ORIGIN ? ServerId::ORIGIN : ServerId::CACHE};
        const auto version = static_cast<uint32_t>(amount >> 40);
        part = {body,
                (flags & LAST) != 0,
                Outcome(flags & OUTCOME),
                server,
                amount & ROUND_TRIP,
                version};
    }
    return WireFormat::FRAME_HEADER;
}

void
FrameHeader::Print(std::ostream& out) const
{
    out << "stream=" << stream;
    if (query)
    {
        out << " kind=" << query->kind << " object=" << query->object
            << " amount=" << query->amount;
    }
    else
    {
        out << " bytes=" << part.bytes << " last=" << part.last
            << " outcome=" << ToString(part.outcome);
    }
}

} // namespace ns3::coopcache
