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
 * What is known of an object. Its body is never stored.
 */
struct ObjectInfo
{
    uint64_t size = 1;                    //!< Bytes
    NodeId origin = NO_NODE;              //!< Always has it. Without one, some cache must hold it.
    std::optional<uint32_t> maxCopies{};  //!< Most copies in caches; the origin's does not count
    double updateRate = 0;                //!< Writes a second
    std::optional<double> maxLatencyMs{}; //!< Longest one-way delay from a client to its copy
    /// Longest one-way delay to a copy from where updates start; see Deployment::GetWriter()
    std::optional<double> maxUpdateLatencyMs{};
    NodeId writer = NO_NODE; //!< Where updates start if there is no origin
    double ttl = 0; //!< Seconds until a copy that a request has left expires; 0 for the run's TTL
};

/**
 * \ingroup coop-cache
 * The bytes of an object that a request asks for. By default these are all of them.
 */
struct ByteRange
{
    uint64_t offset = 0;          //!< The number of bytes before the first that is wanted
    uint64_t length = UINT64_MAX; //!< How many are wanted; the range stops at the object's end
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

    /// A catalogue of objects o0, o1, ... of one size in bytes, as yet without an origin.
    Catalog(uint32_t objects, uint64_t size);

    /**
     * \return the new object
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
     * \throws Error that suggests a similar name
     */
    ObjectId GetObject(std::string_view name) const;

    /// \return the object's data
    const ObjectInfo& operator[](ObjectId object) const
    {
        return m_objects[object];
    }

    /// \return the object's data, to be changed
    ObjectInfo& operator[](ObjectId object)
    {
        return m_objects[object];
    }

    /**
     * Splits the objects into chunks, which are then cached, planned and pushed as objects of their
     * own. An object keeps its id and name for its first chunk, and a request for that id still
     * means the whole object. The other chunks get new ids, and names such as "video#1".
     *
     * \param chunkSize the bytes of each chunk but an object's last
     * \throws Error if the catalogue is split already, or would get too many entries
     */
    void SplitIntoChunks(uint64_t chunkSize);

    /// \return the size that SplitIntoChunks() was given, or 0
    uint64_t GetChunkSize() const
    {
        return m_chunkSize;
    }

    /// \return the number of objects without their later chunks. These have the lowest ids.
    uint32_t GetNWholeObjects() const;

    /// \return the number of an object's chunks, which is 1 unless it has been split
    uint32_t GetNChunks(ObjectId object) const;

    /// \return the id of one of those chunks, counted from 0
    ObjectId GetChunk(ObjectId object, uint32_t index) const;

  private:
    friend struct TraceSurvey;

    std::vector<ObjectInfo> m_objects; //!< The data of the objects, by id
    /// The names of the objects, or null without any. Copies of the catalogue share them until one
    /// adds an object.
    std::shared_ptr<NameIndex> m_names;
    uint64_t m_chunkSize = 0; //!< 0 unless the objects are split

    /// If they are: for each whole object the id of its second chunk, and then the number of ids.
    std::vector<ObjectId> m_laterChunks;
};

} // namespace ns3::coopcache

#endif // COOP_CATALOG_H
