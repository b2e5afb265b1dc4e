// SPDX-License-Identifier: GPL-2.0-only

// The HTML page of `simulate` and `compare`.

#include "test/harness.h"
#include "test/program/program.h"

#include <filesystem>

namespace ns3::coopcache
{

namespace
{

const std::string RUN =
    " --topology=net.txt --objects=20 --objectSize=1kB --requests=100 --fill=push --out=r ";

/// Its names mean something to HTML, to gnuplot and to a shell.
void
WriteMap()
{
    test::WriteFile(
        "net.txt",
        "<script>document.title='run'</script> <img> 1\n<img> `touch${IFS}ran`&amp;~0~ 2\n");
}

size_t
Count(const std::string& text, const std::string& part)
{
    size_t count = 0;
    for (size_t at = text.find(part); at != std::string::npos; at = text.find(part, at + 1))
    {
        ++count;
    }
    return count;
}

COOP_TEST("report", APageHasEachFigureWithItsUnits)
{
    WriteMap();
    test::RunForJson("compare" + RUN +
                     "--algorithm=auto --strategy=lce --capacity=2,4 --replications=2");
    const std::string page = test::ReadTempFile("r/report.html");
    for (const char* part : {"<h2>Map<",
                             "<h2>Distribution of latency<",
                             "<h2>Latency over time<",
                             "<h2>Plans against their lower bounds<",
                             "<h2>Planned against measured<",
                             "<h2>Mean latency by capacity<",
                             ">capacity (objects)<",
                             ">Pushed data (kbit/s)<",
                             ">lce/lru<",
                             "<td>--capacity</td><td>2,4</td>"})
    {
        test::SetContext(part);
        COOP_CHECK(test::Contains(page, part));
    }
    COOP_EQUAL(Count(page, "<svg"), 2 * 8U); // each for a desktop and for a phone
    COOP_EQUAL(Count(page, "Save as SVG"), 8U);
    COOP_EQUAL(Count(page, "src=") + Count(page, "href=\"http"), 0U);
    COOP_CHECK(!std::filesystem::exists(test::GetTempPath("ran")));
}

COOP_TEST("report", TheResultOpensThePageAndIsPrinted)
{
    // Two objects alternate. A cache for one always misses under LRU, and a cache for both misses
    // only the first two of the ten requests.
    std::string trace = "time,node,object\n";
    for (int request = 0; request < 10; ++request)
    {
        trace += std::to_string(request) + (request % 2 == 0 ? ",n0,a\n" : ",n0,b\n");
    }
    test::WriteFile("trace.csv", trace);
    const std::string run = " --engine=request --topology=path:1 --trace=trace.csv --out=r ";
    const test::Output output =
        test::RunProgram("compare" + run + "--strategy=lce,none --capacity=1,2 --replications=2");
    COOP_CONTAINS(output.out, "Of the 2 settings, lce/lru was fastest in 1.");
    std::string page = test::ReadTempFile("r/report.html");
    for (const char* part : {"With capacity=1, the methods lce/lru and none tied",
                             "(80%) less than none, and their hit ratios were 80% and 0%.",
                             "2 replications gave the same latencies"})
    {
        COOP_CONTAINS(page.substr(0, page.find("<h2>")), part);
    }

    test::RunForJson("simulate" + run + "--strategy=lce --capacity=2");
    page = test::ReadTempFile("r/report.html");
    COOP_CONTAINS(page.substr(0, page.find("<h2>")), "Caches answered 80% of these requests.");
}

COOP_TEST("report", FailedRunsAreNamedInTheResult)
{
    // Without an origin, three caches for one object each cannot hold 20 objects.
    const test::Output output = test::RunProgram(
        "compare --topology=path:3 --objects=20 --engine=request --requests=200 --algorithm=greedy "
        "--origin=none --replications=2 --capacity=1,10 --out=r");
    COOP_CONTAINS(output.out, "With capacity=10, the method greedy had");
    COOP_CONTAINS(output.out, "2 of the 4 runs failed");
}

COOP_TEST("report", WithoutGnuplotThereAreTablesAndANote)
{
    WriteMap();
    const test::Output output =
        test::RunProgram("simulate" + RUN + "--capacity=2", "env PATH=/nowhere");
    COOP_EQUAL(output.status, 0);
    COOP_CONTAINS(output.err, "gnuplot");
    COOP_CONTAINS(test::ReadTempFile("r/report.html"), "<td>--capacity</td>");
}

COOP_TEST_IF(std::system("command -v chromium >/dev/null") == 0,
             "Chromium",
             "report",
             ChromiumShowsNamesAsText)
{
    WriteMap();
    test::RunForJson("simulate" + RUN + "--capacity=2");
    // Chromium refuses to use its sandbox as root, and no name resolves, so the page must do
    // without a network.
    const std::string command = "cd '" + test::GetTempPath("") +
                                "' && timeout 120 chromium --headless $([ $(id -u) != 0 ] || echo "
                                "--no-sandbox) --user-data-dir=profile "
                                "--disable-background-networking --host-resolver-rules='MAP * "
                                "~NOTFOUND' --dump-dom r/report.html >dom 2>log";
    const int status = std::system(command.c_str());
    test::SetContext(test::ReadTempFile("log"));
    COOP_EQUAL(status, 0);

    // The links that save the figures repeat their text.
    std::string dom = test::ReadTempFile("dom");
    for (size_t at = dom.find("href=\"data:"); at != std::string::npos;
         at = dom.find("href=\"data:", at))
    {
        dom.erase(at, dom.find('>', at) - at);
    }
    COOP_EQUAL(Count(dom, "<svg"), 2 * 5U);
    COOP_EQUAL(Count(dom, "<script") + Count(dom, "<img"), 0U);
    for (const char* part : {"<title>coopcache simulate</title>",
                             ">&lt;img&gt;<",
                             "`touch${IFS}ran`&amp;amp;~0~<",
                             "<h2>Options</h2>"})
    {
        test::SetContext(part);
        COOP_CHECK(test::Contains(dom, part));
    }
}

} // namespace

} // namespace ns3::coopcache
