// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_TEMPORARY_FILE_H
#define COOP_TEMPORARY_FILE_H

#include <cstdint>
#include <string>
#include <string_view>

namespace ns3::coopcache
{

/// A file without a name, so that it is gone when the program ends. It is in the folder that TMPDIR
/// names, or else in /var/tmp, which unlike /tmp is not kept in memory.
class TemporaryFile
{
  public:
    /// Makes an empty file. \throws Error if that fails
    TemporaryFile();

    ~TemporaryFile();
    TemporaryFile(const TemporaryFile&) = delete;
    TemporaryFile& operator=(const TemporaryFile&) = delete;

    /// Adds bytes at the end. \throws Error if that fails
    void Append(std::string_view bytes);

    /// Reads from an offset, in any process. \return the number of bytes, which is 0 at the end
    /// \throws Error if that fails
    size_t Read(uint64_t offset, char* to, size_t room) const;

    /// \return the number of bytes in the file
    uint64_t GetSize() const
    {
        return m_size;
    }

    /// \return the number of bytes by which the file could still grow
    uint64_t GetFreeSpace() const;

  private:
    /// Throws an Error with the cause that errno gives.
    [[noreturn]] void Fail() const;

    std::string m_folder;  //!< The folder that the file is in, for messages
    int m_descriptor = -1; //!< The open file
    uint64_t m_size = 0;   //!< The number of bytes that were written
};

} // namespace ns3::coopcache

#endif // COOP_TEMPORARY_FILE_H
