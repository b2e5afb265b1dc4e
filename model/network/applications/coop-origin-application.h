// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_ORIGIN_APPLICATION_H
#define COOP_ORIGIN_APPLICATION_H

#include "ns3/coop-server-application.h"

namespace ns3::coopcache
{

/**
 * \ingroup coop-cache
 * Serves the objects whose origin, in the catalogue, is its node.
 */
class OriginApplication : public ServerApplication
{
  public:
    /// \return the TypeId
    static TypeId GetTypeId();

    OriginApplication();

  private:
    void DoServe(const Query& query, Reply reply) override;
};

} // namespace ns3::coopcache

#endif // COOP_ORIGIN_APPLICATION_H
