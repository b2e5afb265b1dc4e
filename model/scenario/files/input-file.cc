// SPDX-License-Identifier: GPL-2.0-only

#include "input-file.h"

#include "decoders.h"
#include "model/base/text.h"

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <filesystem>

namespace ns3::coopcache
{

namespace
{

using namespace std::string_view_literals;

ByteBuffer::Source
OpenFile(const std::string& path)
{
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

/// \return whether the bytes are ASCII text in UTF-16, with the letters at that offset in each pair
bool
IsBareUtf16(std::string_view start, size_t offset)
{
    constexpr size_t enough = 24;
    for (size_t pair = 0; pair + 1 < std::min(start.size(), enough); pair += 2)
    {
        if (start[pair + offset] == 0 || start[pair + 1 - offset] != 0)
        {
            return false;
        }
    }
    return start.size() >= 4;
}

} // namespace

InputFile::InputFile(std::string path)
    : ByteBuffer(OpenFile(path)),
      m_path(std::move(path))
{
    const std::string_view start = Peek(8);
    for (const auto& [mark, kind] : {std::pair("PK\3\4"sv, "a zip file or a workbook"),
                                     std::pair("\320\317\21\340\241\261"sv, "a workbook"),
                                     std::pair("\3757zXZ\0"sv, "packed with xz"),
                                     std::pair("BZh?1AY"sv, "packed with bzip2")})
    {
        if (start.size() >= mark.size() &&
            std::equal(mark.begin(), mark.end(), start.begin(), [](char a, char b) {
                return a == '?' || a == b;
            }))
        {
            throw Error(Concat(m_path, ": is ", kind, "; give it as plain text, gzip or zstd"));
        }
    }
    // zstd may begin with a frame that is to be skipped, which has one of 16 marks.
    const bool isSkippable =
        start.size() >= 4 && start[0] >> 4 == 5 && start.substr(1, 3) == "\52\115\30";
    if (const bool isGzip = StartsWith(start, "\37\213\10");
        isGzip || isSkippable || StartsWith(start, "\50\265\57\375"))
    {
        ByteBuffer::operator=(ByteBuffer((isGzip ? Gunzip : Unzstd)(Detach(), m_path)));
    }
}

std::shared_ptr<ByteBuffer>
InputFile::Detach()
{
    return std::make_shared<ByteBuffer>(std::move(static_cast<ByteBuffer&>(*this)));
}

void
InputFile::DecodeText()
{
    const std::string_view start = Peek(24);
    const char* encoding = StartsWith(start, "\377\376\0\0"sv)                      ? "UTF-32LE"
                           : StartsWith(start, "\0\0\376\377"sv)                    ? "UTF-32BE"
                           : StartsWith(start, "\377\376") || IsBareUtf16(start, 0) ? "UTF-16LE"
                           : StartsWith(start, "\376\377") || IsBareUtf16(start, 1) ? "UTF-16BE"
                                                                                    : nullptr;
    if (encoding)
    {
        ByteBuffer::operator=(ByteBuffer(Transcode(Detach(), encoding, m_path)));
    }
    while (StartsWith(Peek(3), "\357\273\277"))
    {
        Consume(3);
    }
}

std::string
ReadStart(const std::string& path)
{
    std::error_code ignored;
    if (!std::filesystem::is_regular_file(path, ignored))
    {
        return "";
    }
    InputFile file(path);
    file.DecodeText();
    const std::string_view start = file.Peek(START_BYTES).substr(0, START_BYTES);
    const size_t end =
        start.size() < START_BYTES ? std::string_view::npos : start.find_last_of("\r\n");
    return std::string(start.substr(0, end > START_BYTES / 2 ? end : start.size()));
}

std::vector<std::string_view>
ListLines(std::string_view start)
{
    std::vector<std::string_view> lines;
    while (!start.empty())
    {
        const std::string_view line = start.substr(0, start.find_first_of("\r\n"));
        start.remove_prefix(std::min(line.size() + 1, start.size()));
        if (!Trim(line).empty() && Trim(line)[0] != '#')
        {
            lines.push_back(Trim(line));
        }
    }
    return lines;
}

} // namespace ns3::coopcache
