// SPDX-License-Identifier: GPL-2.0-only

// A plug-in for the tests, with one entry of each kind that the example lacks.

#include "ns3/coop-cache-module.h"

using namespace ns3::coopcache;

namespace
{

/// Puts one object, which a setting names, into every cache.
Plan
PlaceOne(const Problem& problem, const PlanOptions& options)
{
    Plan plan;
    for (const CacheSite& cache : problem.caches)
    {
        plan.placement.Add(cache.node, std::stoi(options.parameters.at("favourite")));
    }
    return plan;
}

class KeepNothing : public RequestStrategy
{
  public:
    KeepNothing(CacheNetwork& /* network */, const CachingOptions& /* options */)
    {
    }

    void Route(RequestRoute& /* route */) override
    {
    }

    bool Keeps(const RequestRoute& /* route */, size_t /* stop */, size_t /* server */) override
    {
        return false;
    }
};

class AdmitNothing : public AdmissionRule
{
  public:
    void OnRequest(const Access& /* access */) override
    {
    }

    bool Admit(const Access& /* newcomer */, const VictimFinder& /* findVictim */) override
    {
        return false;
    }
};

/// Expects requests at the first node for one object, which a setting names.
class Stubborn : public DemandPredictor
{
  public:
    void Configure(const std::map<std::string, std::string>& parameters) override
    {
        m_demand.Add(0, std::stoi(parameters.at("expected")), 1);
    }

    void Observe(const DemandReport& /* report */) override
    {
    }

    Demand Forecast() override
    {
        return m_demand;
    }

  private:
    Demand m_demand;
};

/// Makes as many requests for one object as a setting says.
class Echoes : public TraceReader
{
  public:
    explicit Echoes(const TraceOptions& options)
        : m_count(std::stoi(options.parameters.at("echoes")))
    {
    }

    std::optional<TraceRecord> Next() override
    {
        return m_made < m_count ? std::optional(TraceRecord{1.0 * m_made++, "x"}) : std::nullopt;
    }

    std::string GetPlace() const override
    {
        return "an echo";
    }

  private:
    int m_count;
    int m_made = 0;
};

bool
RegisterAll()
{
    Registry<Algorithm>::Add({"one",
                              "One object everywhere",
                              "",
                              {},
                              PlaceOne,
                              {{"favourite", "N", "0", "The object to place"}}});
    Registry<Strategy>::Add({"keep-nothing", "Asks no cache", Strategy::Make<KeepNothing>});
    Registry<Admission>::Add(
        {"nothing", "Admits nothing", [](CacheNetwork&, const CachingOptions&) {
             return [](const CacheSite&) { return std::make_unique<AdmitNothing>(); };
         }});
    Registry<Predictor>::Add({"stubborn",
                              "Never learns",
                              [] { return std::make_unique<Stubborn>(); },
                              {{"expected", "N", "0", "The object to expect"}}});
    Registry<TraceFormat>::Add({"echo",
                                "The word ECHO",
                                [](std::string_view start) { return start.substr(0, 4) == "ECHO"; },
                                [](const std::string&, const TraceOptions& options) {
                                    return std::make_unique<Echoes>(options);
                                },
                                false,
                                {{"echoes", "N", "3", "The number of requests"}}});
    return true;
}

const bool g_registered = RegisterAll();

} // namespace
