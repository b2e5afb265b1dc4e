// SPDX-License-Identifier: GPL-2.0-only

#include "chunks.h"

#include <algorithm>

namespace ns3::coopcache
{

namespace
{

class PieceRequests : public RequestSource
{
  public:
    PieceRequests(const Catalog& catalog, std::unique_ptr<RequestSource> source)
        : m_catalog(catalog),
          m_source(std::move(source))
    {
    }

    std::optional<Request> Next() override
    {
        if (m_next == m_pieces.size())
        {
            const std::optional<Request> request = m_source->Next();
            if (!request)
            {
                return std::nullopt;
            }
            m_request = *request;
            m_pieces = ListPieces(m_catalog, request->object, m_source->GetRange());
            m_next = 0;
        }
        return Request{m_request.time, m_request.node, m_pieces[m_next++].chunk};
    }

  private:
    const Catalog& m_catalog;
    std::unique_ptr<RequestSource> m_source;
    Request m_request;
    std::vector<Piece> m_pieces;
    size_t m_next = 0;
};

} // namespace

uint64_t
GetWholeSize(const Catalog& catalog, ObjectId object)
{
    const uint32_t last = catalog.GetNChunks(object) - 1;
    return last * catalog.GetChunkSize() + catalog[catalog.GetChunk(object, last)].size;
}

std::vector<ObjectId>
ListChunks(const Catalog& catalog, ObjectId object)
{
    std::vector<ObjectId> chunks(catalog.GetNChunks(object));
    for (uint32_t index = 0; index < chunks.size(); ++index)
    {
        chunks[index] = catalog.GetChunk(object, index);
    }
    return chunks;
}

std::vector<Piece>
ListPieces(const Catalog& catalog, ObjectId object, ByteRange range)
{
    const uint64_t size = GetWholeSize(catalog, object);
    uint64_t offset = std::min(range.offset, size);
    const uint64_t end = offset + std::min(range.length, size - offset);
    if (catalog.GetNChunks(object) == 1 || offset == end)
    {
        return {{object, end - offset}};
    }
    std::vector<Piece> pieces;
    for (const uint64_t step = catalog.GetChunkSize(); offset < end; offset += pieces.back().bytes)
    {
        pieces.push_back({catalog.GetChunk(object, offset / step),
                          std::min(end - offset, step - offset % step)});
    }
    return pieces;
}

Demand
SpreadOverChunks(const Catalog& catalog, Demand demand)
{
    for (ObjectId object = 0; catalog.GetChunkSize() > 0 && object < catalog.GetNWholeObjects();
         ++object)
    {
        for (uint32_t index = 1; demand.IsRequested(object) && index < catalog.GetNChunks(object);
             ++index)
        {
            demand.CopyRates(object, catalog.GetChunk(object, index));
        }
    }
    return demand;
}

Demand
KeepFirstChunks(const Catalog& catalog, Demand demand)
{
    for (ObjectId chunk = catalog.GetNWholeObjects(); chunk < demand.GetNObjects(); ++chunk)
    {
        demand.Scale(chunk, 0);
    }
    return demand;
}

std::unique_ptr<RequestSource>
SplitRequests(const Catalog& catalog, std::unique_ptr<RequestSource> source)
{
    return catalog.GetChunkSize() > 0 ? std::make_unique<PieceRequests>(catalog, std::move(source))
                                      : std::move(source);
}

} // namespace ns3::coopcache
