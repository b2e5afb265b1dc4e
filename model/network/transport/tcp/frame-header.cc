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
constexpr uint32_t IS_CONDITIONAL = 0x10;
constexpr uint32_t HAS_AGE = 0x10;
constexpr uint32_t OUTCOME = 0x0f;
constexpr uint64_t LOW_5_BYTES = (uint64_t{1} << 40) - 1;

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
FrameHeader::GetSize(uint8_t first)
{
    return (first & (QUERY | HAS_AGE)) == HAS_AGE ? LONGEST : WireFormat::FRAME_HEADER;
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
    return !query && part.confirmedAt ? LONGEST : WireFormat::FRAME_HEADER;
}

void
FrameHeader::Serialize(Buffer::Iterator start) const
{
    const uint32_t flags = query ? QUERY | (query->data.empty() ? 0 : HAS_DATA) |
                                       (query->heldVersion ? IS_CONDITIONAL : 0) | query->kind
                                 : (part.last ? LAST : 0) | (part.confirmedAt ? HAS_AGE : 0) |
                                       (part.servedBy.role == ServerId::ORIGIN ? FROM_ORIGIN : 0) |
                                       static_cast<uint32_t>(part.outcome);
    start.WriteHtonU32(flags << 24 | GetBodySize());
    start.WriteHtonU32(stream);
    start.WriteHtonU32(query ? query->object : part.servedBy.node);
    start.WriteHtonU64(query ? uint64_t{query->heldVersion.value_or(0)} << 40 | query->amount
                             : uint64_t{part.version} << 40 |
                                   std::min(part.roundTripNs, LOW_5_BYTES));
    if (!query && part.confirmedAt)
    {
        start.WriteHtonU64(std::llround(1e9 * *part.confirmedAt));
        start.WriteU8((part.isNotModified ? 1 : 0) | (part.isRevalidated ? 2 : 0));
    }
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
        if (flags & IS_CONDITIONAL)
        {
            query->heldVersion = amount >> 40;
            query->amount &= LOW_5_BYTES;
        }
    }
    else
    {
        const ServerId server{subject, flags & FROM_ORIGIN ? ServerId::ORIGIN : ServerId::CACHE};
        const auto version = static_cast<uint32_t>(amount >> 40);
        part = {body,
                (flags & LAST) != 0,
                Outcome(flags & OUTCOME),
                server,
                amount & LOW_5_BYTES,
                version};
        if (flags & HAS_AGE)
        {
            part.confirmedAt = start.ReadNtohU64() / 1e9;
            const uint8_t marks = start.ReadU8();
            part.isNotModified = (marks & 1) != 0;
            part.isRevalidated = (marks & 2) != 0;
        }
    }
    return GetSerializedSize();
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
