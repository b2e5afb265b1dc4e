// SPDX-License-Identifier: GPL-2.0-only

#include "option-files.h"

#include "model/base/text.h"
#include "model/scenario/files/json-file.h"
#include "plugins.h"

#include <algorithm>
#include <filesystem>

namespace ns3::coopcache
{

namespace
{

/// \return the setting with a relative name of a file taken from that folder, unless the file is
/// only here
Argument
Anchor(Argument setting, const std::filesystem::path& folder)
{
    setting.second = MapFiles(setting, [&folder](const std::string& name) {
        std::error_code ignored;
        const bool isOnlyHere = !std::filesystem::exists(folder / name, ignored) &&
                                std::filesystem::exists(name, ignored);
        return isOnlyHere ? name : (folder / name).string();
    });
    return setting;
}

/// Checks a setting. If it names plug-ins, they are loaded, so that their options become known.
void
Accept(const Argument& setting)
{
    CheckArgument(setting);
    for (const std::string& path :
         setting.first == "plugin" ? ListFiles(setting) : std::vector<std::string>())
    {
        LoadPlugin(path);
    }
}

/// Reads lines of name=value, with or without the dashes: all, or only those that name plug-ins.
std::vector<Argument>
ReadStudy(const std::string& path, bool onlyPlugins)
{
    std::vector<Argument> settings;
    LineReader lines(path, {MAX_MAP_BYTES});
    while (lines.Next())
    {
        const std::string_view line = Trim(lines.GetLine().substr(0, lines.GetLine().find(" #")));
        if (line.empty() || line[0] == '#' ||
            (onlyPlugins && !StartsWith(line, "plugin") && !StartsWith(line, "--plugin")))
        {
            continue;
        }
        try
        {
            const Argument setting =
                ParseArgument((StartsWith(line, "--") ? "" : "--") + std::string(line));
            for (const std::string& value : SplitValues(setting))
            {
                settings.push_back(
                    Anchor({setting.first, value}, std::filesystem::path(path).parent_path()));
                Accept(settings.back());
            }
        }
        catch (const Error& error)
        {
            lines.Fail(error.what());
        }
    }
    return settings;
}

/// Reads what a run was given, and what was in force.
std::vector<Argument>
ReadRun(const std::string& path,
        const std::string& command,
        std::map<std::string, std::string>& inForce)
{
    const nlohmann::json summary = ReadJson(Document(path));
    try
    {
        if (summary.at("command") != command)
        {
            throw Error("is the summary of " + Quote(summary["command"].get<std::string>()) +
                        ", not of " + command);
        }
        inForce = summary.at("options").get<std::map<std::string, std::string>>();
        std::vector<Argument> settings;
        for (const nlohmann::json& argument : summary.at("arguments"))
        {
            Accept(settings.emplace_back(Anchor(ParseArgument(argument.get<std::string>()),
                                                summary.value("workingFolder", ""))));
        }
        // These may have come from the environment.
        for (const char* name : {"RngSeed", "RngRun"})
        {
            if (command != "compare")
            {
                settings.emplace_back(name, summary["options"].at(name).get<std::string>());
            }
        }
        return settings;
    }
    catch (const nlohmann::json::exception&)
    {
        throw Error(path + ": is not a summary.json with a command, arguments and options; "
                           "--repeat takes the file that a run with --out has written");
    }
    catch (const Error& error)
    {
        throw Error(path + ": " + error.what());
    }
}

/// Makes one setting of all plug-ins, and puts it first, so that a repetition knows their options.
void
GatherPlugins(std::vector<Argument>& settings)
{
    const auto others =
        std::stable_partition(settings.begin(), settings.end(), [](const Argument& each) {
            return each.first == "plugin";
        });
    if (others != settings.begin())
    {
        std::for_each(settings.begin() + 1, others, [&](const Argument& each) {
            settings[0].second += ';' + each.second;
        });
        settings.erase(settings.begin() + 1, others);
    }
}

} // namespace

void
LoadPlugins(const std::string& command, const std::vector<Argument>& given)
{
    for (const std::string name : {"plugin", "study", "repeat"})
    {
        for (const Argument& option : given)
        {
            std::map<std::string, std::string> ignored;
            if (option.first == name && name == "plugin")
            {
                Accept(ParseArgument(ToText(option)));
            }
            else if (option.first == name && name == "study" && command == "compare")
            {
                ReadStudy(ParseArgument(ToText(option)).second, true);
            }
            else if (option.first == name && name == "repeat")
            {
                ReadRun(ParseArgument(ToText(option)).second, command, ignored);
            }
        }
    }
}

Options
ReadOptions(const std::string& command,
            const RunDescription& description,
            const RunObserver& observer)
{
    LoadPlugins(command, description.options);
    std::vector<Argument> given;
    std::vector<Argument> stored;
    std::map<std::string, std::string> defaults;
    for (const Argument& option : description.options)
    {
        const Argument setting = ParseArgument(ToText(option));
        if (setting.first == "study" && command != "compare")
        {
            throw Error("--study goes with 'coopcache compare', and with no other command");
        }
        if (setting.first == "study" || setting.first == "repeat")
        {
            const auto more = setting.first == "study" ? ReadStudy(setting.second, false)
                                                       : ReadRun(setting.second, command, defaults);
            stored.insert(stored.end(), more.begin(), more.end());
            continue;
        }
        // A study sweeps over the values of an option that is repeated. A single run merges its
        // traces.
        if (const auto earlier =
                std::find_if(given.begin(),
                             given.end(),
                             [](const Argument& each) { return each.first == "trace"; });
            setting.first == "trace" && command != "compare" && earlier != given.end())
        {
            earlier->second += ';' + setting.second;
            continue;
        }
        for (const std::string& value :
             command == "compare" ? SplitValues(setting) : std::vector{setting.second})
        {
            given.emplace_back(setting.first, value);
        }
    }

    std::vector<Argument> settings;
    std::copy_if(stored.begin(),
                 stored.end(),
                 std::back_inserter(settings),
                 [&](const Argument& setting) {
                     return std::none_of(given.begin(), given.end(), [&](const Argument& other) {
                         return other.first == setting.first;
                     });
                 });
    settings.insert(settings.end(), given.begin(), given.end());
    GatherPlugins(settings);
    Options options(command, settings, command == "compare" ? decltype(defaults)() : defaults);
    options.observer = observer;
    options.Use({"plugin"});
    options.isRepetition =
        std::any_of(description.options.begin(),
                    description.options.end(),
                    [](const Argument& option) { return option.first == "repeat"; });
    return options;
}

} // namespace ns3::coopcache
