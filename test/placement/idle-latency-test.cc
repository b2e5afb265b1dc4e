// SPDX-License-Identifier: GPL-2.0-only

#include "model/base/text.h"
#include "test/harness.h"
#include "test/placement/for-latency.h"
#include "test/placement/instances.h"

namespace ns3::coopcache
{

namespace
{

using test::ForLatency;

COOP_TEST("idle-latency", GuaranteesNeedAMetricAndOneSize)
{
    ScenarioOptions options{"path:4"};
    options.capacity = Capacity{1};
    options.objects = 5;
    const auto solve = [&] {
        return Solve(MakeProblem(LoadScenario(options)), ForLatency("half-integral-rounding")).plan;
    };
    COOP_CHECK(solve().guarantee.has_value());
    options.sizes = "uniform";
    COOP_CHECK(!solve().guarantee);

    // Packets take the thin direct link from a to b, although the way through c is faster.
    options.sizes = "fixed";
    options.topology = test::WriteFile("net.txt", "a b 1 1Mbps\na c 2 1Gbps\nc b 2 1Gbps\n");
    const Plan plan = solve();
    COOP_CHECK(!plan.guarantee);
    COOP_CONTAINS(Join(plan.notes, " "), "not a metric");
}

} // namespace

} // namespace ns3::coopcache
