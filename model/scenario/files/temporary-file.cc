// SPDX-License-Identifier: GPL-2.0-only

#include "temporary-file.h"

#include "ns3/coop-error.h"

#include <algorithm>
#include <cerrno>
#include <cstdlib>
#include <cstring>
#include <sys/resource.h>
#include <sys/statvfs.h>
#include <unistd.h>

namespace ns3::coopcache
{

TemporaryFile::TemporaryFile()
    : m_folder(access("/var/tmp", W_OK) == 0 ? "/var/tmp" : "/tmp")
{
    if (const char* chosen = std::getenv("TMPDIR"); chosen && *chosen != 0)
    {
        m_folder = chosen;
    }
    std::string name = m_folder + "/coop-cache-XXXXXX";
    m_descriptor = mkstemp(name.data());
    if (m_descriptor < 0)
    {
        Fail();
    }
    unlink(name.c_str());
}

TemporaryFile::~TemporaryFile()
{
    close(m_descriptor);
}

void
TemporaryFile::Append(std::string_view bytes)
{
    while (!bytes.empty())
    {
        const ssize_t count = write(m_descriptor, bytes.data(), bytes.size());
        if (count < 0)
        {
            Fail();
        }
        bytes.remove_prefix(count);
        m_size += count;
    }
}

size_t
TemporaryFile::Read(uint64_t offset, char* to, size_t room) const
{
    const ssize_t count = pread(m_descriptor, to, room, offset);
    if (count < 0)
    {
        Fail();
    }
    return count;
}

uint64_t
TemporaryFile::GetFreeSpace() const
{
    struct statvfs disk = {};
    rlimit limit{};
    if (fstatvfs(m_descriptor, &disk) != 0 || getrlimit(RLIMIT_FSIZE, &limit) != 0)
    {
        return 0;
    }
    return std::min<uint64_t>(uint64_t{disk.f_bavail} * disk.f_frsize, limit.rlim_cur - m_size);
}

void
TemporaryFile::Fail() const
{
    throw Error("cannot use a temporary file in " + m_folder + ": " + std::strerror(errno) +
                "; set TMPDIR to a folder with room for it");
}

} // namespace ns3::coopcache
