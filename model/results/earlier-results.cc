// SPDX-License-Identifier: GPL-2.0-only

#include "earlier-results.h"

#include "model/base/text.h"

#include "ns3/coop-error.h"

#include <fstream>
#include <nlohmann/json.hpp>
#include <zlib.h>

namespace ns3::coopcache
{

namespace
{

/// \return whether a file that has no checksum starts as a result of that name would
bool
LooksUnchanged(const std::filesystem::path& path)
{
    std::string line;
    std::getline(std::ifstream(path), line);
    const std::map<std::string, std::string> starts{{"report.html", "<!DOCTYPE html>"},
                                                    {"links.csv", "from,to,bytes"},
                                                    {"requests.csv", "time,node,object,servedBy"}};
    const auto start = starts.find(path.filename());
    return start == starts.end() || StartsWith(ToLower(line), ToLower(start->second));
}

/// \return whether a file at that path would replace nothing of value
bool
IsVacant(const std::filesystem::path& path)
{
    // An empty file has nothing to lose. A folder is safe too, because writing to it fails.
    std::error_code ignored;
    const auto status = symlink_status(path, ignored);
    return !exists(status) || is_directory(status) ||
           (is_regular_file(status) && file_size(path, ignored) == 0);
}

} // namespace

std::map<std::string, std::string>
ListResults(const std::filesystem::path& folder)
{
    const std::filesystem::path path = folder / "summary.json";
    std::map<std::string, std::string> listed;
    if (IsVacant(path))
    {
        return listed;
    }
    try
    {
        // Format version 1 began without checksums, and the report never has one.
        const auto summary = nlohmann::json::parse(std::ifstream(path));
        summary.at("formatVersion").get<int>();
        summary.at("command").get<std::string>();
        listed = summary.value("checksums", listed);
        for (const std::string& name : summary.value("files", std::vector<std::string>()))
        {
            listed.try_emplace(name);
        }
    }
    catch (const nlohmann::json::exception&)
    {
        throw Error(path.string() + ": is not the summary of an earlier run, and would be "
                                    "replaced; move it, or choose another folder");
    }
    return listed;
}

EarlierResults::EarlierResults(const std::filesystem::path& folder)
    : m_folder(folder)
{
    for (const auto& [name, checksum] : ListResults(folder))
    {
        std::error_code ignored;
        if (name.find('/') == std::string::npos &&
            is_regular_file(symlink_status(folder / name, ignored)) &&
            (checksum.empty() ? LooksUnchanged(folder / name)
                              : checksum == ComputeChecksum(folder / name)))
        {
            m_files[name] = checksum;
        }
    }
}

bool
EarlierResults::IsFree(const std::string& name) const
{
    return m_files.count(name) > 0 || IsVacant(m_folder / name);
}

std::string
ComputeChecksum(const std::filesystem::path& path)
{
    std::ifstream file(path, std::ios::binary);
    uint64_t size = 0;
    uLong sum = 0;
    for (std::string block(1 << 16, 0); file.read(block.data(), block.size()).gcount() > 0;
         size += file.gcount())
    {
        sum = crc32(sum, reinterpret_cast<const Bytef*>(block.data()), file.gcount());
    }
    return file.eof() ? Concat(size, '-', std::hex, sum) : "";
}

} // namespace ns3::coopcache
