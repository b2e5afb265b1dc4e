// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_EARLIER_RESULTS_H
#define COOP_EARLIER_RESULTS_H

#include <filesystem>
#include <map>
#include <string>

namespace ns3::coopcache
{

/**
 * The files in a folder that an earlier run wrote, and that nobody has changed since. Only these
 * may be replaced or removed. That run's summary.json lists them, with their checksums.
 */
class EarlierResults
{
  public:
    /// \throws Error if the folder has a summary.json that this module did not write
    explicit EarlierResults(const std::filesystem::path& folder);

    /// \return the checksum of each unchanged result, by its name; empty if the summary gave none
    const std::map<std::string, std::string>& GetFiles() const
    {
        return m_files;
    }

    /// \return whether a file of that name would replace nothing, or only an unchanged result
    bool IsFree(const std::string& name) const;

  private:
    std::filesystem::path m_folder; //!< The folder that the results are in
    std::map<std::string, std::string>
        m_files; //!< The checksum of each unchanged result, by its name
};

/// \return the checksums by name that a folder's summary.json lists, without a look at the files
/// \throws Error if the folder has a summary.json that this module did not write
std::map<std::string, std::string> ListResults(const std::filesystem::path& folder);

/// \return a file's size and CRC-32 as text; empty if it cannot be read
std::string ComputeChecksum(const std::filesystem::path& path);

} // namespace ns3::coopcache

#endif // COOP_EARLIER_RESULTS_H
