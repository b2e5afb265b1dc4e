// SPDX-License-Identifier: GPL-2.0-only

#include "setting.h"

#include "model/base/text.h"
#include "model/placement/parameters.h"

#include "ns3/coop-admission.h"
#include "ns3/coop-predictor.h"
#include "ns3/coop-strategy.h"
#include "ns3/coop-trace-format.h"

#include <algorithm>
#include <array>
#include <filesystem>
#include <set>

namespace ns3::coopcache
{

namespace
{

/// Adds a setting for each parameter of a registry's entries. Its help ends with the names of the
/// entries that have the parameter, unless there are more than five.
template <typename Entry>
void
AddParameters(Section section, std::vector<Setting>& settings)
{
    std::map<std::string, std::pair<Parameter, std::vector<std::string>>> byName;
    for (const Entry* entry : Registry<Entry>::GetAll())
    {
        for (const Parameter& parameter : entry->parameters)
        {
            byName.try_emplace(parameter.name, parameter, 0)
                .first->second.second.push_back(entry->name);
        }
    }
    for (const auto& [name, entry] : byName)
    {
        const auto& [parameter, users] = entry;
        // Entries of several registries may share a parameter.
        const Setting* known = FindSetting(name, settings);
        (known ? settings[known - settings.data()] : settings.emplace_back(parameter, section))
            .help += users.size() > 5 ? "" : " (" + Join(users, ", ") + ")";
    }
}

} // namespace

Setting::Setting(const char* option,
                 const ValueType& valueType,
                 const std::string& usual,
                 const char* description)
    : Parameter{option, valueType.placeholder, usual, description},
      type(valueType)
{
    check = [valueType](std::string_view text) {
        const auto& [placeholder, parse, low, high, choices, spell] = valueType;
        if (!choices.empty())
        {
            OneOf(choices)(text);
        }
        else if (const double value = parse ? parse(text) : 0; value < low || value > high)
        {
            throw Error(Concat(Quote(text), " is not between ", low, " and ", high));
        }
    };
}

Setting::Setting(const Parameter& parameter, Section group)
    : Parameter(parameter),
      section(group)
{
}

Setting&
Setting::Attribute(const char* attributeName, const char* usual)
{
    attribute = attributeName;
    attributeDefault = usual ? usual : fallback;
    return *this;
}

Setting&
Setting::Into(ScenarioSetter setter)
{
    store = std::move(setter);
    return *this;
}

size_t
CountRegistered()
{
    return Registry<Algorithm>::GetCount() + Registry<Strategy>::GetCount() +
           Registry<Policy>::GetCount() + Registry<Admission>::GetCount() +
           Registry<Predictor>::GetCount() + Registry<TraceFormat>::GetCount() +
           Registry<TopologyFormat>::GetCount() + Registry<TopologyGenerator>::GetCount();
}

const std::vector<Setting>&
GetOptions()
{
    // New entries may bring new options. The earlier lists stay, because callers point into them.
    static std::map<size_t, std::vector<Setting>> byEntries;
    std::vector<Setting>& settings = byEntries[CountRegistered()];
    if (settings.empty())
    {
        std::copy_if(GetSettings().begin(),
                     GetSettings().end(),
                     std::back_inserter(settings),
                     [](const Setting& each) { return each.section != Section::SCRIPTS; });
        AddParameters<Algorithm>(Section::ALGORITHMS, settings);
        AddParameters<Strategy>(Section::STRATEGIES, settings);
        AddParameters<Policy>(Section::STRATEGIES, settings);
        AddParameters<Admission>(Section::STRATEGIES, settings);
        AddParameters<Predictor>(Section::CHANGE, settings);
        AddParameters<TraceFormat>(Section::DEMAND, settings);
    }
    return settings;
}

const Setting*
FindSetting(const std::string& name, const std::vector<Setting>& settings)
{
    const auto setting = std::find_if(settings.begin(), settings.end(), [&](const Setting& each) {
        return each.name == name;
    });
    return setting == settings.end() ? nullptr : &*setting;
}

std::vector<std::string>
SplitTraces(const std::string& value)
{
    std::error_code ignored;
    return std::filesystem::exists(value, ignored) ? std::vector{value} : Split(value, ';');
}

std::vector<std::pair<std::string, double>>
ParseTargets(std::string_view text)
{
    std::vector<std::pair<std::string, double>> targets;
    for (const std::string& target : Split(text, ','))
    {
        const std::vector<std::string> parts = Split(target, ':');
        const bool isPercentage = target.size() > 1 && target.back() == '%';
        const std::optional<double> value =
            parts.size() == 2
                ? TryNumber(parts[1].substr(0, parts[1].size() - (isPercentage ? 1 : 0)))
                : std::nullopt;
        if (!value || parts[0].empty())
        {
            throw Error(Quote(target) + " is not a key and a number, as in hitRatio:0.9");
        }
        targets.emplace_back(parts[0], *value / (isPercentage ? 100 : 1));
    }
    return targets;
}

std::string
GetHeading(Section section)
{
    constexpr std::array headings{
        "Network",
        "Caches and content",
        "Demand",
        "Planning",
        "Settings that only some algorithms have",
        "Reactive caching",
        "Settings that only some strategies, eviction policies and admission rules have",
        "Running",
        "Change, control and failures",
        "Studies (with compare, the options above take lists, as in --capacity=10,20)",
        "Sizing",
        "Single failures",
        "Making many runs",
        "Plug-ins",
        "Output"};
    return headings.at(static_cast<size_t>(section));
}

bool
IsOfMethod(const Setting& setting)
{
    static const std::set<std::string> ofReplanning{"algorithm",
                                                    "objective",
                                                    "solver",
                                                    "timeLimit",
                                                    "gap",
                                                    "polish",
                                                    "repair",
                                                    "replan",
                                                    "estimate",
                                                    "predictor",
                                                    "pushBudget",
                                                    "pushWindow"};
    return setting.section == Section::REACTIVE || ofReplanning.count(setting.name) > 0;
}

} // namespace ns3::coopcache
