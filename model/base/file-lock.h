// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_FILE_LOCK_H
#define COOP_FILE_LOCK_H

#include <filesystem>

namespace ns3::coopcache
{

/**
 * A lock between processes, or between the objects of one. Its file is empty, and exists only while
 * it is in use. The system releases the lock of a process that is killed, and the next holder
 * removes the file.
 */
class FileLock
{
  public:
    /// What happens if another holds the lock.
    enum Mode
    {
        WAIT, //!< The constructor waits for it
        TRY,  //!< The constructor gives up
    };

    /// Takes the lock. It is no error if that is impossible, as on a file system without locks.
    FileLock(std::filesystem::path path, Mode mode);

    /// Removes the file, and releases the lock. After a TRY that has failed, the file stays.
    ~FileLock();

    FileLock(const FileLock&) = delete;
    FileLock& operator=(const FileLock&) = delete;

    /// \return whether this object has the lock
    bool IsHeld() const
    {
        return m_isHeld;
    }

    /// \return the lock's file
    const std::filesystem::path& GetPath() const
    {
        return m_path;
    }

  private:
    std::filesystem::path m_path; //!< The lock's file
    Mode m_mode;                  //!< How the lock was asked for
    int m_descriptor = -1;        //!< The open file; negative if it could not be opened
    bool m_isHeld = false;        //!< Whether this object has the lock
};

} // namespace ns3::coopcache

#endif // COOP_FILE_LOCK_H
