// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_MESSAGES_H
#define COOP_MESSAGES_H

#include "model/caching/object-versions.h"
#include "model/caching/server-id.h"

#include "ns3/coop-metrics.h"

#include <cmath>
#include <functional>
#include <memory>
#include <optional>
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
        GET_IF_HELD, //!< Bytes of an object for a client, but only from the server's own copy
        PUSH,        //!< Bytes of an object for a cache; this counts as neither hit nor miss
        MESSAGE,     //!< Nothing: the query only delivers a control message in its body
    };

    Kind kind = GET;     //!< What is wanted
    ObjectId object = 0; //!< The object that is asked for
    uint64_t amount = 0; //!< The bytes of a GET; the ticket that names a push or a message
    uint32_t body = 0;   //!< The size of a message's body, which is sent as zeros
    /// A body with meaning, such as the RequestRoute of a GET; it replaces `body`
    std::string data{};
    /// Makes a GET conditional: the asker has this version, and wants a body only of a later one
    std::optional<uint32_t> heldVersion{};

    /// \return whether the query is conditional, and a copy of that version is no news to the asker
    bool IsMetBy(uint32_t version) const
    {
        return heldVersion && !IsOlder(*heldVersion, version);
    }

    /// \return the bytes that follow the query's header
    uint64_t GetBodyBytes() const
    {
        return data.empty() ? body : data.size();
    }
};

/// How the source of a push is to send it.
struct PushPace
{
    uint64_t bytes;     //!< The size of the whole push
    uint64_t frameBody; //!< The bytes of the object in each frame
    double seconds;     //!< The time that the whole push is to take
    double topRate;     //!< The bytes a second that the tightest limit on its route allows
    double roundTrip;   //!< Seconds until bytes are acknowledged, if nothing holds them up
    std::function<double(uint64_t body)>
        book;                 //!< Gives the seconds that a frame that is due must still wait
    bool isCancelled = false; //!< Whether the rest is no longer wanted
};

/// A part of an answer.
struct AnswerPart
{
    uint64_t bytes = 0;                   //!< The bytes of the object in this part
    bool last = true;                     //!< Whether this part ends the answer
    Outcome outcome = Outcome::COMPLETED; //!< Any value but COMPLETED ends the answer in failure
    ServerId servedBy{};                  //!< The server whose copy the bytes come from
    uint64_t roundTripNs = 0;         //!< The propagation delay from here to that server and back
    uint32_t version = 0;             //!< The version of the copy that is served
    std::shared_ptr<PushPace> pace{}; //!< The pace of a push; set only at its source
    /// Under HTTP's freshness, when the origin last sent or confirmed that version
    std::optional<double> confirmedAt{};
    bool isNotModified = false; //!< Whether this answers a conditional query without a body
    /// Whether the bytes are from a cache's copy, which `servedBy` has only confirmed
    bool isRevalidated = false;
    /// With flows, the time until which the bytes would keep arriving as packets, so that the wait
    /// for the next part is not taken for silence
    double flowsUntil = 0;

    /// \return the stamp of the copy that is served
    Stamp GetStamp() const
    {
        return {version, confirmedAt.value_or(0)};
    }

    /// \return the part that ends an answer in failure
    static AnswerPart Fail(Outcome outcome)
    {
        return {0, true, outcome};
    }
};

/// Takes the parts of one answer. It may be called before the call that it was passed to returns.
using Reply = std::function<void(const AnswerPart&)>;

/// Answers queries. Each answer gets exactly one last part.
using Service = std::function<void(const Query&, Reply)>;

} // namespace ns3::coopcache

#endif // COOP_MESSAGES_H
