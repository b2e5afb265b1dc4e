// SPDX-License-Identifier: GPL-2.0-only

// The monthly bill of a run.

#include "model/base/text.h"
#include "program.h"
#include "test/harness.h"

namespace ns3::coopcache
{

namespace
{

/// \return a run of 1,000 s on the path a - b - c, with the origin at c and a cache at a. There are
/// 11 requests at a for 1 MB each, of which two miss.
std::string
WriteBilledRun()
{
    test::WriteFile("map.txt", "a b 2\nb c 3\n");
    test::WriteFile("caches.csv", "node,capacity\na,5GB\n");
    std::string trace = "time,node,object\n";
    for (int request = 0; request <= 10; ++request)
    {
        trace += Concat(100 * request, ",a,", request == 1 ? "y" : "x", '\n');
    }
    test::WriteFile("trace.csv", trace);
    return " --topology=map.txt --origin=c --caches=caches.csv --trace=trace.csv --objectSize=1MB "
           "--strategy=lce --prices=prices.csv ";
}

COOP_TEST("prices", ABillAgreesWithOneWorkedOutByHand)
{
    const std::string run = WriteBilledRun();
    test::WriteFile("prices.csv",
                    "item,price,node,peer\negress,0.5,,\ntransit,300,b,a\nstorage,9,,\nstorage,2,a,"
                    "\nsite,100,,\n");
    // The 1,000 s fit 2,592 times into a month. Both misses cross the link in the first five
    // minutes.
    const double egress = 0.5 * 0.002 * 2592;
    const double transit = 300 * 16.0 / 300;
    for (const auto& [engine, error] :
         {std::pair("request", 1e-9), {"flow", 0.06}, {"packet", 0.06}})
    {
        test::SetContext(engine);
        const nlohmann::json summary = test::RunForJson("simulate" + run + "--engine=" + engine);
        COOP_WITHIN(summary["costs"]["egress"].get<double>(), egress, 1e-3);
        COOP_WITHIN(summary["costs"]["transit"].get<double>(), transit, error);
        COOP_EQUAL(summary["costs"]["storage"], 10);
        COOP_EQUAL(summary["costs"]["site"], 100);
        COOP_WITHIN(summary["monthlyCost"].get<double>(), egress + transit + 110, 0.01);
    }
    const test::Output study =
        test::RunProgram("compare" + run + "--engine=request --replications=1 --out=study");
    COOP_CONTAINS(study.out, "Monthly cost");
    COOP_NEAR(std::stod(test::ReadRows("study/results.csv")[0].at("costs.egress")), egress);
}

COOP_TEST("prices", ABadRowIsRefusedWithItsLine)
{
    const std::string run = WriteBilledRun();
    for (const auto& [row, cause] : {std::pair("rent,1,,", "is not one of egress"),
                                     {"site,-1,,", "price"},
                                     {"site,1,z,", "'z'"},
                                     {"transit,1,a,c", "no link joins 'a' and 'c'"},
                                     {"egress,1,a,", "'a' has no origin"},
                                     {"storage,2,,", "an earlier row has this price"}})
    {
        test::WriteFile("prices.csv", Concat("item,price,node,peer\nstorage,1,,\n", row, '\n'));
        const std::string error = test::RunForError("simulate" + run);
        COOP_CONTAINS(error, "prices.csv:3: ");
        COOP_CONTAINS(error, cause);
    }
}

} // namespace

} // namespace ns3::coopcache
