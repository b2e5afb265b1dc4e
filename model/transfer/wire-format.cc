// SPDX-License-Identifier: GPL-2.0-only

#include "wire-format.h"

#include <cmath>

namespace ns3::coopcache
{

namespace
{

/// A packet's headers with TCP's timestamps, which a user may turn on.
constexpr uint32_t MOST_HEADERS = WireFormat::PACKET_HEADERS + 12;

/// \return the sum of count(segments) over the frames of a payload
template <typename Count>
double
AddUpFrames(const WireFormat& wire, uint64_t payload, const Count& count)
{
    const auto countFrame = [&](uint64_t body) {
        return body == 0
                   ? 0
                   : count(std::ceil((body + 1.0 * WireFormat::FRAME_HEADER) / wire.segmentSize));
    };
    const uint64_t full = payload / wire.GetFrameBody();
    return full * countFrame(wire.GetFrameBody()) + countFrame(payload % wire.GetFrameBody());
}

} // namespace

double
WireFormat::GetFramedBytes(uint64_t body) const
{
    const uint64_t frames = body == 0 ? 1 : (body + MAX_BODY - 1) / MAX_BODY;
    const uint64_t bytes = body + frames * FRAME_HEADER;
    const uint64_t packets = (bytes + segmentSize - 1) / segmentSize;
    return bytes + packets * PACKET_HEADERS;
}

uint64_t
WireFormat::GetFrameBody() const
{
    const uint64_t pairs = (2896 + segmentSize - 1) / segmentSize;
    return 2 * pairs * segmentSize - FRAME_HEADER;
}

double
WireFormat::GetDataBytes(uint64_t payload) const
{
    return payload + AddUpFrames(*this, payload, [](double segments) {
               return FRAME_HEADER + segments * MOST_HEADERS;
           });
}

double
WireFormat::GetAckBytes(uint64_t payload) const
{
    return FRAME_HEADER + MOST_HEADERS + AddUpFrames(*this, payload, [](double segments) {
               return std::ceil(segments / 2) * MOST_HEADERS;
           });
}

} // namespace ns3::coopcache
