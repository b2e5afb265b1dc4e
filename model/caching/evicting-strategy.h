// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_EVICTING_STRATEGY_H
#define COOP_EVICTING_STRATEGY_H

#include "ns3/coop-policy.h"
#include "ns3/coop-strategy.h"

namespace ns3::coopcache
{

/// A strategy that also chooses what the caches evict. Its entry in the registry sets
/// Strategy::evicts. The stores' policies refer to it, so it outlasts any change of the network.
class EvictingStrategy : public RequestStrategy
{
  public:
    /// \return the policy for a server of a cache, whose capacity the site has. The one that it
    /// replaces is told of the removal of every copy, and the new one then of the insertion of
    /// those that stay.
    virtual std::unique_ptr<EvictionPolicy> MakePolicy(const CacheSite& cache, uint32_t server) = 0;

    bool OnNetworkChanged() override
    {
        return true;
    }
};

} // namespace ns3::coopcache

#endif // COOP_EVICTING_STRATEGY_H
