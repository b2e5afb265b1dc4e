// SPDX-License-Identifier: GPL-2.0-only

#include "study.h"

#include "model/base/hash.h"
#include "model/base/text.h"
#include "model/base/units.h"

#include <cstring>
#include <fstream>

namespace ns3::coopcache
{

namespace
{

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
    return {command, own};
}

std::vector<std::string>
Run::GetCommand() const
{
    std::error_code problem;
    const std::filesystem::path self = std::filesystem::read_symlink("/proc/self/exe", problem);
    // In an ns-3 tree, the name of the program has the release before it. A script has another
    // name.
    const bool isProgram = self.filename().string().find("coopcache") != std::string::npos;
    std::vector<std::string> words{isProgram ? self.string() : "coopcache", command};
    words.insert(words.end(), arguments.begin(), arguments.end());
    words.insert(words.end(), {"--brief", "--out=" + folder.string()});
    return words;
}

RunMaker::RunMaker(std::filesystem::path folder)
    : m_folder(std::move(folder))
{
}

Run
RunMaker::Make(std::map<std::string, std::string> settings, const std::string& rngRun)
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
