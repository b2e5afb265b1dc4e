// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_OBJECT_VERSIONS_H
#define COOP_OBJECT_VERSIONS_H

#include "model/network/transport/messages.h"

namespace ns3::coopcache
{

/// The latest version of each object, which is the one at its origin. Each CacheStore has the
/// versions of its own copies.
class ObjectVersions
{
  public:
    /// \return the object's latest version, which is 0 before its first update
    uint32_t Get(ObjectId object) const
    {
        const auto version = m_versions.find(object);
        return version == m_versions.end() ? 0 : version->second;
    }

    /// Gives the object a new version.
    void Renew(ObjectId object)
    {
        uint32_t& version = m_versions[object];
        version = (version + 1) % AnswerPart::VERSIONS;
    }

  private:
    std::map<ObjectId, uint32_t> m_versions; //!< Lists only objects that have been updated
};

} // namespace ns3::coopcache

#endif // COOP_OBJECT_VERSIONS_H
