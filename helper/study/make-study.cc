// SPDX-License-Identifier: GPL-2.0-only

#include "make-study.h"

#include "helper/description/idle-options.h"
#include "helper/description/scenario-options.h"
#include "model/base/text.h"
#include "model/base/units.h"
#include "model/caching/caching-options.h"

#include "ns3/coop-admission.h"
#include "ns3/coop-strategy.h"

#include <algorithm>

namespace ns3::coopcache
{

namespace
{

using Settings = std::map<std::string, std::string>;
using Lists = std::vector<std::pair<std::string, std::vector<std::string>>>;

void
CheckRunCount(size_t runs)
{
    if (constexpr size_t most = 1'000'000; runs > most)
    {
        throw Error(
            Concat("a study can have ", most, " runs at most; use fewer values or replications"));
    }
}

/// \return each of the settings with each of an option's values
std::vector<Settings>
Cross(const std::vector<Settings>& all,
      const std::string& name,
      const std::vector<std::string>& values)
{
    CheckRunCount(all.size() * values.size());
    std::vector<Settings> crossed;
    for (const Settings& settings : all)
    {
        for (const std::string& value : values)
        {
            crossed.emplace_back(settings)[name] = value;
        }
    }
    return crossed;
}

/// Removes an option from the lists. \return its values
std::vector<std::string>
Take(Lists& lists, const std::string& name)
{
    const auto list = std::find_if(lists.begin(), lists.end(), [&](const auto& each) {
        return each.first == name;
    });
    std::vector<std::string> values =
        list == lists.end() ? std::vector<std::string>() : list->second;
    lists.erase(list, list + (values.empty() ? 0 : 1));
    return values;
}

/// Takes the options that choose a method out of the lists.
/// \return the plans, and then the strategies with each policy
std::vector<Settings>
TakeMethods(Lists& lists, bool pins, bool hasBaselines)
{
    std::vector<Settings> plans;
    for (const char* name : {"algorithm", "placement", "schedule", "changes"})
    {
        for (const std::string& value : Take(lists, name))
        {
            plans.push_back({{name, value}});
        }
    }
    std::vector<std::string> strategies = Take(lists, "strategy");
    std::vector<std::string> policies = Take(lists, "policy");
    if (plans.empty() && strategies.empty() && policies.empty())
    {
        plans = {{{"algorithm", PlanOptions().algorithm}}};
        strategies.assign(hasBaselines ? 0 : 1, "lce");
    }

    std::vector<Settings> methods = plans;
    std::vector<Settings> reactive = pins && !plans.empty() ? plans : std::vector<Settings>(1);
    if (!strategies.empty() || !policies.empty())
    {
        if (!strategies.empty())
        {
            reactive = Cross(reactive, "strategy", strategies);
        }
        reactive = Cross(reactive,
                         "policy",
                         policies.empty() ? std::vector{CachingOptions().policy} : policies);
        methods.insert(methods.end(), reactive.begin(), reactive.end());
    }
    for (Settings& method : methods)
    {
        const std::string strategy =
            method.count("policy") > 0
                ? method.emplace("strategy", GetUsualStrategy(method["policy"])).first->second
                : "";
        if (strategy == "none" || EvictsItself(strategy))
        {
            method.erase("policy");
        }
    }
    return methods;
}

template <typename Entry>
bool
HasParameter(const Settings& method, const char* key, const std::string& name)
{
    const std::vector<Parameter> parameters = method.count(key) > 0
                                                  ? Registry<Entry>::Get(method.at(key)).parameters
                                                  : std::vector<Parameter>();
    return std::any_of(parameters.begin(), parameters.end(), [&](const Parameter& parameter) {
        return parameter.name == name;
    });
}

bool
IsAdmissionParameter(const std::string& name)
{
    const std::vector<const Admission*> rules = Registry<Admission>::GetAll();
    return std::any_of(rules.begin(), rules.end(), [&](const Admission* rule) {
        return HasParameter<Admission>({{"admission", rule->name}}, "admission", name);
    });
}

bool
Applies(const std::string& name, const Settings& method, bool pins)
{
    const Setting* option = FindSetting(name);
    const bool isReactive = method.count("strategy") > 0;
    if (name == "objective" || name == "predictor") // adaptive has these in common with plans
    {
        return !isReactive || pins || method.at("strategy") == "adaptive";
    }
    switch (option ? option->section : Section::RUNNING)
    {
    case Section::PLANNING:
        return !isReactive || pins;
    case Section::ALGORITHMS:
        return HasParameter<Algorithm>(method, "algorithm", name);
    case Section::STRATEGIES:
        return HasParameter<Strategy>(method, "strategy", name) ||
               HasParameter<Policy>(method, "policy", name) ||
               (isReactive && IsAdmissionParameter(name));
    case Section::REACTIVE:
        return isReactive && (name != "admission" || !EvictsItself(method.at("strategy")));
    default:
        return name == "sizing" ? isReactive || method.count("algorithm") == 0 ||
                                      !StartsWith(method.at("algorithm"), "budget-")
                                : !isReactive || name != "keepReads";
    }
}

/// \return whether an option applies to a baseline. It runs with its own defaults, under the rules
/// that hold for all reactive methods.
bool
AppliesToBaseline(const std::string& name)
{
    const Setting* option = FindSetting(name);
    return name == "ttl" || (Applies(name, {{"strategy", "lcd"}, {"policy", "lru"}}, false) &&
                             !IsOnlyForPlans(name) &&
                             (!option || (option->section != Section::REACTIVE &&
                                          option->section != Section::STRATEGIES)));
}

/// \return whether the objects of a run differ in size. Bad input is left for the run to report.
bool
HasMixedSizes(const Run& run, SharedTrace& trace)
{
    try
    {
        Options options = run.GetOptions();
        options.traceSurvey = trace.Get(run);
        return SizesDiffer(ReadScenario(options).catalog);
    }
    catch (const Error&)
    {
        return false;
    }
}

std::string
NameMethod(const Settings& method)
{
    std::vector<std::string> names;
    for (const char* key : {"algorithm", "placement", "schedule", "changes", "strategy", "policy"})
    {
        if (method.count(key) > 0)
        {
            names.push_back(Shorten({key, method.at(key)}));
        }
    }
    return Join(names, "/");
}

/// Adds the points of methods to a study.
class PointMaker
{
  public:
    PointMaker(Study& study, Lists lists, std::vector<std::string> rngRuns, RunMaker runs)
        : m_study(study),
          m_lists(std::move(lists)),
          m_rngRuns(std::move(rngRuns)),
          m_runs(std::move(runs))
    {
    }

