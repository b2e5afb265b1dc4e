// SPDX-License-Identifier: GPL-2.0-only

// The predictors, against demand whose law is known.

#include "model/online/forecast/mixture.h"
#include "model/online/forecast/request-counts.h"
#include "model/online/push-window.h"
#include "test/harness.h"

#include "ns3/coop-requests.h"

#include <complex>

namespace ns3::coopcache
{

namespace
{

Scenario
MakeDemand(uint32_t objects, std::optional<double> overlap = {})
{
    ScenarioOptions options{"path:4"};
    options.capacity = Capacity{1};
    options.objects = objects;
    options.overlap = overlap;
    return LoadScenario(options);
}

/// \return the forecast after that many reports of 100 s each
Demand
Forecast(const std::string& name, const Scenario& scenario, int intervals)
{
    const std::unique_ptr<DemandPredictor> predictor = Registry<Predictor>::Get(name).make();
    const auto source = OpenRequests(scenario, 1, {std::nullopt, 0, 1e9});
    RequestCounts counts;
    for (double end = 100; end <= 100 * intervals;)
    {
        const Request request = source->Next().value();
        for (; request.time >= end; end += 100)
        {
            for (const DemandReport& report : counts.TakeReports(end - 100, end))
            {
                predictor->Observe(report);
            }
        }
        counts.Add(request.node, request.object);
    }
    return predictor->Forecast();
}

/// \return the sum of the absolute errors of all rates, as a share of the true total
double
GetError(const Demand& forecast, const Demand& truth)
{
    std::map<std::pair<NodeId, ObjectId>, double> errors;
    for (const auto& [demand, sign] : {std::pair(&forecast, 1), std::pair(&truth, -1)})
    {
        for (ObjectId object = 0; object < demand->GetNObjects(); ++object)
        {
            for (const auto& [node, rate] : demand->GetRates(object))
            {
                errors[{node, object}] += sign * rate;
            }
        }
    }
    double sum = 0;
    for (const auto& [pair, error] : errors)
    {
        sum += std::abs(error);
    }
    return sum / truth.GetTotal();
}

COOP_TEST("forecast", AverageGivesTheNewestReportAQuarter)
{
    const std::unique_ptr<DemandPredictor> average = Registry<Predictor>::Get("average").make();
    average->Observe({0, 0, 10, {{0, 40}}});
    average->Observe({0, 10, 20, {{1, 80}}});
    COOP_NEAR(average->Forecast().GetTotal(0), 3);
    COOP_NEAR(average->Forecast().GetTotal(1), 2);
}

COOP_TEST("forecast", MixtureLearnsSteadyDemandAndTheNodesTastes)
{
    // With these 80,000 requests, counting them all errs by about 7%, and the moving average by
    // 40%.
    for (const Scenario& scenario : {MakeDemand(200), MakeDemand(200, 0.5)})
    {
        COOP_AT_MOST(GetError(Forecast("mixture", scenario, 200), scenario.demand), 0.2);
        COOP_AT_MOST(0.3, GetError(Forecast("average", scenario, 200), scenario.demand));
    }
}

COOP_TEST("forecast", MixtureLearnsHowFastPopularityChanges)
{
    // Each object is the only one for 200 requests. All requests together would give the last 1%.
    Mixture news;
    Mixture steady;
    for (uint32_t request = 0; request < 20'000; ++request)
    {
        news.Learn(0, request / 200);
        steady.Learn(0, request % 100);
    }
    COOP_AT_MOST(0.9, news.GetObjects().GetShare(99));
    COOP_WITHIN(steady.GetObjects().GetShare(99), 0.01, 0.1);
}

} // namespace

} // namespace ns3::coopcache
