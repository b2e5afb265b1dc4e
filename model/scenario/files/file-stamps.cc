// SPDX-License-Identifier: GPL-2.0-only

#include "file-stamps.h"

#include "ns3/coop-error.h"

namespace ns3::coopcache
{

FileStamps::Stamp
FileStamps::Take(const std::string& path)
{
    std::error_code ignored; // a file that is gone has a stamp of its own
    return {std::filesystem::file_size(path, ignored),
            std::filesystem::last_write_time(path, ignored)};
}

void
FileStamps::Add(const std::vector<std::string>& paths)
{
    for (const std::string& path : paths)
    {
        m_stamps.emplace(path, Take(path));
    }
}

void
FileStamps::Check() const
{
    for (const auto& [path, stamp] : m_stamps)
    {
        if (Take(path) != stamp)
        {
            throw Error(path + ": has changed between two passes over it; if it is still being "
                               "written, use a copy");
        }
    }
}

} // namespace ns3::coopcache
