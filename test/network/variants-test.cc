// SPDX-License-Identifier: GPL-2.0-only

// Other variants of TCP than ns-3's default.

#include "model/network/support/ns3-versions.h"
#include "worlds.h"

#include "ns3/config.h"
#include "ns3/tcp-congestion-ops.h"

namespace ns3::coopcache
{

namespace
{

/// \return the mean latency of large objects over a slow link, and what the run has said
std::pair<double, std::string>
RunWith(const std::string& variant)
{
    Config::SetDefault("ns3::TcpL4Protocol::SocketType",
                       TypeIdValue(TypeId::LookupByName("ns3::" + variant)));
    Config::SetDefault("ns3::coopcache::ServerApplication::Pacing", BooleanValue(false));
    ScenarioOptions options{"path:2"};
    options.linkRate = 10e6;
    options.objectSize = 500'000;
    options.rate = 0.3;
    const test::Notices notices;
    test::World world(LoadScenario(options), {{"Strategy", "none"}});
    const double ms =
        world.experiment.Run({variant == "TcpBbr" ? 1 : 10}).latencyMs.GetMean().value_or(0);
    return {ms, notices.Get()};
}

COOP_TEST("variants", AVariantThatMeasuresDelaysGetsTimestamps)
{
    // Without timestamps, LEDBAT falls back on the rules of NewReno, and gives exactly its result.
    Config::SetDefault("ns3::TcpSocketBase::Timestamp", BooleanValue(true));
    const double reno = RunWith("TcpNewReno").first;
    const double ledbat = RunWith("TcpLedbat").first;
    COOP_CHECK(ledbat > 0 && reno > 0);
    Config::Reset();
    COOP_EQUAL(RunWith("TcpLedbat").first, ledbat);
    COOP_CHECK(RunWith("TcpNewReno").first != ledbat);
}

COOP_TEST("variants", VariantsThatMayMisleadGetAWarning)
{
    COOP_EQUAL(RunWith("TcpCubic").second, "");
    COOP_CONTAINS(RunWith("TcpDctcp").second, "sees no congestion marks");
    COOP_EQUAL(test::Contains(RunWith("TcpBbr").second, "can stall"),
               !BBR_KNOWS_OF_PAUSES<TcpCongestionOps>);
}

} // namespace

} // namespace ns3::coopcache
