// SPDX-License-Identifier: GPL-2.0-only

#include "study.h"

#include "model/base/hash.h"
#include "model/base/subprocess.h"
#include "model/base/text.h"
#include "model/base/units.h"
#include "model/scenario/files/pipe-copy.h"

namespace ns3::coopcache
{

namespace
{

/// \return a hash of the file's content
uint64_t
HashFile(const std::string& path)
{
    const ByteBuffer::Source read = OpenBytes(path);
    uint64_t hash = 0;
    std::string block(1 << 16, 0);
    while (const size_t count = read(block.data(), block.size()))
    {
        hash = Hash(std::string_view(block.data(), count), hash);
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
    const std::filesystem::path self = FindOwnProgram();
    // In an ns-3 tree, the name of the program has the release before it. A script has another
    // name.
    const bool isProgram = self.filename().string().find("coopcache") != std::string::npos;
    std::vector<std::string> words{isProgram ? self.string() : "coopcache", command};
    words.insert(words.end(), arguments.begin(), arguments.end());
    words.insert(words.end(), {"--brief", "--out=" + folder.string()});
    return words;
}

RunMaker::RunMaker(const std::filesystem::path& folder, const Options& options)
    : m_folder(std::filesystem::absolute(folder)),
      m_options(options)
{
}

Run
RunMaker::Make(std::map<std::string, std::string> settings, const std::string& rngRun)
{
    settings["RngRun"] = rngRun;
    if (m_options.IsGiven("plugin"))
    {
        settings["plugin"] = m_options.Peek("plugin");
    }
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
        hash = m_options.freshMethods.count(setting.second) > 0 ? Hash(m_novelty, hash) : hash;
        run.arguments.push_back(ToText({setting.first, MapFiles(setting, makeAbsolute)}));
    }
    run.folder = m_folder / Concat(std::hex, hash, "-" COOP_CACHE_VERSION);
    return run;
}

std::vector<std::string>
AdoptEarlierRuns(Study& study)
{
    const auto getHash = [](const std::filesystem::path& folder) {
        return Split(folder.filename().string(), '-')[0];
    };
    std::map<std::string, std::filesystem::path> stored; // the latest version of each run
    std::error_code ignored;
    for (const auto& entry :
         std::filesystem::directory_iterator(study.points.at(0).runs.at(0).folder.parent_path(),
                                             ignored))
    {
        if (Run{0, {}, entry.path()}.IsFinished())
        {
            std::filesystem::path& folder = stored[getHash(entry.path())];
            folder = std::max(folder, entry.path());
        }
    }
    size_t adopted = 0;
    for (Point& point : study.points)
    {
        for (Run& run : point.runs)
        {
            if (const auto found = stored.find(getHash(run.folder));
                found != stored.end() && !run.IsFinished())
            {
                run.folder = found->second;
                ++adopted;
            }
        }
    }
    return std::vector<std::string>(
        adopted > 0 ? 1 : 0,
        "another version of the program has made " + Plural(adopted, "run") +
            "; the command without --gather and --repeat makes them again");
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
