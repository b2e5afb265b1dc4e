// SPDX-License-Identifier: GPL-2.0-only

#include "model/base/output-folder.h"
#include "test/harness.h"

#include "ns3/coop-metrics.h"

#include <filesystem>

namespace ns3::coopcache
{

namespace
{

COOP_TEST("results", PercentilesAreExactThenClose)
{
    Distribution values;
    COOP_CHECK(!values.GetMean() && !values.GetPercentile(50));
    for (int value = 1; value <= 1'000'000; ++value)
    {
        values.Add(value);
        if (value == 200)
        {
            COOP_EQUAL(values.GetPercentile(50).value(), 100);
            COOP_EQUAL(values.GetPercentile(99).value(), 198);
        }
    }
    COOP_NEAR(values.GetMean().value(), 500'000.5);
    COOP_WITHIN(values.GetPercentile(95).value(), 950'000, 0.0005);
}

} // namespace

} // namespace ns3::coopcache
