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
 *   Bits 0-4 are the kind or the outcome.
 * - Bytes 1-3: the size of the body.
 * - Bytes 4-7: the stream.
 * - Bytes 8-11: a query's object, or the node whose copy a part is of.
 * - Bytes 12-19: a query's amount; or the copy's version in 3 bytes, and the round trip in ns in 5.
 */
class FrameHeader : public Header
{
  public:
    /// Bytes on the wire.
    static constexpr uint32_t SIZE = WireFormat::FRAME_HEADER;

    /// The longest body.
    static constexpr uint32_t MAX_BODY = WireFormat::MAX_BODY;

    /// \return the TypeId
    static TypeId GetTypeId();

    /// A header to be deserialised.
    FrameHeader() = default;

    /// The frame of a query.
    FrameHeader(uint32_t stream, const Query& query);

    /// The frame of a part of at most MAX_BODY bytes.
    FrameHeader(uint32_t stream, const AnswerPart& part);

    /// \return the stream
    uint32_t GetStream() const;

    /// \return the bytes of body that follow
    uint32_t GetBodySize() const;

    /// \return the query, if this is the frame of one
    const std::optional<Query>& GetQuery() const;

    /// \return the query's data, to be filled in from the body; null if the body is zeros
    std::string* GetData();

    /// \return the part, which has no bytes in the frame of a query
    const AnswerPart& GetPart() const;

    TypeId GetInstanceTypeId() const override;
    uint32_t GetSerializedSize() const override;
    void Serialize(Buffer::Iterator start) const override;
    uint32_t Deserialize(Buffer::Iterator start) override;
    void Print(std::ostream& out) const override;

  private:
    uint32_t m_stream = 0;        //!< Chosen by the side that asks
    std::optional<Query> m_query; //!< Either this
    AnswerPart m_part;            //!< or this
};

} // namespace ns3::coopcache

#endif // COOP_FRAME_HEADER_H
