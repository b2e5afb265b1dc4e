// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_CHUNKS_H
#define COOP_CHUNKS_H

// Requests for ranges of bytes, and for objects that are split into chunks.

#include "ns3/coop-requests.h"

namespace ns3::coopcache
{

/// The bytes that a request wants of one chunk, or of an object that is not split.
struct Piece
{
    ObjectId chunk; //!< The id of the chunk or object in the catalogue
    uint64_t bytes; //!< How many of its bytes the request wants
};

/// \return the bytes of all of an object's chunks
uint64_t GetWholeSize(const Catalog& catalog, ObjectId object);

/// \return the ids of an object's chunks
std::vector<ObjectId> ListChunks(const Catalog& catalog, ObjectId object);

/// \return what a request wants, in order. A range without bytes has one empty piece.
std::vector<Piece> ListPieces(const Catalog& catalog, ObjectId object, ByteRange range);

/// \return whether a cache that lacks the piece fetches all of its chunk or object, and so may keep
/// a copy. Without chunks, a range passes through, because the object may be far larger.
inline bool
FillsCaches(const Catalog& catalog, Piece piece)
{
    return piece.bytes == catalog[piece.chunk].size ||
           (catalog.GetChunkSize() > 0 && piece.bytes > 0);
}

/// \return the demand for chunks that requests for whole objects make
Demand SpreadOverChunks(const Catalog& catalog, Demand demand);

/// \return the demand for whole objects from which SpreadOverChunks() has made this one
Demand KeepFirstChunks(const Catalog& catalog, Demand demand);

/// \return a request for each piece of the source's requests. The catalogue must outlive it.
std::unique_ptr<RequestSource> SplitRequests(const Catalog& catalog,
                                             std::unique_ptr<RequestSource> source);

} // namespace ns3::coopcache

#endif // COOP_CHUNKS_H
