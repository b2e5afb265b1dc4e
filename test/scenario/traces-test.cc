// SPDX-License-Identifier: GPL-2.0-only

#include "model/base/text.h"
#include "model/scenario/traces/trace-order.h"
#include "test/harness.h"
#include "test/placement/instances.h"
#include "test/scenario/readings.h"
#include "test/scenario/saved-forms.h"

#include "ns3/coop-registry.h"
#include "ns3/coop-requests.h"

#include <set>

namespace ns3::coopcache
{

namespace
{

COOP_TEST("traces", TheCommonLogFormatHasItsRules)
{
    const Scenario scenario = LoadTrace(test::GetSample("clf.log"));
    COOP_EQUAL(DescribeTrace(scenario), "0 /a 150; 2 /a 150; 3 /b c 10000; 7 /q\"uote 7; ");
    COOP_CHECK(scenario.skippedLines == std::map<std::string, uint64_t>{{"method POST", 1},
                                                                        {"status 304", 1},
                                                                        {"malformed", 1},
                                                                        {"cut off", 1}});
    for (const char* notice : {"1 request out of order",
                               "first malformed line is 6",
                               "1 object with several sizes",
                               "1 object without a size",
                               "1 line (status 304)"})
    {
        COOP_CONTAINS(ListNotices(scenario), notice);
    }
    COOP_EQUAL(LoadTrace(test::GetSample("clf.log"), {"", {}, {}, {"200", "304"}}).traceRequests,
               6U);
    COOP_REFUSES(LoadTrace(test::GetSample("clf.log"), {"", {}, {"PUT"}}),
                 "and no request is left");
    COOP_REFUSES(ReadTraceText("a - - [01/Jan/2000:00:00:00 +0000] \"GET /a\" 200 -5\n"),
                 "log:1: size '-5' is negative");
}

COOP_TEST("traces", EachFormatReadsInEachSavedForm)
{
    for (const auto& [sample, expected] :
         {std::pair("squid.log", "0 http://a.example/1 900; 2.5 http://a.example/1 900; "),
          {"table.csv", "0.5 a,1 1500; 1.25 Über 20; 3 a,1 1500; "},
          {"clf.log", "0 /a 150; 2 /a 150; 3 /b c 10000; 7 /q\"uote 7; "}})
    {
        for (const auto& [form, bytes] :
             test::ListSavedForms(test::ReadFile(test::GetSample(sample))))
        {
            test::SetContext(sample + (" as " + form));
            COOP_EQUAL(DescribeTrace(ReadTraceText(bytes)), expected);
        }
    }
    const std::string records = test::ReadFile(test::GetSample("oracleGeneral.bin"));
    for (const std::string& bytes :
         {records, test::Gzip(records), test::Zstd(records), records + "xyz"})
    {
        COOP_EQUAL(DescribeTrace(ReadTraceText(bytes)),
                   "0 9223372036854775809 512; 0 7 4096; 3 9223372036854775809 512; ");
    }
    COOP_EQUAL(ReadTraceText(records + "xyz").skippedLines.at("cut off"), 1U);
}

COOP_TEST("traces", ColumnsGoByNameOrByOption)
{
    const std::string expected = "0 7 10; 2 8 20; ";
    COOP_EQUAL(DescribeTrace(ReadTraceText("0 7 10\n2 8 20\n")), expected);
    COOP_EQUAL(DescribeTrace(ReadTraceText("0 7 10\n2 8 20\n3 9")), expected);
    COOP_EQUAL(
        DescribeTrace(ReadTraceText(
            "id\tTimestamp (ms)\tURL\tbytes\n1\t1700000000000\t7\t10\n2\t1700000002000\t8\t20\n")),
        expected);
    COOP_EQUAL(DescribeTrace(ReadTraceText(
                   "date,key,size\n2024-02-29T23:59:59Z,7,10\n2024-03-01 01:00:01+01:00,8,20\n")),
               expected);
    COOP_EQUAL(DescribeTrace(ReadTraceText("when,what,size\n0,7,10\n2,8,20\n",
                                           {"", {{"time", "when"}, {"object", "what"}}})),
               expected);
    const TraceOptions numbered{"", {{"time", "4"}, {"object", "1"}, {"size", "2"}}};
    COOP_EQUAL(DescribeTrace(ReadTraceText("7,10,x,0,y\n8,20,x,2,y\n", numbered)), expected);
    COOP_EQUAL(DescribeTrace(ReadTraceText("a,b,c,d\n7,10,x,0\n8,20,x,2\n", numbered)), expected);
    COOP_REFUSES(ReadTraceText("time,object\n70000000000,a\n"),
                 "log:2: time '70000000000' is out of range in s; give the unit");
    COOP_REFUSES(ReadTraceText("0 7 10\nnan 8 20\n"), "log:2: time 'nan' is not a number");
    COOP_REFUSES(ReadTraceText("0 7 10\n1 8 1e30\n"), "log:2: size '1e30' is too large");
    COOP_REFUSES(ReadTraceText("time,object,node\n0,a,n7\n"), "log:2: node 'n7' is not a node");
    COOP_REFUSES(ReadTraceText("0,7\n", {"", {{"colour", "1"}}}), "the columns of a trace are");
}

COOP_TEST("traces", EachCaseHasItsRightValue)
{
    for (const auto& [name, expected] :
         {std::pair("row-number.csv", "0 v1 500; 1 v1 500; 2 v1 500; "),
          {"methods.csv", "0 /a 500; "},
          {"newest-first.csv", "0 /a 10000; 3600 /a 10000; 7200 /b 10000; 10800 /a 10000; "},
          {"late-start.csv", "0 a 10000; 1 a 10000; "},
          {"two-hosts.log", "0 one.example/logo.png 1000; 1 two.example/logo.png 90000; "},
          {"unit-suffix.csv", "0 a 500000; 0.25 a 500000; "},
          {"epoch-ms.csv", "0 aa 5000; 0.5 aa 5000; "},
          {"response-size.tsv", "0 11 500000; 1 -22 700000; "},
          {"json-lines.log", "0 /a 100; 1 /a 100; "},
          {"w3c.log", "0 /a 100; 2 /a 100; "},
          {"no-times.txt", "0 a 10000; 0.3333333333 b 10000; 0.6666666667 a 10000; "},
          {"unknown-size.csv", "0 a 100; 1 b 10000; "},
          {"closing-comment.tsv", "0 a 10000; 1 a 10000; "}})
    {
        test::SetContext(name);
        COOP_EQUAL(DescribeTrace(LoadTrace(test::GetCase(name))), expected);
    }
    COOP_CHECK(LoadTrace(test::GetCase("methods.csv")).skippedLines ==
               std::map<std::string, uint64_t>{{"method POST", 1}, {"status 404", 2}});
    COOP_EQUAL(CountBytes(LoadTrace(test::GetCase("partial.log"),
                                    {"", {}, {"GET"}, {"200", "206", "304"}})),
               50'001'000U);

    TraceOptions options;
    options.moreFiles = {test::GetCase("day1.txt")};
    COOP_EQUAL(DescribeTrace(LoadTrace(test::GetCase("day2.txt"), options)),
               "0 a 10; 1 b 10; 2 a 10; 3 c 10; 4 c 10; ");
    options = {"",
               {{"time", "1"},
                {"method", "2"},
                {"object", "3"},
                {"size", "4"},
                {"offset", "5"},
                {"rangeEnd", "6"}}};
    options.timeUnit = "ms";
    COOP_EQUAL(DescribeTrace(LoadTrace(test::GetCase("relative-ms.txt"), options)),
               "1 aa 100; 1.5 aa 100; ");
    options = {"", {{"node", "none"}}};
    COOP_CONTAINS(DescribeTrace(LoadTrace(test::GetCase("local-dates.csv"), options)),
                  "5 logo 300; 86460 news");
}

COOP_TEST("traces", TheLogsOfOtherServersGiveTheSameRequests)
{
    for (const char* sample : {"w3c.log", "json.log", "haproxy.log", "s3.log", "key-value.log"})
    {
        for (const auto& [form, bytes] :
             test::ListSavedForms(test::ReadFile(test::GetSample(sample))))
        {
            test::SetContext(sample + (" as " + form));
            COOP_EQUAL(DescribeTrace(ReadTraceText(bytes)), "0 /a 100; 2 /b?v=2 300; ");
        }
    }
    for (
        const char* line :
        {R"({"time_local":"01/Mar/2024:00:00:00 +0000","request":"GET /a HTTP/2.0","status":"200","body_bytes_sent":"100","request_time":"0.3"})",
         R"({"EdgeStartTimestamp":1709251200000000000,"ClientRequestURI":"/a","EdgeResponseStatus":200,"EdgeResponseBytes":100})",
         R"({"@timestamp":"2024-03-01T00:00:00Z","url":{"path":"/a"},"http":{"request":{"bytes":7},"response":{"bytes":100}}})"})
    {
        test::SetContext(line);
        COOP_EQUAL(DescribeTrace(ReadTraceText(line)), "0 /a 100; ");
    }
    COOP_REFUSES(ReadTraceText(R"({"ts":1,"what":"a"})"), "--columns=object=NAME, from ts, what");
    COOP_EQUAL(
        DescribeTrace(ReadTraceText(R"({"ts":1,"x":{"what":"a"}})", {"", {{"object", "x.what"}}})),
        "0 a 10000; ");
}

COOP_TEST("traces", WhatStandsBeforeTheClientIsNotTheClient)
{
    for (const auto& [front, client, host] :
         {std::tuple("192.0.2.1 - -", "192.0.2.1", ""),
          {"a.example 192.0.2.1 - bob", "192.0.2.1", "a.example"},
          {"198.51.100.1:443 192.0.2.1 - -", "192.0.2.1", "198.51.100.1:443"},
          {"192.0.2.1 a.example -", "192.0.2.1", "a.example"},
          {"192.0.2.1, 198.51.100.1 - -", "192.0.2.1", ""},
          {"Jan  1 00:00:00 web1 nginx[7]: 2001:db8::1 - -", "2001:db8::1", ""},
          {"Jan  1 00:00:00 web1 httpd: a.example:80 192.0.2.1 - -", "192.0.2.1", "a.example:80"},
          {"<134>1 2024-01-01T00:00:00Z web1 nginx - - - 192.0.2.1 - -", "192.0.2.1", ""},
          {"2024-01-01T00:00:00.1Z 192.0.2.1 - -", "192.0.2.1", ""}})
    {
        test::SetContext(front);
        const auto reader = Registry<TraceFormat>::Get("clf").open(
            test::WriteFile(
                "log",
                Concat(front, " [01/Jan/2024:00:00:00 +0000] \"GET /a HTTP/1.1\" 200 1\n")),
            {});
        const TraceRecord record = reader->Next().value();
        COOP_EQUAL(record.client, client);
        COOP_EQUAL(record.host, host);
    }
    // A column called host is the site, unless it holds the addresses of clients.
    COOP_EQUAL(DescribeTrace(ReadTraceText("time,host,url\n0,a.example,/x\n1,B.example:443,/x\n")),
               "0 a.example/x 10000; 1 b.example/x 10000; ");
    COOP_EQUAL(DescribeTrace(ReadTraceText("time,host,url\n0,192.0.2.1,/x\n1,b.example,/x\n")),
               "0 /x 10000; 1 /x 10000; ");
}

COOP_TEST("traces", TimesHaveManyForms)
{
    // Each is the first of March 2024 at 13:00 UTC, and then the 13th at that time.
    for (const auto& [first, second] : {std::pair("1709298000", "1710334800"),
                                        {"1709298000000", "1710334800000"},
                                        {"1709298000000000", "1710334800000000"},
                                        {"1709298000000000000", "1710334800000000000"},
                                        {"133537716000000000", "133548084000000000"},
                                        {"20240301130000", "20240313130000"},
                                        {"20240301T130000Z", "20240313T140000+0100"},
                                        {"2024-03-01 13:00", "2024-03-13 13:00:00.000 +0000 UTC"},
                                        {"01/03/2024 13:00:00", "13/03/2024 13:00:00"},
                                        {"3/1/24 1:00 PM", "3/13/24 1:00 PM"},
                                        {"01.03.2024 13:00", "13.03.2024 13:00"},
                                        {"Fri, 01 Mar 2024 13:00:00 GMT", "March 13, 2024 13:00"}})
    {
        test::SetContext(first);
        const Scenario scenario =
            ReadTraceText(Concat("time;object\n", first, ";a\n", second, ";a\n"));
        COOP_EQUAL(DescribeTrace(scenario), "0 a 10000; 1036800 a 10000; ");
        COOP_CONTAINS(ListNotices(scenario), "whose time is 1709298000 s");
    }
    const std::string ambiguous = "date,time,object\n01/03/2024,10:00,a\n02/03/2024,10:00,a\n";
    COOP_REFUSES(ReadTraceText(ambiguous),
                 "log: the day and the month of dates such as '02/03/2024 10:00' are ambiguous");
    TraceOptions options;
    options.dateOrder = "month-first";
    COOP_EQUAL(DescribeTrace(ReadTraceText(ambiguous, options)), "0 a 10000; 2678400 a 10000; ");
}

COOP_TEST("traces", ColumnsThatOnlyLookKnownAreLeftUnused)
{
    const Scenario scenario =
        ReadTraceText("time,id,status,method\n0,1,HIT,cache\n1,2,MISS,origin\n2,3,HIT,cache\n");
    COOP_EQUAL(scenario.traceRequests, 3U);
    COOP_CONTAINS(ListNotices(scenario), "left unused 'status', 'method'");
    COOP_CONTAINS(ListNotices(scenario), "'id' looks like the numbers of the rows");
    COOP_EQUAL(DescribeTrace(ReadTraceText("0 video 10\n1 page 20\n")), "0 video 10; 1 page 20; ");
    COOP_EQUAL(DescribeTrace(ReadTraceText("Video\ntime,object\n0,a\n")), "0 a 10000; ");
    COOP_REFUSES(ReadTraceText("7 100\n3 200\n"), "or --columns=time=1,object=2");
}

COOP_TEST("traces", SortingInSmallBatchesIsAStableSort)
{
    test::Dice dice(1);
    std::vector<std::pair<uint32_t, std::string>> rows;
    std::string text = "time,object,client,size,offset,length\n";
    for (int row = 0; row < 2000; ++row)
    {
        const auto& [time, rest] =
            rows.emplace_back(dice.Between(0, 300),
                              Concat('o', row, ",c", row % 7, ',', 1000 * row, ',', row, ",9"));
        text += Concat(time, ',', rest, '\n');
    }
    std::stable_sort(rows.begin(), rows.end(), [](const auto& a, const auto& b) {
        return a.first < b.first;
    });
    const SortedTrace sorted(
        *Registry<TraceFormat>::Get("table").open(test::WriteFile("log", text), {}),
        nullptr,
        5000);
    const std::unique_ptr<TraceReader> reader = sorted.Open();
    for (const auto& [time, rest] : rows)
    {
        const TraceRecord record = reader->Next().value();
        COOP_EQUAL(Concat(record.time,
                          ',',
                          record.object,
                          ',',
                          record.client,
                          ',',
                          record.size,
                          ',',
                          record.range->offset,
                          ',',
                          record.range->length),
                   Concat(time, ',', rest));
    }
    COOP_CHECK(!reader->Next());
    COOP_REFUSES(ReadTraceText("time,object,node\n5,a,n0\n1,a,n0\n3,a,n7\n2,a,n0\n"),
                 "log:4: node 'n7'");
}

COOP_TEST("traces", ZstdMayHaveALongWindowOrAFrameToSkip)
{
    // A frame with a window of 2 GiB, and one block that is stored as it is.
    using namespace std::string_literals;
    const std::string frame = "\x28\xb5\x2f\xfd\x00\xa8\x39\x00\x00"s + "0 a 10\n";
    COOP_EQUAL(DescribeTrace(ReadTraceText(frame)), "0 a 10; ");
    COOP_EQUAL(DescribeTrace(ReadTraceText("\x5e\x2a\x4d\x18\x02\x00\x00\x00xy"s + frame)),
               "0 a 10; ");
}

COOP_TEST("traces", EventsFollowTheClockOfTheirTrace)
{
    for (const auto& [event, expected] : {std::pair("5000000.5", 0.5), std::pair("0.75", 0.75)})
    {
        ScenarioOptions options{"path:1"};
        options.traceFile = test::GetCase("late-start.csv");
        options.eventsFile =
            test::WriteFile("events.csv", Concat("time,event,object\n", event, ",update,a\n"));
        COOP_EQUAL(LoadScenario(options).events.at(0).time, expected);
    }
}

COOP_TEST("traces", ClientsKeepToOneNode)
{
    std::string text = "time,object,client\n";
    for (int request = 0; request < 600; ++request)
    {
        text += Concat(request, ",o", request % 300, ",c", request % 300, '\n');
    }
    ScenarioOptions options{"path:3"};
    options.traceFile = test::WriteFile("log", text);
    options.clientsFile = test::WriteFile("clients.csv", "client,node\nc0,n2\nc1,n2\nc2,n0\n");
    const Scenario scenario = LoadScenario(options);
    std::vector<int> clients(3);
    for (ObjectId object = 0; object < 300; ++object)
    {
        const std::vector<NodeRate> rates = scenario.demand.GetRates(object);
        COOP_CHECK(rates.size() == 1 && (object > 2 || rates[0].node == (object < 2 ? 2 : 0)));
        ++clients[rates[0].node];
    }
    COOP_CHECK(clients[0] > 75 && clients[1] > 75 && clients[2] > 75);
    COOP_CONTAINS(ListNotices(scenario),
                  "594 requests from clients that the table of clients lacks");
}

COOP_TEST("traces", ClientsAtTheLeavesAreNotedAsIdleOnlyIfEveryRequestHasANode)
{
    ScenarioOptions options{"path:3"};
    options.clientsAtLeaves = true;
    options.traceFile = test::WriteFile("log", "time,node,object\n0,n1,x\n");
    COOP_CONTAINS(ListNotices(LoadScenario(options)), "--clients has no effect");
    options.traceFile = test::WriteFile("other", "time,client,object\n0,c1,x\n");
    COOP_CHECK(!test::Contains(ListNotices(LoadScenario(options)), "--clients has no effect"));
}

COOP_DATA_TEST("traces", PublicLogsHaveTheirKnownCounts)
{
    const std::string folder = test::GetDataFolder() + "/logs/";
    for (const auto& [file, lines, requests, objects] :
         {std::tuple("nasa-1995-08-01.log", 20'000U, 18'035U, 1514U),
          {"adaptsize-request.tr", 66'987U, 66'987U, 36'815U}})
    {
        const Scenario scenario = LoadTrace(folder + file);
        uint64_t counted = scenario.traceRequests;
        for (const auto& [reason, count] : scenario.skippedLines)
        {
            counted += count;
        }
        COOP_EQUAL(counted, lines);
        COOP_EQUAL(scenario.traceRequests, requests);
        COOP_EQUAL(scenario.catalog.GetNObjects(), objects);
    }
    COOP_EQUAL(LoadTrace(folder + "squid-native.log", {"", {}, {"GET"}, {}}).traceRequests, 6U);
}

} // namespace

} // namespace ns3::coopcache
