// SPDX-License-Identifier: GPL-2.0-only

#include "model/solver/assignment.h"
#include "model/solver/linear-program.h"
#include "model/solver/min-cost-flow.h"
#include "test/harness.h"
#include "test/placement/instances.h"

namespace ns3::coopcache
{

namespace
{

COOP_TEST("min-cost-flow", FlowKeepsLowerBoundsAndTakesNegativeCosts)
{
    FlowNetwork network{{3, -3}, {{0, 1, 1, 3, 5}, {0, 1, 0, 1, -0.25}, {0, 1, 0, 3, 0.5}}};
    COOP_CHECK(FindMinCostFlow(network) == std::vector<int64_t>{1, 1, 1});
    network.supplies = {8, -8};
    COOP_CHECK(!FindMinCostFlow(network));
}

} // namespace

} // namespace ns3::coopcache
