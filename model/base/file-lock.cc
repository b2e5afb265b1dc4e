// SPDX-License-Identifier: GPL-2.0-only

#include "file-lock.h"

#include <cerrno>
#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

namespace ns3::coopcache
{

namespace
{

/// \return the descriptor of the file, which is made if it is missing; or a negative number
int
OpenLockFile(const char* path)
{
    // NFS locks only files that are open for writing, but another user's may only be readable.
    constexpr int flags = O_CLOEXEC | O_NOFOLLOW | O_NONBLOCK;
    const int descriptor = open(path, O_RDWR | O_CREAT | flags, 0666);
    return descriptor >= 0 ? descriptor : open(path, O_RDONLY | flags);
}

/// \return whether an open file has been removed from that path, or replaced
bool
HasLostItsName(int descriptor, const char* path)
{
    struct stat opened = {};
    struct stat named = {};
    return stat(path, &named) != 0
               ? errno == ENOENT
               : fstat(descriptor, &opened) == 0 && opened.st_ino != named.st_ino;
}

} // namespace

FileLock::FileLock(std::filesystem::path path, Mode mode)
    : m_path(std::move(path)),
      m_mode(mode)
{
    while ((m_descriptor = OpenLockFile(m_path.c_str())) >= 0)
    {
        m_isHeld = flock(m_descriptor, mode == WAIT ? LOCK_EX : LOCK_EX | LOCK_NB) == 0;
        // The last holder has removed its file, so a lock on that one would keep nobody out.
        if (m_isHeld ? !HasLostItsName(m_descriptor, m_path.c_str()) : errno != EINTR)
        {
            return;
        }
        m_isHeld = false;
        close(m_descriptor);
    }
}

FileLock::~FileLock()
{
    if (m_descriptor < 0)
    {
        return;
    }
    if (m_isHeld || m_mode == WAIT)
    {
        unlink(m_path.c_str());
    }
    flock(m_descriptor, LOCK_UN); // closing is not enough if a forked process has the file open too
    close(m_descriptor);
}

} // namespace ns3::coopcache
