// SPDX-License-Identifier: GPL-2.0-only

// Lets every object in, so that the eviction policy alone decides what a cache holds.

#include "ns3/coop-admission.h"

namespace ns3::coopcache
{

namespace
{

Admission::Factory
PrepareNoRule(CacheNetwork& /* network */, const CachingOptions& /* options */)
{
    return [](const CacheSite& /* site */) { return nullptr; };
}

const bool g_registered = Registry<Admission>::Add(
    {"always",
     "Accepts every object, so that the eviction policy alone decides what a cache holds",
     PrepareNoRule});

} // namespace

} // namespace ns3::coopcache
