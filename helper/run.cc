// SPDX-License-Identifier: GPL-2.0-only

#include "coop-run.h"
#include "helper/description/option-files.h"
#include "helper/failures/failures.h"
#include "helper/run/commands.h"
#include "helper/sizing/size.h"
#include "helper/study/compare.h"

#include <nlohmann/json.hpp>

namespace ns3::coopcache
{

RunDescription::RunDescription(std::initializer_list<Option> given)
    : options(given)
{
}

RunDescription&
RunDescription::Set(const std::string& name, const std::string& value)
{
    options.erase(std::remove_if(options.begin(),
                                 options.end(),
                                 [&](const Option& option) { return option.first == name; }),
                  options.end());
    options.emplace_back(name, value);
    return *this;
}

std::optional<double>
RunResult::GetNumber(const std::string& key) const
{
    const nlohmann::json summary = nlohmann::json::parse(json, nullptr, false);
    return summary.contains(key) && summary[key].is_number()
               ? std::optional(summary[key].get<double>())
               : std::nullopt;
}

RunResult
RunPlan(const RunDescription& description, const RunObserver& observer)
{
    return RunAlone(MakePlan, ReadOptions("plan", description, observer));
}

RunResult
RunSimulation(const RunDescription& description, const RunObserver& observer)
{
    return RunAlone(Simulate, ReadOptions("simulate", description, observer));
}

RunResult
RunStudy(const RunDescription& description, const RunObserver& observer)
{
    return RunAlone(Compare, ReadOptions("compare", description, observer));
}

RunResult
RunSizing(const RunDescription& description, const RunObserver& observer)
{
    return RunAlone(SizeStorage, ReadOptions("size", description, observer));
}

RunResult
RunFailures(const RunDescription& description, const RunObserver& observer)
{
    return RunAlone(TryFailures, ReadOptions("failures", description, observer));
}

} // namespace ns3::coopcache
