// SPDX-License-Identifier: GPL-2.0-only

#include "model/base/text.h"
#include "model/base/units.h"
#include "model/scenario/requests/workloads.h"
#include "test/harness.h"

#include "ns3/coop-requests.h"

#include <cfloat>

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

COOP_TEST("units", NumbersAreReadExactlyOrRefused)
{
    for (const double value : {0.0, 0.1, -2.5e-7, 1e23, 1700000000.123456, DBL_MAX, DBL_TRUE_MIN})
    {
        COOP_CHECK(TryNumber(FormatNumber(value)) == value);
    }
    COOP_CHECK(TryNumber("+.5") == 0.5 && TryNumber("5.") == 5 && TryNumber("0.0e-999") == 0);
    // The first is halfway between two doubles, and goes to the even one.
    COOP_CHECK(TryNumber("9007199254740993.0") == 9007199254740992.0);
    COOP_CHECK(TryNumber("9007199254740993.000000000000000000001") == 9007199254740994.0);
    for (const char* bad :
         {"", "+", ".", " 1", "1,5", "1e", "0x10", "nan", "inf", "1e999", "1e-999"})
    {
        test::SetContext(bad);
        COOP_CHECK(!TryNumber(bad));
    }
    COOP_REFUSES(ParseSeconds("1e999s"), "is out of range");
    COOP_REFUSES(ParseSeconds("1e-999s"), "is out of range");
    COOP_REFUSES(ParseSeconds("ms"), "is not a number");
}

} // namespace

} // namespace ns3::coopcache