    /// Adds a method that the user has chosen.
    void AddChosen(const Settings& method, bool pins)
    {
        for (const Settings& settings : CrossLists(method, [&](const std::string& name) {
                 return Applies(name, method, pins);
             }))
        {
            if (m_seen.insert(settings).second)
            {
                Add(NameMethod(method), settings);
            }
        }
    }

    /// Adds the baselines, after all chosen methods.
    void AddBaselines(SharedTrace& trace)
    {
        std::multimap<Settings, size_t> chosen; // by the settings that matter to a strategy
        std::set<std::string> names;
        for (size_t index = 0; index < m_study.points.size(); ++index)
        {
            Settings settings;
            for (const auto& setting : m_study.points[index].settings)
            {
                if (!IsOnlyForPlans(setting.first))
                {
                    settings.insert(setting);
                }
            }
            chosen.emplace(settings, index);
            names.insert(m_study.points[index].method);
        }
        for (const CachingOptions& baseline : ListBaselines(AnyHasMixedSizes(trace)))
        {
            Settings method{{"strategy", baseline.strategy}, {"policy", baseline.policy}};
            if (EvictsItself(baseline.strategy))
            {
                method.erase("policy");
            }
            const std::string name = NameMethod(method);
            for (const Settings& settings : CrossLists(method, AppliesToBaseline))
            {
                const auto same = chosen.find(settings);
                Point& point =
                    same != chosen.end()
                        ? m_study.points[same->second]
                        : Add(names.count(name) > 0 ? "baseline " + name : name, settings);
                point.isChosen = same != chosen.end();
                point.isBaseline = true;
            }
        }
    }

    /// \return the options that have applied to no method
    std::vector<std::string> ListIdle() const
    {
        std::vector<std::string> idle;
        for (const auto& [name, values] : m_lists)
        {
            if (m_applied.count(name) == 0)
            {
                idle.push_back(name);
            }
        }
        return idle;
    }

