// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_SERVED_PIECE_H
#define COOP_SERVED_PIECE_H

#include "model/caching/stores/store.h"
#include "model/scenario/chunks.h"
#include "object-versions.h"
#include "server-id.h"

namespace ns3::coopcache
{

/// What a server can do with a request for an object.
enum class CopyState
{
    ABSENT,  //!< It has no copy
    FRESH,   //!< It may send its copy
    STALE,   //!< It may send its expired copy, and revalidates it meanwhile
    EXPIRED, //!< It must revalidate its copy first
};

/// One piece of a request that has been served without packets.
struct ServedPiece
{
    /// A server that was asked for the piece, when an expired copy was met.
    struct Step
    {
        ServerId server;    //!< The server
        CopyState state;    //!< What it had when it was asked
        Stamp stamp;        //!< The stamp of its copy then, if it had one
        uint64_t asked = 0; //!< The bytes that it was asked for
        bool confirms =
            false; //!< Whether it answered without a body, because the asker had the version
    };

    RequestRoute route;       //!< The servers that it asked
    Piece piece{};            //!< The chunk, and the bytes that the client wants of it
    bool fillsCaches = false; //!< Whether the caches that missed fetched all of the chunk
    /// The index of the stop that had it, or the number of stops. With steps, it is the index of
    /// the last step that the client waited for.
    size_t server = 0;
    /// Empty unless a copy was revalidated. Otherwise it has all servers that were asked, in turn.
    std::vector<Step> steps{};
    ServerId sender{};    //!< The server whose copy the client's bytes are of
    Reading reading{};    //!< Where that server has read them from
    uint32_t version = 0; //!< The version that the client has got

    /// \return the server that was asked at that index
    ServerId GetServer(size_t index) const
    {
        return !steps.empty() ? steps[index].server
               : index < route.stops.size()
                   ? ServerId{route.stops[index]}
                   : ServerId{route.source, route.isPinned ? ServerId::CACHE : ServerId::ORIGIN};
    }
};

} // namespace ns3::coopcache

#endif // COOP_SERVED_PIECE_H
