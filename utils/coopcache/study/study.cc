// SPDX-License-Identifier: GPL-2.0-only

#include "study.h"

#include "model/scenario/hash.h"
#include "model/scenario/text.h"
#include "model/scenario/units.h"
#include "utils/coopcache/scenario-options.h"

#include "ns3/coop-admission.h"
#include "ns3/coop-strategy.h"

#include <algorithm>
#include <cstring>
#include <fstream>

namespace ns3::coopcache
{

namespace
{

using Settings = std::map<std::string, std::string>;
using Lists = std::vector<std::pair<std::string, std::vector<std::string>>>;

constexpr size_t MAX_RUNS = 1'000'000;

/// \return each of the settings with each of an option's values
std::vector<Settings>
Cross(const std::vector<Settings>& all,
      const std::string& name,
      const std::vector<std::string>& values)
{
    if (all.size() * values.size() > MAX_RUNS)
    {
        throw Error(Concat("a study can have ",
                           MAX_RUNS,
                           " runs at most; use fewer values or replications"));
    }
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

/// Takes the options that choose a method out of the lists. \return the plans, and then the
/// strategies with each policy
std::vector<Settings>
TakeMethods(Lists& lists, bool pins)
{
    std::vector<Settings> plans;
    for (const char* name : {"algorithm", "placement", "schedule"})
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
        strategies = {"lce"};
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
        if (method.count("policy") > 0 &&
            method.emplace("strategy", GetUsualStrategy(method["policy"])).first->second == "none")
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
        return isReactive;
    default:
        return name == "sizing" ? isReactive || method.count("algorithm") == 0 ||
                                      !StartsWith(method.at("algorithm"), "budget-")
                                : !isReactive || name != "keepReads";
    }
}

std::string
NameMethod(const Settings& method)
{
    std::vector<std::string> names;
    for (const char* key : {"algorithm", "placement", "schedule", "strategy", "policy"})
    {
        if (method.count(key) > 0)
        {
            names.push_back(Shorten({key, method.at(key)}));
        }
    }
    return Join(names, "/");
}

/// \return a hash of the file's content
uint64_t
HashFile(const std::string& path)
{
    std::ifstream file(path, std::ios::binary);
    if (!file)
    {
        throw Error(path + ": cannot read: " + std::strerror(errno));
    }
    uint64_t hash = 0;
    for (std::string block(1 << 16, 0); file.read(block.data(), block.size()).gcount() > 0;)
    {
        hash = Hash(std::string_view(block.data(), file.gcount()), hash);
    }
    return hash;
}

/// Makes the names of files absolute, and the runs' folders depend on their content.
class RunMaker
{
  public:
    explicit RunMaker(std::filesystem::path folder)
        : m_folder(std::move(folder))
    {
    }

    Run Make(Settings settings, const std::string& rngRun)
    {
        settings["RngRun"] = rngRun;
        Run run{ParseCount(rngRun)};
        uint64_t hash = 0;
        for (const auto& setting : settings)
        {
            const auto hashContent = [this](const std::string& path) {
                const auto [content, isNew] = m_contents.try_emplace(path);
                return isNew ? content->second = Concat(HashFile(path)) : content->second;
            };
            const auto makeAbsolute = [](const std::string& path) {
                return std::filesystem::absolute(path).string();
            };
            hash = Hash(ToText({setting.first, MapFiles(setting, hashContent)}), hash);
            run.arguments.push_back(ToText({setting.first, MapFiles(setting, makeAbsolute)}));
        }
        run.folder = m_folder / Concat(std::hex, hash);
        return run;
    }

  private:
    std::filesystem::path m_folder;
    /// A hash of each input file's content, by its path
    std::map<std::string, std::string> m_contents;
};

} // namespace

bool
Run::IsFinished() const
{
    std::error_code ignored;
    return std::filesystem::exists(folder / "summary.json", ignored);
}

std::filesystem::path
Run::GetLog() const
{
    return folder.string() + ".log";
}

Options
Run::GetOptions() const
{
    std::vector<Argument> own;
    for (const std::string& argument : arguments)
    {
        if (const Argument setting = ParseArgument(argument); FindSetting(setting.first))
        {
            own.push_back(setting);
        }
    }
    return Options(own);
}

std::vector<std::string>
Run::GetCommand() const
{
    std::error_code problem;
    const std::string self = std::filesystem::read_symlink("/proc/self/exe", problem);
    std::vector<std::string> command{problem ? "coopcache" : self, "simulate"};
    command.insert(command.end(), arguments.begin(), arguments.end());
    command.insert(command.end(), {"--brief", "--out=" + folder.string()});
    return command;
}

std::string
Shorten(const Argument& setting)
{
    return MapFiles(setting, [](const std::string& path) {
        return std::filesystem::path(path).filename().string();
    });
}

std::string
Study::Name(const Point& point, const std::string& without) const
{
    std::string name = point.method;
    for (const auto& [option, values] : sweeps)
    {
        if (option != without && point.settings.count(option) > 0)
        {
            name += Concat(' ', option, '=', Shorten({option, point.settings.at(option)}));
        }
    }
    return name;
}

Study
MakeStudy(Options& options, const std::filesystem::path& folder)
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
    const std::vector<Settings> methods = TakeMethods(lists, pins);
    Study study;
    std::copy_if(lists.begin(),
                 lists.end(),
                 std::back_inserter(study.sweeps),
                 [](const auto& list) { return list.second.size() > 1; });
    RunMaker maker(std::filesystem::absolute(folder));
    std::set<Settings> seen;
    for (const Settings& method : methods)
    {
        std::vector<Settings> all{method};
        for (const auto& [name, values] : lists)
        {
            if (Applies(name, method, pins))
            {
                all = Cross(all, name, values);
            }
        }
        for (const Settings& settings : all)
        {
            if (seen.size() * rngRuns.size() > MAX_RUNS)
            {
                throw Error(Concat("a study can have ",
                                   MAX_RUNS,
                                   " runs at most; use fewer values or replications"));
            }
            if (seen.insert(settings).second)
            {
                Point& point = study.points.emplace_back(Point{NameMethod(method), settings});
                for (const std::string& rngRun : rngRuns)
                {
                    point.runs.push_back(maker.Make(settings, rngRun));
                }
            }
        }
    }
    return study;
}

} // namespace ns3::coopcache
