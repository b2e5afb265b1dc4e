// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_CATALOG_H
#define COOP_CATALOG_H

#include "ns3/coop-topology.h"

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace ns3::coopcache
{

class NameIndex;

/// Index of an object in a Catalog.
using ObjectId = uint32_t;

/**
 * \ingroup coop-cache
 * The properties of an object. Its bytes are never stored.
 */
struct ObjectInfo
{
    uint64_t size = 1; //!< The object's size in bytes
    /// The node of the origin, which always has the object. With NO_NODE, a cache must hold it.
    NodeId origin = NO_NODE;
    /// The most copies that the caches may hold. The origin's own does not count.
    std::optional<uint32_t> maxCopies{};
    double updateRate = 0; //!< How many times a second the object is updated
    /// The longest one-way delay that is allowed from a client to the copy that serves it.
    std::optional<double> maxLatencyMs{};
    /// The longest one-way delay that is allowed to any copy from the node where updates start,
    /// which Deployment::GetWriter() gives.
    std::optional<double> maxUpdateLatencyMs{};
    NodeId writer = NO_NODE; //!< The node where updates start if there is no origin
    /// The seconds until a copy that a request has left expires. With 0, CachingOptions::ttl
    /// applies.
    double ttl = 0;
};

/**
 * \ingroup coop-cache
 * The bytes of an object that a request asks for. By default these are all of them.
 */
struct ByteRange
{
    uint64_t offset = 0; //!< The number of bytes before the first that is wanted
    /// The number of bytes that are wanted. The range stops at the object's end.
    uint64_t length = UINT64_MAX;
};

/**
 * \ingroup coop-cache
 * The named objects that clients can ask for.
 */
class Catalog
{
  public:
    /// An empty catalogue.
    Catalog() = default;

    /// A catalogue of objects that are named o0, o1 and so on. All have the given size in bytes,
    /// and none has an origin yet.
    Catalog(uint32_t objects, uint64_t size);

    /**
     * Adds an object.
     * \return the id of the new object
     * \throws Error if the name is taken
     */
    ObjectId Add(const std::string& name, const ObjectInfo& info);

    /// \return the number of objects
    uint32_t GetNObjects() const;

    /// \return the object's name
    const std::string& GetName(ObjectId object) const;

    /// \return the object of that name, if there is one
    std::optional<ObjectId> FindObject(std::string_view name) const;

    /**
     * \return the object of that name
     * \throws Error if there is no such object; the message suggests a similar name
     */
    ObjectId GetObject(std::string_view name) const;

    /// \return the object's size, origin and limits
    const ObjectInfo& operator[](ObjectId object) const
    {
        return m_objects[object];
    }

    /// \return the object's size, origin and limits, which the caller may change
    ObjectInfo& operator[](ObjectId object)
    {
        return m_objects[object];
    }

    /**
     * Splits the objects into chunks, which are then cached, planned and pushed as objects of their
     * own. An object keeps its id and name for its first chunk, and a request for that id still
     * means the whole object. The other chunks get new ids, and names such as "video#1".
     *
     * \param chunkSize the size of a chunk in bytes; an object's last chunk may be smaller
     * \throws Error if the catalogue is split already, or would get too many entries
     */
    void SplitIntoChunks(uint64_t chunkSize);

    /// \return the size of a chunk in bytes, or 0 if the objects are not split
    uint64_t GetChunkSize() const
    {
        return m_chunkSize;
    }

    /// \return the number of objects before they were split into chunks. They have the lowest ids.
    uint32_t GetNWholeObjects() const;

    /// \return the number of an object's chunks, which is 1 unless it has been split
    uint32_t GetNChunks(ObjectId object) const;

    /// \return the id of the object's chunk with this index, counted from 0
    ObjectId GetChunk(ObjectId object, uint32_t index) const;

  private:
    /// Shares its index of names with the catalogue, so that a trace's names are stored once.
    friend struct TraceSurvey;

    std::vector<ObjectInfo> m_objects; //!< The properties of each object
    /// The names of the objects, or null without any. Copies of the catalogue share them until one
    /// adds an object.
    std::shared_ptr<NameIndex> m_names;
    uint64_t m_chunkSize = 0; //!< The bytes of a chunk; 0 unless the objects are split

    /// If the objects are split, the id of each whole object's second chunk. A last element holds
    /// the number of all ids.
    std::vector<ObjectId> m_laterChunks;
};

} // namespace ns3::coopcache

#endif // COOP_CATALOG_H