  private:
    /// \return the method with each combination of the values of the options that apply
    std::vector<Settings> CrossLists(const Settings& method,
                                     const std::function<bool(const std::string&)>& applies)
    {
        std::vector<Settings> all{method};
        for (const auto& [name, values] : m_lists)
        {
            // Under HTTP's freshness, the copies of all methods expire alike.
            if (applies(name) || (m_setsFreshness && (name == "ttl" || name == "freshness" ||
                                                      name == "staleWhileRevalidate")))
            {
                all = Cross(all, name, values);
                m_applied.insert(name);
            }
        }
        return all;
    }

    /// \return whether the objects differ in size under any values of the options that can decide
    /// it
    bool AnyHasMixedSizes(SharedTrace& trace)
    {
        const std::set<std::string> deciding{"trace",
                                             "catalog",
                                             "sizes",
                                             "chunkSize",
                                             "objectSize",
                                             "columns",
                                             "logFormat"};
        std::set<Settings> tried;
        for (const Settings& settings :
             CrossLists({{"strategy", "lcd"}, {"engine", "request"}}, AppliesToBaseline))
        {
            Settings decisive;
            std::copy_if(settings.begin(),
                         settings.end(),
                         std::inserter(decisive, decisive.end()),
                         [&](const auto& setting) { return deciding.count(setting.first) > 0; });
            if (tried.insert(decisive).second &&
                HasMixedSizes(m_runs.Make(settings, m_rngRuns[0]), trace))
            {
                return true;
            }
        }
        return false;
    }

    Point& Add(const std::string& name, const Settings& settings)
    {
        CheckRunCount(m_study.points.size() * m_rngRuns.size());
        Point& point = m_study.points.emplace_back(Point{name, settings});
        for (const std::string& rngRun : m_rngRuns)
        {
            point.runs.push_back(m_runs.Make(settings, rngRun));
        }
        return point;
    }

    Study& m_study;
    Lists m_lists; //!< The values of each option that chooses no method
    bool m_setsFreshness = std::any_of(m_lists.begin(), m_lists.end(), [](const auto& list) {
        return list.first == "freshness" &&
               std::count(list.second.begin(), list.second.end(), "http") > 0;
    });
    std::vector<std::string> m_rngRuns;
    RunMaker m_runs;
    std::set<Settings> m_seen;       //!< The settings of the chosen points
    std::set<std::string> m_applied; //!< The options that have applied to some method
};

} // namespace

Study
MakeStudy(Options& options, const std::filesystem::path& folder, SharedTrace& trace)
{
    Lists lists = options.TakeLists();
    std::vector<std::string> rngRuns = Take(lists, "RngRun");
    const uint64_t first =
        ParseCount(rngRuns.empty() ? options.GetInForce().at("RngRun") : rngRuns[0]);
    for (uint64_t index = rngRuns.size(),
                  count = index > 1 ? 0 : ParseCount(options.Get("replications"));
         index < count;
         ++index)
    {
        rngRuns.push_back(Concat(first + index));
    }
    if (!options.IsGiven("RngSeed"))
    {
        lists.push_back({"RngSeed", {options.GetInForce().at("RngSeed")}});
    }

    const bool pins = options.IsGiven("pinned");
    const std::vector<std::string> hindsight = Take(lists, "hindsight");
    const bool hasBaselines = options.IsGiven("baselines") && ParseFlag(options.Get("baselines"));
    const std::vector<Settings> methods = TakeMethods(lists, pins, hasBaselines);
    Study study;
    std::copy_if(lists.begin(),
                 lists.end(),
                 std::back_inserter(study.sweeps),
                 [](const auto& list) { return list.second.size() > 1; });
    PointMaker maker(study, lists, rngRuns, {folder, options});
    for (Settings method : methods)
    {
        // All methods see the same requests, so the first looks back for all.
        if (!hindsight.empty() && study.points.empty())
        {
            method["hindsight"] = hindsight.back();
        }
        maker.AddChosen(method, pins);
    }
    if (hasBaselines)
    {
        maker.AddBaselines(trace);
    }
    study.idleOptions = maker.ListIdle();
    return study;
}

} // namespace ns3::coopcache
