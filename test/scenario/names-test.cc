// SPDX-License-Identifier: GPL-2.0-only

#include "model/base/text.h"
#include "model/caching/strategies/on-path-strategy.h"
#include "model/engine/miss-ratio-curve.h"
#include "model/results/tables.h"
#include "model/scenario/loading/load-scenario.h"
#include "model/scenario/traces/trace-survey.h"
#include "test/engine/replays.h"
#include "test/harness.h"

#include "ns3/coop-request-engine.h"

#include <cstdlib>
#include <filesystem>

namespace ns3::coopcache
{

namespace
{

using test::ListHits;
using test::OneCache;

COOP_TEST("names", NamesThatLookLikeOneNumberStayApart)
{
    COOP_EQUAL(
        ListHits(OneCache("time,object\n0,7\n0,07\n0,7.0\n0,0\n0,00\n0,18446744073709551615\n"
                          "0,18446744073709551616\n0,18446744073709551623\n0,07\n0,7\n0,0\n")),
        "........hhh");
    // Small numbers are found without hashing, and these two are on either side of that limit.
    COOP_EQUAL(ListHits(OneCache("time,object\n0,4194304\n0,4194303\n0,5\n0,4194303\n0,4194304\n")),
               "...hh");
}

COOP_TEST("names", NumbersAreSpelledWhetherOrNotTextFollowsThem)
{
    for (const std::string last : {"3", "x"})
    {
        Catalog catalog =
            LoadScenario(OneCache("time,object\n0,9000000000\n0,7\n0," + last + "\n")).catalog;
        COOP_EQUAL(catalog.GetName(0) + ' ' + catalog.GetName(1), "9000000000 7");
        catalog.Add("8", {});
        COOP_EQUAL(catalog.GetName(2) + ' ' + catalog.GetName(3), last + " 8");
    }
}

} // namespace

} // namespace ns3::coopcache
