// SPDX-License-Identifier: GPL-2.0-only

// FIFO evicts the copy that came first, and LRU the copy that was used longest ago. Belady compares
// them in "A study of replacement algorithms for a virtual-storage computer".

#include "lru.h"

namespace ns3::coopcache
{

namespace
{

const bool g_fifo =
    Registry<Policy>::Add({"fifo",
                           "First in, first out: evicts the copy that entered the cache first",
                           Policy::ForEachCache<Fifo>});

const bool g_lru =
    Registry<Policy>::Add({"lru",
                           "Least recently used: evicts the copy that was used longest ago",
                           Policy::ForEachCache<Lru>});

} // namespace

} // namespace ns3::coopcache
