// SPDX-License-Identifier: GPL-2.0-only

#include "trials.h"

#include "helper/description/idle-options.h"
#include "helper/description/scenario-options.h"
#include "helper/run/simulate.h"
#include "helper/study/runner.h"
#include "model/base/subprocess.h"
#include "model/base/text.h"
#include "model/caching/caching-options.h"

#include "ns3/rng-seed-manager.h"

namespace ns3::coopcache
{

double
Trial::GetSlack() const
{
    return !error.empty()   ? -INFINITY
           : slacks.empty() ? 0
                            : *std::min_element(slacks.begin(), slacks.end());
}

bool
Trial::IsBetterThan(const Trial& other) const
{
    return isMet && (!other.isMet || price < other.price);
}

Trials::Trials(Options& options, const Sites& sites, std::vector<Target> targets)
    : m_options(options),
      m_sites(sites),
      m_targets(std::move(targets)),
      m_jobs(ReadJobs(options))
{
}

std::vector<Trial>
Trials::Make(const std::vector<Order>& orders)
{
    const auto simulate = [&](size_t index) { return Dump(Simulate(orders[index]), -1); };
    std::vector<Trial> trials;
    for (const std::string& text : CallInProcesses(orders.size(), m_jobs, simulate))
    {
        trials.push_back(Read(nlohmann::ordered_json::parse(text)));
    }
    m_count += trials.size();
    m_options.ShowStatus(Plural(m_count, "run") + " made");
    return trials;
}

bool
Trials::SetRough(bool isRough)
{
    const bool usesPlanner = HoldsPlan(ReadCachingOptions(m_options, m_sites.scenario)) &&
                             m_options.Peek("algorithm") == "auto" && !m_options.IsGiven("gap");
    m_isRough = isRough && usesPlanner;
    return usesPlanner;
}

nlohmann::ordered_json
Trials::Simulate(const Order& order) const
{
    nlohmann::ordered_json result{{"division", m_sites.lower}};
    try
    {
        const Division division = order.divide();
        result["division"] = division;
        if (!m_sites.IsAllowed(division))
        {
            throw Error("the division opens more caches than --newCaches allows");
        }
        std::vector<Argument> arguments = m_options.GetArguments();
        arguments.insert(arguments.end(), m_isRough ? 1 : 0, {"gap", "0.01"});
        Options options(m_options.GetCommand(), arguments);
        options.trainingRequests = m_options.trainingRequests;
        options.observer.onSearch = [&](const Progress& progress) {
            return (!m_isRough || progress.seconds < 10) && !order.deadline.HasPassed();
        };
        RngSeedManager::SetRun(RngSeedManager::GetRun() + order.stream);

        Scenario scenario = m_sites.Apply(division);
        Summary summary("simulate", "", OPTION_NAMES);
        const Metrics metrics = SimulateScenario(options, scenario, summary);
        const bool holdsPlan = HoldsPlan(ReadCachingOptions(options, scenario));
        for (const std::string& notice : ListIdleOptions(options, {&scenario, holdsPlan, &metrics}))
        {
            // The command itself says which options nothing has read.
            if (options.GetInForce().count(FindIdleOption(notice)) > 0)
            {
                summary.Notice({notice});
            }
        }
        summary.Write(options.GetInForce());
        result["summary"] = summary.GetJson();
        for (const CacheSite& cache : m_sites.scenario.caches)
        {
            result["hits"].push_back(
                metrics.caches.count(cache.node) > 0 ? metrics.caches.at(cache.node).hits : 0);
        }
        for (const Target& target : m_targets)
        {
            result["slacks"].push_back(target.GetSlack(target.Find(result["summary"]), metrics));
        }
    }
    catch (const Error& error)
    {
        result["error"] = error.what();
    }
    catch (const std::bad_alloc&)
    {
        result["error"] = "out of memory";
    }
    return result;
}

Trial
Trials::Read(const nlohmann::ordered_json& result)
{
    Trial trial{result.at("division")};
    trial.error = result.value("error", "");
    if (!result.contains("summary"))
    {
        return trial;
    }
    trial.summary = result["summary"];
    for (const auto& option : trial.summary["options"].items())
    {
        if (FindSetting(option.key()) && !(m_isRough && option.key() == "gap"))
        {
            m_options.Use({option.key()});
        }
    }
    trial.hits = result["hits"].get<std::vector<double>>();
    trial.isMet = true;
    for (const Target& target : m_targets)
    {
        trial.isMet &= target.IsMetBy(trial.values.emplace_back(target.Find(trial.summary)));
        const nlohmann::ordered_json& slack = result["slacks"][trial.slacks.size()];
        trial.slacks.push_back(slack.is_number() ? slack.get<double>() : -1);
    }
    if (!HasPrices())
    {
        trial.price = trial.sitePrice = AddUp(trial.division);
        return trial;
    }
    if (!trial.summary.contains("costs"))
    {
        throw Error(
            "there is no bill to minimise, because no time passes between the measured requests");
    }
    trial.price = trial.summary["monthlyCost"];
    trial.sitePrice =
        trial.summary["costs"].value("storage", 0.0) + trial.summary["costs"].value("site", 0.0);
    return trial;
}

} // namespace ns3::coopcache
