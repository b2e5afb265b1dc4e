// SPDX-License-Identifier: GPL-2.0-only

#include "output-folder.h"

#include "text.h"

#include "ns3/coop-error.h"

#include <algorithm>
#include <array>
#include <atomic>
#include <cerrno>
#include <cstring>
#include <unistd.h>

namespace ns3::coopcache
{

namespace
{

/// Temporary names, where a signal handler can read them.
std::array<std::atomic<const char*>, 256> g_unfinished;

/// Replaces one entry of g_unfinished with another. A free entry is null.
void
Replace(const char* before, const char* after)
{
    for (std::atomic<const char*>& place : g_unfinished)
    {
        if (const char* expected = before; place.compare_exchange_strong(expected, after))
        {
            return;
        }
    }
}

} // namespace

void
OutputFolder::RemoveUnfinished()
{
    for (const std::atomic<const char*>& place : g_unfinished)
    {
        if (const char* name = place)
        {
            unlink(name);
        }
    }
}

OutputFolder::OutputFolder(std::filesystem::path path)
    : m_path(std::move(path))
{
    std::error_code problem;
    m_isNew = std::filesystem::create_directories(m_path, problem);
    if (problem)
    {
        throw Error(m_path.string() + ": cannot make the folder: " + problem.message());
    }
}

OutputFolder::~OutputFolder()
{
    std::error_code ignored;
    for (const File& file : m_files)
    {
        std::filesystem::remove(file.temporary, ignored);
        Replace(file.temporary.c_str(), nullptr);
    }
    if (m_isNew)
    {
        std::filesystem::remove(m_path, ignored); // fails unless it is empty
    }
}

std::ostream&
OutputFolder::Open(const std::string& name)
{
    File& file = m_files.emplace_back();
    file.path = m_path / name;
    file.temporary = m_path / Concat('.', name, '.', getpid(), ".part");
    std::error_code ignored;
    if (std::filesystem::is_directory(file.path, ignored))
    {
        throw Error(file.path.string() + ": cannot write: it is a folder");
    }
    Replace(nullptr, file.temporary.c_str());
    file.stream.open(file.temporary, std::ios::binary);
    if (!file.stream)
    {
        throw Error(file.path.string() + ": cannot write: " + std::strerror(errno));
    }
    return file.stream;
}

void
OutputFolder::Empty(const std::ostream& stream)
{
    for (File& file : m_files)
    {
        if (&file.stream == &stream)
        {
            file.stream.close();
            file.stream.open(file.temporary, std::ios::binary); // a failure shows when it is closed
        }
    }
}

void
OutputFolder::Close(File& file)
{
    errno = 0;
    if (file.stream.is_open())
    {
        file.stream.close();
    }
    if (!file.stream)
    {
        throw Error(file.path.string() +
                    ": cannot write: " + std::strerror(errno != 0 ? errno : EIO));
    }
}

std::filesystem::path
OutputFolder::Close(const std::string& name)
{
    File& file = *std::find_if(m_files.begin(), m_files.end(), [&](const File& each) {
        return each.path.filename() == name;
    });
    Close(file);
    return file.temporary;
}

void
OutputFolder::Commit()
{
    for (File& file : m_files)
    {
        Close(file);
    }
    for (; !m_files.empty(); m_files.pop_front())
    {
        std::error_code problem;
        std::filesystem::rename(m_files.front().temporary, m_files.front().path, problem);
        if (problem)
        {
            throw Error(m_files.front().path.string() + ": cannot write: " + problem.message());
        }
        Replace(m_files.front().temporary.c_str(), nullptr);
    }
}

} // namespace ns3::coopcache
