// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_FILE_STAMPS_H
#define COOP_FILE_STAMPS_H

#include <filesystem>
#include <map>
#include <string>
#include <vector>

namespace ns3::coopcache
{

/// The sizes and dates that files had when they were first read, so that a later reading can tell
/// whether it sees the same.
class FileStamps
{
  public:
    /// Takes note of those of the files that it does not know yet.
    void Add(const std::vector<std::string>& paths);

    /// \throws Error if one of the files has changed since it was added
    void Check() const;

  private:
    /// The size of a file, and the time of its last change.
    using Stamp = std::pair<uintmax_t, std::filesystem::file_time_type>;

    /// \return what a file has now
    static Stamp Take(const std::string& path);

    std::map<std::string, Stamp> m_stamps; //!< What each file had, by its path
};

} // namespace ns3::coopcache

#endif // COOP_FILE_STAMPS_H
