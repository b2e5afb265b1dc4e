// SPDX-License-Identifier: GPL-2.0-only

#include "model/base/units.h"
#include "model/scenario/requests/workloads.h"
#include "test/harness.h"

#include "ns3/coop-requests.h"

namespace ns3::coopcache
{

namespace
{

COOP_TEST("units", ParsesUnits)
{
    COOP_EQUAL(ParseBytes("2GB"), 2'000'000'000U);
    COOP_EQUAL(ParseBytes("128 MiB"), 128U << 20);
    COOP_EQUAL(ParseCount("1e6"), 1'000'000U);
    COOP_NEAR(ParseSeconds("34ms"), 0.034);
    COOP_EQUAL(ParseSeconds("3"), 3);
    COOP_EQUAL(ParseDelayMs("3"), 3);
    COOP_EQUAL(ParseDelayMs("0.5s"), 500);
    COOP_EQUAL(ParseBitRate("10MB/s"), 8e7);
    COOP_CHECK(!Capacity::Parse("100").inBytes && Capacity::Parse("100B").inBytes);
    for (const char* bad : {"", "-1", "1.5", "nan", "inf", "1e99", "3 parsecs"})
    {
        COOP_CHECK(test::CatchError([&] { Capacity::Parse(bad); }) != "no error");
    }
}

} // namespace

} // namespace ns3::coopcache
