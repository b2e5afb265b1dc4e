// SPDX-License-Identifier: GPL-2.0-only

#include "parameters.h"

#include "model/base/text.h"
#include "model/base/units.h"
#include "model/solver/linear-program.h"

#include <algorithm>
#include <thread>

namespace ns3::coopcache
{

void
CheckValue(const Parameter& parameter, const std::string& value, const std::string& prefix)
{
    try
    {
        if (parameter.check)
        {
            parameter.check(value);
        }
    }
    catch (const Error& error)
    {
        throw Error(prefix + parameter.name + ": " + error.what());
    }
}

std::map<std::string, std::string>
CompleteParameters(const std::string& owner,
                   const std::vector<Parameter>& parameters,
                   std::map<std::string, std::string> given)
{
    std::map<std::string, std::string> values;
    std::vector<std::string> names;
    for (const Parameter& parameter : parameters)
    {
        names.push_back(parameter.name);
        const auto entry = given.extract(parameter.name);
        const std::string value = entry ? entry.mapped() : parameter.fallback;
        if (!value.empty())
        {
            CheckValue(parameter, value, "parameter ");
            values[parameter.name] = value;
        }
    }
    if (!given.empty())
    {
        const std::string& name = given.begin()->first;
        throw Error(owner + " has no parameter " + Quote(name) + Suggest(name, names));
    }
    return values;
}

PlanOptions
CompleteOptions(const Algorithm& algorithm, PlanOptions options)
{
    ChooseSolver(options.solver);
    if (!(options.gap.value_or(0) >= 0 && options.timeLimit.value_or(0) >= 0))
    {
        throw Error(
            "the gap and the time limit cannot be negative; give 0 or more, or leave them out");
    }
    if (options.objective != "delay" && options.objective != "latency")
    {
        throw Error("the objective must be delay or latency, not " + Quote(options.objective));
    }
    options.parameters =
        CompleteParameters(algorithm.name, algorithm.parameters, options.parameters);
    return options;
}

std::function<void(std::string_view)>
OneOf(const std::vector<std::string>& words)
{
    return [words](std::string_view text) {
        if (std::find(words.begin(), words.end(), text) == words.end())
        {
            throw Error(Quote(text) + " is not one of " + Join(words, ", "));
        }
    };
}

std::map<std::string, std::string>
ParseParameters(std::string_view text)
{
    std::map<std::string, std::string> values;
    for (const std::string& setting : Split(text, ';'))
    {
        if (!setting.empty())
        {
            const size_t equals = setting.find('=');
            values[std::string(Trim(setting.substr(0, equals)))] =
                equals == std::string::npos ? "true" : Trim(setting.substr(equals + 1));
        }
    }
    return values;
}

std::string
GetParameter(const PlanOptions& options, const std::string& name)
{
    const auto found = options.parameters.find(name);
    return found == options.parameters.end() ? "" : found->second;
}

Parameter
GetThreadsParameter()
{
    return {"threads",
            "N",
            "",
            "The number of threads for the primal-dual method; by default one for each core",
            ParseCount};
}

unsigned
GetThreads(const PlanOptions& options)
{
    return std::clamp<uint64_t>(
        FindParameter(options, "threads", ParseCount).value_or(std::thread::hardware_concurrency()),
        1,
        1024);
}

} // namespace ns3::coopcache
