// SPDX-License-Identifier: GPL-2.0-only

// What the logs of servers and CDNs mean, beyond their plain forms.

#include "model/scenario/traces/client-map.h"
#include "model/scenario/traces/trace-survey.h"
#include "test/program/program.h"
#include "test/scenario/readings.h"
#include "test/scenario/saved-forms.h"

#include <fstream>

namespace ns3::coopcache
{

namespace
{

const TraceOptions WITH_RANGES{"", {}, {"GET"}, {"200", "206"}};

TraceOptions
MakeFormatOptions(const std::string& format)
{
    TraceOptions options;
    options.logFormat = format;
    return options;
}

COOP_TEST("logs", ANoteSaysWhenAllClientsFallOnOneNode)
{
    for (const int clients : {1, 40})
    {
        std::string log = "time,client,object\n";
        for (int line = 0; line < 40; ++line)
        {
            log += Concat(line, ",192.0.2.", line % clients, ",a\n");
        }
        test::WriteFile("log.csv", log);
        const nlohmann::json run =
            test::RunForJson("plan --topology=path:3 --capacity=1 --trace=log.csv");
        COOP_EQUAL(test::Contains(run.dump(), "all clients to one node"), clients == 1);
    }
}

COOP_TEST("logs", EachLogThatWasMisreadHasItsRightValue)
{
    const char* site = "0 /a.js 1000; 1 /a.js 1000; 2 /b.css 500; ";
    for (const auto& [name, expected, notice] :
         {std::tuple("batch.json",
                     "2 https://www.example.org/b 1000; 3 https://www.example.org/a 1000; ",
                     "'time' as time"),
          {"wrong-field.log", site, "passed over 'ServiceURL.Host' as the site"},
          {"haproxy-h2-host.log", "0 /a 900; 1 /a 900; ", "an absolute URL"},
          {"haproxy-logasap.log", "0 /big.iso 5000000; ", "unfinished in 2 lines"},
          {"squid-query.log", "0 http://one.example/video? 5000000; ", "cut their queries off"},
          {"cf-v1.log", "0 /a 1000; 1 /a 1000; 2 /a?x=1 1000; ", "passed over 'cs(Host)'"},
          {"cf-v2-ms.json", "0 /a 1000; 0.4 /a 1000; 0.8 /a?x=1 1000; ", "as time in ms"},
          {"vendor-akamai.log",
           "0 img?f=a.js 1000; 1 img?f=a.js 1000; 2 img?f=b.css 500; ",
           "status 404"},
          {"vendor-fastly.log", site, "status 404"},
          {"vendor-frontdoor.log",
           "1 https://www.example.org/a.js 1000; 2 https://www.example.org/b.css 500; ",
           "status 404"},
          {"vendor-w3c.log", "3 /www.example.org/a 1000; ", "'cs-ip' as client"},
          {"blocks-scsi.csv", "101 70 512; 102 70 512; ", "1 line taken as writes"},
          {"oracle-zero.bin", "0 1 100; 2 1 100; ", "2 lines (size 0)"},
          {"oracle-utf16.bin", "0 1 100; 1 1 100; ", "simulated time starts"},
          {"clf-variant.log", site, "guessed to be --logFormat='$remote_addr"},
          {"wrapped.log", site, "Docker's JSON"},
          {"key-value.log", site, "'uri_path' has the queries cut off"},
          {"site-last.log", "0 /index 1000; ", "the field with 'a.example.org' is not read"},
          {"iis5.log", "0 /a 10000; 42413 /a 10000; ", "whose time is 1078101263 s"},
          {"wiki16.tsv", "0 -123 2000; ", "no times"}})
    {
        test::SetContext(name);
        const Scenario scenario = LoadTrace(test::GetCase(name));
        COOP_CONTAINS(DescribeTrace(scenario), expected);
        COOP_CONTAINS(ListNotices(scenario), notice);
    }
    COOP_EQUAL(LoadTrace(test::GetCase("batch.json")).traceRequests, 4U);
    COOP_EQUAL(LoadTrace(test::GetCase("op-count.csv")).traceRequests, 8U);
    COOP_EQUAL(CountBytes(LoadTrace(test::GetCase("meta-cdn-open.csv"))), 1000U);
    COOP_EQUAL(DescribeTrace(LoadTrace(test::GetCase("caddy-206.json"), WITH_RANGES)),
               "0 /v 900000; 1 /v 900000; ");
    COOP_REFUSES(LoadTrace(test::GetCase("clf-escaped-quote.log")), "1 line (status 400)");
    COOP_REFUSES(LoadTrace(test::GetCase("message-206.log")), "--statuses=200,206");
    const Scenario ports = LoadTrace(test::GetCase("client-port.log"));
    COOP_EQUAL(ports.demand.GetRates(0).size(), 1U);
}

COOP_TEST("logs", AnArrayGivesAllItsRecords)
{
    const std::string a = R"({"ts":1,"url":"/a","size":5})";
    const std::string b = R"({"ts":2,"url":"\/b","size":6,"tries":[{"size":1},{"size":2}]})";
    for (const std::string& text :
         {Concat('[', a, ',', b, ']'),
          Concat("[\n", a, ",\n", b, "\n]\n"),
          Concat('[', a, "]\n[]\n[", b, "]\n"),
          Concat(a, b),
          Concat(R"({"count":2,"size":9,"offset":3,"logs":[)", a, ',', b, R"(],"id":"x"})"),
          Concat(R"({"old":[)", a, R"(],"new":[)", b, "]}"),
          Concat("{\n \"hits\": {\n  \"hits\": [\n   {\"_source\":\n",
                 a,
                 "},\n{\"_source\":",
                 b,
                 "}\n]}}"),
          std::string("{\n \"ts\": 1,\n \"url\": \"/a\",\n \"size\": 5\n}\n") + b})
    {
        test::SetContext(text);
        COOP_EQUAL(DescribeTrace(ReadTraceText(text)), "0 /a 5; 1 /b 6; ");
    }
    // The records take the time that follows their array, and their fields go by either name.
    for (const char* name : {"logs.what", "what"})
    {
        COOP_EQUAL(DescribeTrace(ReadTraceText("{\"logs\":[{\"what\":\"a\"},{\"what\":\"b\"}],"
                                               "\"ts\":5}\n{\"logs\":[{\"what\":\"c\"}],\"ts\":7}",
                                               {"", {{"object", name}}})),
                   "0 a 10000; 0 b 10000; 2 c 10000; ");
    }
    std::string many = R"({"records":[)" + a;
    for (int count = 1; count < 120'000; ++count)
    {
        many += ',' + a;
    }
    COOP_EQUAL(ReadTraceText(many + "]}").traceRequests, 120'000U);
    COOP_REFUSES(ReadTraceText(R"({"ts":[1,2],"url":["/a","/b"]})"), "log:1: 'url' is a list");
}

COOP_TEST("logs", DamagedJsonCostsOnlyItsOwnRecords)
{
    const Scenario scenario = ReadTraceText("{\"ts\":1,\"url\":\"/a\"}\n{\"ts\":2,\"url\":\n"
                                            "{\"ts\":3,\"url\":\"/b\"}\nstarting\n"
                                            "[{\"ts\":4,\"url\":\"/c\"},{\"ts\":5,\n");
    COOP_EQUAL(DescribeTrace(scenario), "0 /a 10000; 2 /b 10000; 3 /c 10000; ");
    COOP_CHECK(scenario.skippedLines ==
               std::map<std::string, uint64_t>{{"malformed", 2}, {"cut off", 1}});
}

COOP_TEST("logs", ACountRepeatsItsRow)
{
    const Scenario scenario = ReadTraceText("time,object,count\n0,a,2\n1,b,0\n2,c,\n");
    COOP_EQUAL(DescribeTrace(scenario), "0 a 10000; 0 a 10000; 2 c 10000; ");
    COOP_EQUAL(scenario.skippedLines.at("count 0"), 1U);
    COOP_REFUSES(ReadTraceText("time,object,count\n0,a,1.5\n"),
                 "log:2: count '1.5' is not a whole");
    // A row that only adds up those above it is no object.
    const Scenario summed = ReadTraceText("object,count\ntotal,1\nb,2\nGrand Total,3\n");
    COOP_EQUAL(summed.traceRequests, 3U);
    COOP_EQUAL(summed.skippedLines.at("total of the counts"), 1U);
    // Traefik numbers its requests, and a nested count is that of something else.
    COOP_EQUAL(ReadTraceText(R"({"RequestPath":"/a","RequestCount":57,"retry":{"count":3}})")
                   .traceRequests,
               1U);
}

COOP_TEST("logs", ArchivesAreRefusedByName)
{
    std::string tar(1024, '\0');
    tar.replace(0, 10, "access.log").replace(257, 5, "ustar").replace(512, 7, "0 a 10\n");
    COOP_REFUSES(ReadTraceText(tar), "is a tar archive; unpack it");
    COOP_REFUSES(ReadTraceText(test::Gzip(tar)), "is a tar archive; unpack it");
    COOP_REFUSES(ReadTraceText("PAR1\25\4\25"), "is a Parquet file; save it as CSV");
    COOP_EQUAL(DescribeMap(ReadMapText("PAR1 PAR2 1\n")), "PAR1|PAR2 0-1:1/0");
}

COOP_TEST("logs", ATraceMustNotChangeBetweenPasses)
{
    Scenario scenario = ReadTraceText("0 a 10\n1 b 10\n");
    TraceParser started(scenario, scenario.traceSurvey->layout);
    std::ofstream(scenario.traceFile, std::ios::app) << "2 a 10\n";
    TraceBatch batch;
    COOP_REFUSES(started.Read(batch), "log: has changed between two passes");
    COOP_EQUAL(DescribeTrace(scenario), "0 a 10; 1 b 10; "); // as it was recorded
    scenario.clients.pop_back();                             // which the recording depends on
    COOP_REFUSES(DescribeTrace(scenario), "log: has changed between two passes");
}

COOP_TEST("logs", AClientHasNoPort)
{
    for (const auto& [written, client] : {std::pair("192.0.2.1:4000", "192.0.2.1"),
                                          {"pc.example:80", "pc.example"},
                                          {"[2001:db8::1]:80", "2001:db8::1"},
                                          {"2001:db8::1:40000", "2001:db8::1"},
                                          {"2001:db8::1:4000", "2001:db8::1:4000"},
                                          {"192.0.2.1, 198.51.100.1", "192.0.2.1"},
                                          {"user:17", "user:17"}})
    {
        COOP_EQUAL(StripPort(written), client);
    }
}

COOP_TEST("logs", AnObjectHasOneNameAndTwoHaveTwo)
{
    for (const auto& [rows, expected] :
         {std::pair("time,url\n0,/a\n1,http://one.example/a\n", "0 /a 10000; 1 /a 10000; "),
          {"time,url\n0,https://One.example:443/a\n1,https://two.example/a\n",
           "0 https://one.example/a 10000; 1 https://two.example/a 10000; "},
          {"time,vhost,url\n0,one.example,/\n1,two.example,http://one.example\n2,two.example,/\n",
           "0 one.example/ 10000; 1 one.example/ 10000; 2 two.example/ 10000; "},
          {"time,vhost,url\n0,a.example,/go/http://x\n1,b.example,/go/http://x\n",
           "0 a.example/go/http://x 10000; 1 b.example/go/http://x 10000; "},
          {"time,uri,request\n0,/index.php,GET /a?b=1 HTTP/1.1\n", "0 /a?b=1 10000; "},
          {"time,uri,request_uri\n0,/index.php,/a?b=1\n", "0 /a?b=1 10000; "},
          {"time,host,http_host,url\n0,web1,a.example,/x\n1,web2,a.example,/x\n",
           "0 /x 10000; 1 /x 10000; "}})
    {
        test::SetContext(rows);
        COOP_EQUAL(DescribeTrace(ReadTraceText(rows)), expected);
    }
    COOP_EQUAL(DescribeTrace(ReadTraceText("time,disk,block\n0,1,23\n1,12,3\n",
                                           {"", {{"object", "disk+block"}}})),
               "0 1/23 10000; 1 12/3 10000; ");
    COOP_EQUAL(
        DescribeTrace(ReadTraceText("0 a.example /x\n", {"", {{"time", "1"}, {"object", "2+3"}}})),
        "0 a.example/x 10000; ");
}

COOP_TEST("logs", TheFieldsOfProxiesAndCdnsAreKnown)
{
    for (
        const char* line :
        {R"({"start_time":"2024-03-01T00:00:00Z","method":"GET","x-envoy-origin-path":"/a?b","response_code":200,"bytes_received":7,"bytes_sent":100,":authority":"a.example","upstream_host":"10.0.0.1:80","downstream_remote_address":"192.0.2.1:4000"})",
         R"({"TimeGenerated":"2024-03-01T00:00:00Z","requestUri_s":"/a?b","httpStatusCode_d":200,"requestBytes_s":"7","responseBytes_s":"100"})",
         R"({"timestamp":1709251200.5,"cs-host":"a.example","x-host-header":"d1.example","cs-uri-stem":"/a?b","cs-uri-query":"b","sc-bytes":400,"sc-content-len":100})",
         R"({"ts":1,"upstream":{"url":"/inner","size":9},"uri":"/a?b","content_length":0,"body_bytes_sent":100})"})
    {
        test::SetContext(line);
        COOP_EQUAL(DescribeTrace(ReadTraceText(line)), "0 /a?b 100; ");
    }
}

COOP_TEST("logs", ASizeIsThatOfTheContent)
{
    const std::string header = "time,url,status,bytes_sent,content_length,content_range\n";
    for (const auto& [row, size, moved] : {std::tuple("0,/a,200,1400,1000,-", 1000U, 1000U),
                                           {"0,/a,200,1400,-,-", 1400U, 1400U},
                                           {"0,/a,200,300,1000,-", 1000U, 1000U},
                                           {"0,/a,206,500,-,bytes 10-109/9000", 9000U, 100U},
                                           {"0,/a,206,50,8990,bytes 10-8999/9000", 9000U, 50U},
                                           {"0,/a,TCP_MISS_ABORTED/200,50,-,-", 10000U, 10000U}})
    {
        test::SetContext(row);
        const Scenario scenario = ReadTraceText(header + row, WITH_RANGES);
        COOP_EQUAL(scenario.catalog[0].size, size);
        COOP_EQUAL(CountBytes(scenario), moved);
    }
}

COOP_TEST("logs", ASpreadsheetsDatesAreDays)
{
    // 45352 is the first of March 2024.
    for (const char* rows : {"time,object\n45352.5416666667,a\n45352.5416782407,a\n",
                             "time;object\n45352,541667;a\n45352,541678;a\n"})
    {
        const Scenario scenario = ReadTraceText(rows);
        COOP_EQUAL(DescribeTrace(scenario), "0 a 10000; 1 a 10000; ");
        COOP_CONTAINS(ListNotices(scenario), "whose time is 1709298000 s");
    }
    COOP_EQUAL(DescribeTrace(ReadTraceText("date,object\n45352,a\n45353,a\n")),
               "0 a 10000; 86400 a 10000; ");
    const std::string unclear = "time,object\n45352.25,a\n45352.5,a\n";
    COOP_EQUAL(DescribeTrace(ReadTraceText(unclear)), "45352.25 a 10000; 45352.5 a 10000; ");
    COOP_CONTAINS(ListNotices(ReadTraceText(unclear)), "say --timeUnit=d");
    TraceOptions days;
    days.timeUnit = "d";
    COOP_EQUAL(DescribeTrace(ReadTraceText(unclear, days)), "0 a 10000; 21600 a 10000; ");
    COOP_EQUAL(DescribeTrace(ReadTraceText(
                   "#Date: 2004-03-01 00:00:00\n#Fields: time cs-uri\n23:59:59 /a\n00:00:01 /a\n")),
               "0 /a 10000; 2 /a 10000; ");
}

COOP_TEST("logs", AFormatStringIsTakenAsItStandsInTheConfiguration)
{
    const std::string combined =
        R"(192.0.2.1 - Jo Doe [01/Mar/2024:13:00:00 +0000] "GET /a?b HTTP/1.1" 200 100 "-" "x \" y")";
    for (
        const auto& [format, line] : std::vector<std::pair<std::string, std::string>>{
            {R"(%h %l %u %t \"%r\" %>s %b \"%{Referer}i\" \"%{User-agent}i\")", combined},
            {R"("%h %l %u %t \"%r\" %>s %b" common)", combined},
            {R"(LogFormat "%a %l %u %t \"%r\" %s %O" mine)",
             "Mar  1 13:00:00 web1 httpd: " + combined},
            {"log_format main '$remote_addr - $remote_user [$time_local] '\n    '\"$request\" "
             "$status $body_bytes_sent';",
             combined},
            {R"(%{%Y-%m-%d %T}t.%{msec_frac}t %{%z}t %T %!200{X}o %m %U%q %<s %>s %O %{Content-Length}o 5%%)",
             "2024-03-01 14:00:00.000 +0100 3 - GET /a?b 302 200 400 100 5%"},
            {R"(%{begin:msec}t\t%{X-Forwarded-For}i\t%r\t%>s\t%B\t%{Referer}i)",
             "1709298000000\t192.0.2.1, 10.0.0.1\tGET /a?b HTTP/2\t200\t100\t"},
            {"$time_local $remote_addr $upstream_addr $request $status $content_length "
             "${bytes_sent}B",
             "01/Mar/2024:14:00:00 +0100 192.0.2.1 10.0.0.1:80, 10.0.0.2:80 GET /a?b HTTP/1.1 200 "
             "7 100B"},
            {R"("$msec"|"$uri"|"$request"|"$status"|"$body_bytes_sent")",
             R"("1709298000.000"|"/index.php"|"GET /a?b HTTP/1.1"|"200"|"100")"},
            {R"(log_format j escape=json '{"t":"$time_iso8601","u":"$uri?$args","r":"$http_referer","s":$status,"n":$body_bytes_sent}';)",
             R"({"t":"2024-03-01T13:00:00+00:00","u":"/a?b","r":"","s":200,"n":100})"}})
    {
        test::SetContext(format);
        const Scenario scenario = ReadTraceText(line + '\n', MakeFormatOptions(format));
        COOP_EQUAL(DescribeTrace(scenario), "0 /a?b 100; ");
        COOP_CONTAINS(ListNotices(scenario), "whose time is 1709298000 s");
    }
    const std::string sample = test::ReadFile(test::GetSample("logFormat.log"));
    for (const auto& [form, bytes] : test::ListSavedForms(sample))
    {
        test::SetContext(form);
        COOP_EQUAL(
            DescribeTrace(
                ReadTraceText(bytes, MakeFormatOptions(sample.substr(2, sample.find('\n') - 2)))),
            "0 /a 100; 2 /b?v=2 300; ");
    }
    TraceOptions sites = MakeFormatOptions(
        R"([$cacheidentifier] $remote_addr / $http_x_forwarded_for - $remote_user [$time_local] "$request" $status $body_bytes_sent "$http_referer" "$http_user_agent" "$upstream_cache_status" "$host" "$http_range")");
    COOP_EQUAL(DescribeTrace(LoadTrace(test::GetCase("site-last.log"), sites)),
               "0 a.example.org/index 1000; 1 b.example.org/index 1000; ");
    sites.columns["host"] = "none";
    COOP_EQUAL(LoadTrace(test::GetCase("site-last.log"), sites).catalog.GetNObjects(), 1U);
}

COOP_TEST("logs", AFormatThatDoesNotFitSaysWhere)
{
    const std::string line = "# a comment\n192.0.2.1 \"GET /a HTTP/1.1\" HIT 200\n";
    COOP_REFUSES(ReadTraceText(line, MakeFormatOptions(R"($remote_addr "$request" $status)")),
                 "log:2: the line does not fit --logFormat: expected status, found 'HIT 200'");
    COOP_REFUSES(ReadTraceText(line, MakeFormatOptions("$remote_addr $status")),
                 "no field is known to name the object");
    COOP_REFUSES(ReadTraceText(line, MakeFormatOptions("$request_uri$status")),
                 "cannot be told apart");
    COOP_REFUSES(ReadTraceText(line, MakeFormatOptions(" - [] \"\"")),
                 "put the format in single quotes");

    // The refusal of an unknown log has a format that reads it, once its size is named.
    const std::string envoy = "[2024-03-01T13:00:00.310Z] \"GET /a HTTP/2\" 200 - 0 100 5 \"-\"\n";
    const std::string refusal = test::CatchError([&] { ReadTraceText(envoy); });
    COOP_CONTAINS(refusal, "log:1: this log has none of the known formats");
    std::string format = refusal.substr(refusal.find("--logFormat=") + 12);
    format.replace(format.find("$field6"), 7, "$body_bytes_sent");
    COOP_EQUAL(DescribeTrace(ReadTraceText(envoy, MakeFormatOptions(format))), "0 /a 100; ");
}

COOP_TEST("logs", DockerMayWrapAnyFormat)
{
    const std::string log = R"({"log":"{\"ts\":1,\"url\":\"/a\"}\n","stream":"stdout","time":"x"})"
                            "\n"
                            R"({"log":"{\"pad\":\")" +
                            std::string(16'400, 'x') +
                            R"(","stream":"stdout"})"
                            "\n"
                            R"({"log":"\",\"ts\":2,\"url\":\"/b\"}\n","stream":"stdout"})";
    for (const auto& [form, bytes] : test::ListSavedForms(log + '\n'))
    {
        test::SetContext(form);
        COOP_EQUAL(DescribeTrace(ReadTraceText(bytes)), "0 /a 10000; 1 /b 10000; ");
    }
}

} // namespace

} // namespace ns3::coopcache
