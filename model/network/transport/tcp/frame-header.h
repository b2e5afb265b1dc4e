// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_FRAME_HEADER_H
#define COOP_FRAME_HEADER_H

#include "model/network/transport/messages.h"
#include "model/transfer/wire-format.h"

#include "ns3/header.h"

namespace ns3::coopcache
{

/**
 * Starts each frame on a connection. The side that connected sends a frame for each query; the
 * other answers with parts, whose bodies follow their headers. A stream number ties them together.
 *
 * - Byte 0: bit 7 marks a query, 6 the last part, and 5 a query's data or a part from an origin.
 *   Bit 4 marks a conditional query, or a part with an age. Bits 0-3 are the kind or the outcome.
 * - Bytes 1-3: the size of the body.
 * - Bytes 4-7: the stream.
 * - Bytes 8-11: a query's object, or the node whose copy a part is of.
 * - Bytes 12-19: a query's amount, whose first 3 bytes are the version if it is conditional; or the
 * copy's version in 3 bytes, and the round trip in ns in 5.
 * - Only in a part with an age, bytes 20-27: the time from which the age counts. Byte 28: bit 0
 * marks an answer without a body, and bit 1 a body from a revalidated copy.
 */
struct FrameHeader : Header
{
    /// \return the TypeId
    static TypeId GetTypeId();

    /// The bytes of a header with an age.
    static constexpr uint32_t LONGEST = WireFormat::FRAME_HEADER + 9;

    /// \return the size of the header that starts with this byte
    static uint32_t GetSize(uint8_t first);

    /// \return the bytes of body that follow
    uint32_t GetBodySize() const;

    TypeId GetInstanceTypeId() const override;
    uint32_t GetSerializedSize() const override;
    void Serialize(Buffer::Iterator start) const override;
    uint32_t Deserialize(Buffer::Iterator start) override;
    void Print(std::ostream& out) const override;

    uint32_t stream = 0;        //!< Ties an answer to its query; chosen by the side that asks
    std::optional<Query> query; //!< The query, if the frame carries one
    /// The part of an answer, if the frame has no query; at most WireFormat::MAX_BODY bytes
    AnswerPart part;
};

} // namespace ns3::coopcache

#endif // COOP_FRAME_HEADER_H
