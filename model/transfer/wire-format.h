// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_WIRE_FORMAT_H
#define COOP_WIRE_FORMAT_H

#include <cstdint>

namespace ns3::coopcache
{

/// The settings of TCP that decide how long a transfer takes, and the sizes of what it sends.
struct WireFormat
{
    static constexpr uint32_t PACKET_HEADERS = 42; //!< Bytes of TCP, IPv4 and PPP, without options
    static constexpr uint32_t FRAME_HEADER = 20; //!< Bytes before each query and piece of an answer
    /// The longest body of a frame. Answers that share a connection take turns frame by frame.
    static constexpr uint32_t MAX_BODY = 16 * 1024;

    /// The bytes of data in a TCP segment. With one TCP option, the default fills a packet of 1,500
    /// bytes.
    uint32_t segmentSize = 1448;
    uint32_t initialWindow = 10; //!< Segments that a new connection may send at once
    uint32_t window = 4 << 20;   //!< Bytes that the socket buffers let a connection have under way

    /// \return the bytes on the wire of a body that goes in full frames, with all headers
    double GetFramedBytes(uint64_t body) const;

    /// \return the body of a push's full frame, which fills about 6 kB of whole segments
    uint64_t GetFrameBody() const;

    /// \return the most bytes that go from the source to the cache, for a push of `payload` bytes
    double GetDataBytes(uint64_t payload) const;

    /// \return the most bytes that go back: the query, and an acknowledgement for every second
    /// segment of a frame
    double GetAckBytes(uint64_t payload) const;
};

} // namespace ns3::coopcache

#endif // COOP_WIRE_FORMAT_H
