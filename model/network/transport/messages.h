// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_MESSAGES_H
#define COOP_MESSAGES_H

#include "model/caching/server-id.h"

#include "ns3/coop-metrics.h"

#include <cmath>
#include <functional>
#include <memory>
#include <utility>

// The queries and answers that applications exchange, whether they cross the network or not.

namespace ns3::coopcache
{

/// What a server is asked.
struct Query
{
    /// What is wanted.
    enum Kind
    {
        GET,         //!< Bytes of an object for a client, from wherever the server can get them
        GET_IF_HELD, //!< The same, from its own copy or not at all
        PUSH,        //!< Bytes of an object for a cache; this counts as neither hit nor miss
        MESSAGE,     //!< Only that the body is taken
    };

    Kind kind = GET;     //!< What is wanted
    ObjectId object = 0; //!< Of what
    uint64_t amount = 0; //!< The bytes of a GET; the ticket that names a push or a message
    uint32_t body = 0;   //!< Zeros that a message carries
    std::string data{};  //!< Or bytes that mean something, such as the RequestRoute of a GET

    /// \return the bytes that follow the query's header
    uint64_t GetBodyBytes() const
    {
        return data.empty() ? body : data.size();
    }
};

/// How the source of a push is to send it.
struct PushPace
{
    uint64_t bytes;     //!< In all
    uint64_t frameBody; //!< In each frame
    double seconds;     //!< For all of them
    double topRate;     //!< Bytes a second that the tightest limit on its way allows
    double roundTrip;   //!< Seconds until bytes are acknowledged, if nothing holds them up
    std::function<double(uint64_t body)>
        book;                 //!< Gives the seconds that a frame that is due must still wait
    bool isCancelled = false; //!< Whether the rest is no longer wanted
};

/// A part of an answer.
struct AnswerPart
{
    /// Versions wrap around at this.
    static constexpr uint32_t VERSIONS = 1 << 24;

    uint64_t bytes = 0;                   //!< Of the body
    bool last = true;                     //!< Whether nothing follows
    Outcome outcome = Outcome::COMPLETED; //!< Anything else ends the answer
    ServerId servedBy{};                  //!< Whose copy this is
    uint64_t roundTripNs = 0;             //!< Propagation from here to that copy and back
    uint32_t version = 0;                 //!< Of that copy
    std::shared_ptr<PushPace> pace{};     //!< For a push, at its source

    /// \return the part that ends an answer in failure
    static AnswerPart Fail(Outcome outcome)
    {
        return {0, true, outcome};
    }
};

/// \return whether version a is before version b
inline bool
IsOlder(uint32_t a, uint32_t b)
{
    const uint32_t ahead = (b - a) % AnswerPart::VERSIONS;
    return ahead > 0 && ahead < AnswerPart::VERSIONS / 2;
}

/// Takes the parts of one answer. It may be called before the call that it was passed to returns.
using Reply = std::function<void(const AnswerPart&)>;

/// Answers queries. Each answer gets exactly one last part.
using Service = std::function<void(const Query&, Reply)>;

} // namespace ns3::coopcache

#endif // COOP_MESSAGES_H
