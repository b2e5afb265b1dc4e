// SPDX-License-Identifier: GPL-2.0-only

#include "study.h"

#include "model/base/text.h"

namespace ns3::coopcache
{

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
    return {"simulate", own};
}

std::vector<std::string>
Run::GetCommand() const
{
    std::error_code problem;
    const std::filesystem::path self = std::filesystem::read_symlink("/proc/self/exe", problem);
    // In an ns-3 tree, the name of the program has the release before it. A script has another
    // name.
    const bool isProgram = self.filename().string().find("coopcache") != std::string::npos;
    std::vector<std::string> command{isProgram ? self.string() : "coopcache", "simulate"};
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

} // namespace ns3::coopcache
