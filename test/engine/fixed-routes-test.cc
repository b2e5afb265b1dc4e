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

using test::OneCache;

COOP_TEST("fixed-routes", KeepingFixedRoutesChangesNoResult)
{
    static int routed = 0;

    struct Fixed : OnPath
    {
        using OnPath::OnPath;

        void Route(RequestRoute& route) override
        {
            ++routed;
            OnPath::Route(route);
        }
    };

    struct Unfixed : Fixed
    {
        using Fixed::Fixed;

        bool HasFixedRoutes() const override
        {
            return false;
        }
    };

    Registry<Strategy>::Add({"fixed", "lce, which counts its routes", Strategy::Make<Fixed>});
    Registry<Strategy>::Add(
        {"unfixed", "lce, routed anew for each request", Strategy::Make<Unfixed>});
    ScenarioOptions options;
    options.capacity = {200'000, true};
    options.sizes = "lognormal:1";
    options.origins = 3;
    const Scenario scenario = LoadScenario(options);
    const auto describe = [&](const char* strategy, bool listens) {
        std::ostringstream text;
        text << std::hexfloat;
        // Without a callback, so many requests are counted in several batches on a second thread.
        RequestRun run{{listens ? 3000 : 100'000, 500}, {strategy, "lru", 100}};
        const auto listen = [&](const RequestRecord& each) {
            text << each.id << each.time << each.node << each.object << each.servedBy
                 << each.latencyMs << each.directRoundTripMs << each.hops << each.bytes
                 << each.cachedBytes << '\n';
        };
        if (listens)
        {
            run.onRequest = listen;
        }
        const Metrics metrics = RunRequests(scenario, run);
        text << metrics.requests << metrics.hitBytes << metrics.linkSeconds
             << *metrics.latencyMs.GetMean() << *metrics.latencyMs.GetPercentile(90)
             << *metrics.stretch.GetMean();
        WriteLoads(text, scenario, metrics);
        WriteLinks(text, scenario, metrics);
        return text.str();
    };
    for (const bool listens : {true, false})
    {
        routed = 0;
        const std::string fast = describe("fixed", listens);
        COOP_AT_MOST(routed, 11 * 3); // once for each client and origin
        COOP_CHECK(fast == describe("unfixed", listens));
        COOP_AT_MOST(3500, routed);
    }
}

COOP_TEST("fixed-routes", ACallbackHearsOfARequestBeforeTheNextIsServed)
{
    static std::string events;

    struct Logged : OnPath
    {
        using OnPath::OnPath;

        bool Keeps(const RequestRoute& /* route */, size_t /* stop */, size_t /* server */) override
        {
            events += 'k';
            return true;
        }
    };

    Registry<Strategy>::Add({"logged", "lce, which notes each copy", Strategy::Make<Logged>});
    RequestRun run{{}, {"logged"}};
    run.onRequest = [](const RequestRecord& /* record */) { events += 'r'; };
    RunRequests(LoadScenario(OneCache("time,object\n0,a\n1,b\n2,a\n")), run);
    COOP_EQUAL(events, "krkrr");
}

} // namespace

} // namespace ns3::coopcache
