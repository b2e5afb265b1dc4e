// SPDX-License-Identifier: GPL-2.0-only

#include "arguments.h"

#include "model/base/text.h"
#include "model/placement/parameters.h"
#include "model/scenario/topologies/load-map.h"
#include "model/settings/setting.h"
#include "ns3-options.h"

#include <algorithm>
#include <filesystem>

namespace ns3::coopcache
{

namespace
{

/// \return an example of the option as in "--capacity=100 or --capacity=2GB", if it has a quantity
std::string
GiveExample(const Setting& option)
{
    static const std::map<std::string, std::vector<std::string>> byPlaceholder{
        {"CAPACITY", {"100", "2GB", "1%"}},
        {"DELAY", {"5ms"}},
        {"FRACTION", {"0.5"}},
        {"N|TIME", {"1000", "10min"}},
        {"RATE", {"100Mbps"}},
        {"SIZE", {"10kB"}},
        {"TIME", {"30s"}}};
    std::vector<std::string> examples;
    if (const auto values = byPlaceholder.find(option.placeholder); values != byPlaceholder.end())
    {
        for (const std::string& value : values->second)
        {
            examples.push_back(ToText({option.name, value}));
        }
    }
    return Join(examples, " or ");
}

/// \return whether one value of an option with that placeholder may have commas in it
bool
MayHoldCommas(const std::string& placeholder)
{
    return placeholder == "TEXT" || StartsWith(placeholder, "LIST");
}

} // namespace

Argument
ParseArgument(const std::string& argument)
{
    if (!StartsWith(argument, "--"))
    {
        throw Error("unexpected argument " + Quote(argument) +
                    "; options are written --name=value");
    }
    const size_t equals = argument.find('=');
    const std::string name(Trim(argument.substr(2, equals - 2)));
    const std::string value(equals == std::string::npos ? "" : Trim(argument.substr(equals + 1)));
    if (IsNs3Option(name))
    {
        return {name, value};
    }

    const Setting* option = FindSetting(name);
    if (!option)
    {
        std::vector<std::string> names{"--RngRun", "--RngSeed"};
        for (const Setting& known : GetOptions())
        {
            names.push_back("--" + known.name);
        }
        const std::string hint = Suggest("--" + name, names);
        throw Error("unknown option " + Quote("--" + name) +
                    (hint.empty() ? "; see --help" : hint));
    }
    if (option->placeholder.empty() && equals == std::string::npos)
    {
        return {name, "true"};
    }
    if (value.empty())
    {
        const std::string example = GiveExample(*option);
        throw Error(
            "--" + name + " needs a value, as in " +
            (example.empty()
                 ? ToText({name, option->placeholder.empty() ? "true" : option->placeholder})
                 : example));
    }
    return {name, value};
}

std::string
ToText(const Argument& setting)
{
    return "--" + setting.first + '=' + setting.second;
}

std::string
Spell(const Argument& setting)
{
    const auto& [name, value] = setting;
    const Setting* option = FindSetting(name);
    if (option &&
        std::count(option->type.choices.begin(), option->type.choices.end(), ToLower(value)) > 0)
    {
        return ToLower(value);
    }
    return option && option->type.spell ? option->type.spell(value) : value;
}

void
CheckArgument(const Argument& setting)
{
    const Setting* option = FindSetting(setting.first);
    if (!option)
    {
        CheckNs3Option(setting.first, setting.second);
        return;
    }
    try
    {
        CheckValue(*option, Spell(setting), "--");
    }
    catch (const Error& error)
    {
        const std::string example = GiveExample(*option);
        if (setting.second.find(',') != std::string::npos && !MayHoldCommas(option->placeholder))
        {
            throw Error(Concat(error.what(), "; only 'coopcache compare' takes a list of values"));
        }
        throw example.empty() ? error : Error(error.what() + ("; write it as in " + example));
    }
}

std::vector<std::string>
SplitValues(const Argument& setting)
{
    const auto& [name, text] = setting;
    const Setting* option = FindSetting(name);
    const std::string kind = option ? option->placeholder : "";
    std::error_code ignored;
    if (kind == "NODE" || kind == "DIR" || MayHoldCommas(kind) ||
        (NamesFile(setting) && std::filesystem::exists(text, ignored)))
    {
        return {text};
    }
    std::vector<std::string> values;
    for (const std::string& piece : Split(text, ','))
    {
        if (piece.empty() && option)
        {
            throw Error("--" + name + " has an empty value in " + Quote(text));
        }
        const bool continues = name == "topology" && !values.empty() && TryNumber(piece) &&
                               !NamesFile({name, values.back()});
        if (continues)
        {
            values.back() += ',' + piece;
        }
        else
        {
            values.push_back(piece);
        }
    }
    return values;
}

bool
NamesFile(const Argument& setting)
{
    const auto& [name, value] = setting;
    const Setting* option = FindSetting(name);
    return name == "topology" ? !FindGenerator(value)
                              : option && option->placeholder == "FILE" && name != "mps";
}

std::vector<std::string>
ListFiles(const Argument& setting)
{
    if (setting.first == "trace" || setting.first == "plugin")
    {
        return SplitTraces(setting.second);
    }
    return NamesFile(setting) ? std::vector{setting.second} : std::vector<std::string>();
}

std::string
MapFiles(const Argument& setting, const std::function<std::string(const std::string&)>& replace)
{
    std::vector<std::string> files = ListFiles(setting);
    std::transform(files.begin(), files.end(), files.begin(), replace);
    return files.empty() ? setting.second : Join(files, ";");
}

} // namespace ns3::coopcache
