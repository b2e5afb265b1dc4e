// SPDX-License-Identifier: GPL-2.0-only

#include "output-folder.h"

#include "text.h"

#include "ns3/coop-error.h"

#include <algorithm>
#include <array>
#include <atomic>
#include <cerrno>
#include <cstring>
#include <pthread.h>
#include <random>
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

void
ForgetUnfinished()
{
    for (std::atomic<const char*>& place : g_unfinished)
    {
        place = nullptr;
    }
}

/// A signal that ends a forked process must not remove the files of its parent.
const bool g_forgetsAtFork = pthread_atfork(nullptr, nullptr, ForgetUnfinished) == 0;

// A writer's files are .coopcache-ID.lock and .coopcache-ID.NAME.part. The ID is random, because
// writers on several hosts, or in one process, can have the same process id.
constexpr std::string_view WRITER_MARK = ".coopcache-";
constexpr size_t WRITER_DIGITS = 16;

std::string
DrawWriterPrefix()
{
    std::random_device device;
    const uint64_t id = std::uniform_int_distribution<uint64_t>()(device);
    std::string digits(WRITER_DIGITS, '0');
    for (size_t index = 0; index < digits.size(); ++index)
    {
        digits[index] = "0123456789abcdef"[id >> 4 * index & 15];
    }
    return Concat(WRITER_MARK, digits);
}

/// \return the prefix of the writer that a file belongs to; empty for any other file
std::string
FindWriterPrefix(const std::filesystem::path& file)
{
    const std::string name = file.filename();
    const size_t end = WRITER_MARK.size() + WRITER_DIGITS;
    const bool isWriters = StartsWith(name, WRITER_MARK) &&
                           name.find_first_not_of("0123456789abcdef", WRITER_MARK.size()) == end &&
                           (name.substr(end) == ".lock" || file.extension() == ".part");
    return isWriters ? name.substr(0, end) : "";
}

void
RefuseFolder(const std::filesystem::path& file)
{
    if (std::error_code ignored; std::filesystem::is_directory(file, ignored))
    {
        throw Error(file.string() + ": cannot write: it is a folder");
    }
}

} // namespace

void
OutputFolder::RemoveAbandoned(const std::filesystem::path& folder)
{
    std::error_code problem;
    for (std::filesystem::directory_iterator file(folder, problem), end; !problem && file != end;
         file.increment(problem))
    {
        if (const std::string prefix = FindWriterPrefix(*file); !prefix.empty())
        {
            const FileLock alive(folder / (prefix + ".lock"), FileLock::TRY);
            if (alive.IsHeld() && file->path() != alive.GetPath())
            {
                unlink(file->path().c_str());
            }
        }
    }
}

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
    : m_path(std::move(path)),
      m_prefix(DrawWriterPrefix())
{
    std::error_code problem;
    m_isNew = std::filesystem::create_directories(m_path, problem);
    if (problem)
    {
        throw Error(m_path.string() + ": cannot make the folder: " + problem.message());
    }
    RemoveAbandoned(m_path);
    Replace(nullptr,
            m_alive.emplace(m_path / (m_prefix + ".lock"), FileLock::WAIT).GetPath().c_str());
}

OutputFolder::~OutputFolder()
{
    std::error_code ignored;
    for (const File& file : m_files)
    {
        std::filesystem::remove(file.temporary, ignored);
        Replace(file.temporary.c_str(), nullptr);
    }
    Unlock();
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
    file.temporary = m_path / Concat(m_prefix, '.', name, ".part");
    RefuseFolder(file.path);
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

OutputFolder::File&
OutputFolder::Find(const std::string& name)
{
    return *std::find_if(m_files.begin(), m_files.end(), [&](const File& each) {
        return each.path.filename() == name;
    });
}

std::filesystem::path
OutputFolder::Close(const std::string& name)
{
    File& file = Find(name);
    Close(file);
    return file.temporary;
}

void
OutputFolder::Rename(const std::string& name, const std::string& newName)
{
    RefuseFolder(m_path / newName);
    Find(name).path = m_path / newName;
}

void
OutputFolder::TakeTurn()
{
    if (!m_turn)
    {
        Replace(nullptr,
                m_turn.emplace(m_path / ".coopcache.lock", FileLock::WAIT).GetPath().c_str());
    }
}

void
OutputFolder::Unlock()
{
    for (std::optional<FileLock>* lock : {&m_turn, &m_alive})
    {
        if (*lock)
        {
            Replace((*lock)->GetPath().c_str(), nullptr);
            lock->reset();
        }
    }
}

void
OutputFolder::Commit(const std::vector<std::string>& outdated)
{
    for (File& file : m_files)
    {
        Close(file);
    }
    TakeTurn();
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
    for (const std::string& name : outdated)
    {
        unlink((m_path / name).c_str());
    }
    Unlock();
}

} // namespace ns3::coopcache
