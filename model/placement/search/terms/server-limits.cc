// SPDX-License-Identifier: GPL-2.0-only

// A cache may serve no more requests a second than its load limit.

#include "model/placement/search/core/term.h"

namespace ns3::coopcache
{

namespace
{

void
DeclareServerLimits(CostModel& model)
{
    const std::vector<CacheSite>& caches = model.problem.caches;
    for (CacheId cache = 0; cache < caches.size(); ++cache)
    {
        if (const std::optional<double>& most = caches[cache].maxLoad)
        {
            model.serverResources.emplace(cache,
                                          Resource{model.NameServer(cache),
                                                   *most > 0 ? *most : 1,
                                                   false,
                                                   std::nullopt,
                                                   1,
                                                   cache});
        }
    }
    // No price would be high enough to keep a limit of 0.
    if (std::any_of(caches.begin(), caches.end(), [](const CacheSite& cache) {
            return cache.maxLoad == 0.0;
        }))
    {
        model.rules.push_back({[](ObjectId) { return 0; },
                               [&caches](NodeId, uint32_t server, ObjectId) {
                                   return server >= caches.size() || caches[server].maxLoad != 0.0;
                               }});
    }
}

const bool g_registered = Registry<TermKind>::Add({"server limits", DeclareServerLimits});

} // namespace

} // namespace ns3::coopcache
