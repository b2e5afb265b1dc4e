// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_ORIGIN_APPLICATION_H
#define COOP_ORIGIN_APPLICATION_H

#include "ns3/coop-server-application.h"

namespace ns3::coopcache
{

/**
 * \ingroup coop-cache
 * An origin server. It always has the latest version of each object for which the catalogue names
 * its node as the origin, and it serves no other objects.
 *
 * A script installs origins with CoopCacheHelper::InstallOrigins(). Their attributes and trace
 * sources are those of ServerApplication.
 */
class OriginApplication : public ServerApplication
{
  public:
    /// \return the TypeId
    static TypeId GetTypeId();

    /// Creates an origin, which must be added to a Controller before it starts.
    OriginApplication();

  private:
    void DoServe(const Query& query, Reply reply) override;
};

} // namespace ns3::coopcache

#endif // COOP_ORIGIN_APPLICATION_H
