// SPDX-License-Identifier: GPL-2.0-only

#include "pipe-copy.h"

#include "line-reader.h"
#include "model/base/text.h"

#include <cerrno>
#include <cstdio>
#include <filesystem>
#include <map>

namespace ns3::coopcache
{

namespace
{

/// The bytes of the pipes that have a copy, by their absolute paths.
std::map<std::string, std::shared_ptr<const std::string>> g_copies;

std::string
GetPipeKey(const std::string& path)
{
    std::error_code ignored;
    return std::filesystem::absolute(path, ignored).string();
}

} // namespace

PipeCopy::PipeCopy(const std::string& path)
{
    if (std::error_code ignored; CanReadTwice(path) || !std::filesystem::is_other(path, ignored))
    {
        return;
    }
    std::string bytes;
    ByteBuffer pipe(OpenBytes(path));
    for (std::string_view data; !(data = pipe.Peek(1)).empty(); pipe.Consume(data.size()))
    {
        if (bytes.append(data).size() > MAX_MAP_BYTES)
        {
            throw Error(Concat(path, ": a map from a pipe can have ", MAX_MAP_BYTES >> 20, " MiB"));
        }
    }
    m_key = GetPipeKey(path);
    g_copies[m_key] = std::make_shared<const std::string>(std::move(bytes));
}

PipeCopy::~PipeCopy()
{
    g_copies.erase(m_key);
}

ByteBuffer::Source
OpenBytes(const std::string& path)
{
    if (const auto copy = g_copies.find(GetPipeKey(path)); copy != g_copies.end())
    {
        return [bytes = copy->second, given = size_t{0}](char* to, size_t room) mutable {
            const size_t count = bytes->copy(to, room, given);
            given += count;
            return count;
        };
    }
    std::error_code ignored;
    if (std::filesystem::is_directory(path, ignored))
    {
        throw Error(path + ": is a folder, not a file");
    }
    std::FILE* opened = std::fopen(path.c_str(), "rb");
    if (!opened)
    {
        throw Error(Concat(path, ": cannot open: ", std::strerror(errno)));
    }
    return [path, file = std::shared_ptr<std::FILE>(opened, std::fclose)](char* to, size_t room) {
        const size_t count = std::fread(to, 1, room, file.get());
        return std::ferror(file.get()) == 0
                   ? count
                   : throw Error(Concat(path, ": cannot read: ", std::strerror(errno)));
    };
}

bool
CanReadTwice(const std::string& path)
{
    std::error_code ignored;
    return g_copies.count(GetPipeKey(path)) > 0 || std::filesystem::is_regular_file(path, ignored);
}

} // namespace ns3::coopcache
