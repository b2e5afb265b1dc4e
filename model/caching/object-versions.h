// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_OBJECT_VERSIONS_H
#define COOP_OBJECT_VERSIONS_H

#include "ns3/coop-catalog.h"

namespace ns3::coopcache
{

/// What goes with a copy wherever it is sent.
struct Stamp
{
    uint32_t version = 0; //!< The object's version, which is 0 until it is updated
    /// When the origin last sent or confirmed that version. The copy's age counts from then.
    double time = 0;
};

/// The latest version of each object, which is the one at its origin. Each CacheStore has the
/// versions of its own copies.
class ObjectVersions
{
  public:
    /// The number of distinct versions, after which version numbers wrap around to 0.
    static constexpr uint32_t COUNT = 1 << 24;

    /// \return the object's latest version, which is 0 before its first update
    uint32_t Get(ObjectId object) const
    {
        return object < m_versions.size() ? m_versions[object] : 0;
    }

    /// Gives the object a new version.
    void Renew(ObjectId object)
    {
        m_versions.resize(std::max<size_t>(m_versions.size(), object + 1));
        m_versions[object] = (m_versions[object] + 1) % COUNT;
    }

  private:
    std::vector<uint32_t> m_versions; //!< By object, up to the last one that has been updated
};

/// \return whether version a is before version b, which makes a copy in version a stale
inline bool
IsOlder(uint32_t a, uint32_t b)
{
    const uint32_t ahead = (b - a) % ObjectVersions::COUNT;
    return ahead > 0 && ahead < ObjectVersions::COUNT / 2;
}

} // namespace ns3::coopcache

#endif // COOP_OBJECT_VERSIONS_H
