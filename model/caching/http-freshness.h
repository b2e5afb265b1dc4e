// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_HTTP_FRESHNESS_H
#define COOP_HTTP_FRESHNESS_H

#include "served-piece.h"

namespace ns3::coopcache
{

class CacheSystem;

/**
 * The expiry and the revalidation of copies, as in HTTP (RFC 9111, and RFC 5861 for stale copies).
 *
 * A cache asks about an expired copy where it would ask after a miss, but about a plan's copy it
 * asks the origin. A cache without a copy fetches the object in full, even for a conditional
 * request.
 */
class HttpFreshness
{
  public:
    /// The caches must outlive this. \throws Error for bad options
    HttpFreshness(CacheSystem& caches, const CachingOptions& options);

    /// \return the state of a copy that its cache holds, at that time
    CopyState Judge(const Copy& copy, double time) const;

    /// \return whether the caches find out only by revalidation that the object has been updated
    bool IsLeftToExpire(ObjectId object) const;

    /// Takes a routed piece to the first fresh copy, and sets its server and its steps.
    void Ask(ServedPiece& served);

    /// Takes the answer back through the steps of a piece, and sets its sender and its version.
    void Answer(ServedPiece& served);

  private:
    CacheSystem& m_caches;   //!< Has the stores and the times to live
    double m_staleSeconds;   //!< How long after its expiry a copy may be served
    bool m_announcesUpdates; //!< Whether all updates are announced to the caches
};

} // namespace ns3::coopcache

#endif // COOP_HTTP_FRESHNESS_H
