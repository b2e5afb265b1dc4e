// SPDX-License-Identifier: GPL-2.0-only

#include "input-file.h"

#include "decoders.h"
#include "model/base/text.h"
#include "pipe-copy.h"

#include <algorithm>

namespace ns3::coopcache
{

namespace
{

using namespace std::string_view_literals;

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

/// \return whether the first bytes have a unit of that width that no text has. A binary record may
/// start with the bytes of a byte-order mark.
bool
IsBinary(std::string_view start, size_t width)
{
    for (size_t place = 0; place + width <= std::min<size_t>(start.size(), 24); place += width)
    {
        if (const std::string_view unit = start.substr(place, width);
            unit.find_first_not_of('\0') == std::string_view::npos || StartsWith(unit, "\377\377"))
        {
            return true;
        }
    }
    return false;
}

/// A kind of file that is not read, and the bytes by which it shows itself.
struct ForeignFile
{
    std::string_view mark; //!< The bytes, in which ? stands for any
    const char* complaint;
    size_t offset = 0; //!< Where the mark stands in the file
};

/// \throws Error if the file that starts so is of such a kind
void
RefuseForeignFile(const std::string& path, std::string_view start)
{
    constexpr const char* tar =
        "a tar archive; unpack it with 'tar -xf', and name the files that it holds";
    constexpr const char* parquet = "a Parquet file; save it as CSV, for example with pandas: "
                                    "read_parquet(FILE).to_csv('table.csv', index=False)";
    for (const auto& [mark, complaint, offset] : std::initializer_list<ForeignFile>{
             {"PK\3\4", "a zip file or a workbook; give it as plain text, gzip or zstd"},
             {"\320\317\21\340\241\261", "a workbook; give it as plain text, gzip or zstd"},
             {"\3757zXZ", "packed with xz; give it as plain text, gzip or zstd"},
             {"BZh?1AY", "packed with bzip2; give it as plain text, gzip or zstd"},
             {"7z\274\257\47\34", "packed with 7-Zip; give it as plain text, gzip or zstd"},
             {"ustar\0"sv, tar, 257},
             {"ustar  \0"sv, tar, 257},
             {"PAR1\25", parquet},
             {"PAR1\0"sv, parquet},
             {"ARROW1\0"sv, "an Arrow or Feather file; save it as CSV"},
             {"SQLite format 3\0"sv, "an SQLite database; save its table as CSV"}})
    {
        if (start.size() >= offset + mark.size() &&
            std::equal(mark.begin(), mark.end(), start.begin() + offset, [](char a, char b) {
                return a == '?' || a == b;
            }))
        {
            throw Error(Concat(path, ": is ", complaint));
        }
    }
}

} // namespace

InputFile::InputFile(std::string path)
    : ByteBuffer(OpenBytes(path)),
      m_path(std::move(path))
{
    const std::string_view start = Peek(8);
    // zstd may begin with a frame that is to be skipped, which has one of 16 marks.
    const bool isSkippable =
        start.size() >= 4 && start[0] >> 4 == 5 && start.substr(1, 3) == "\52\115\30";
    if (const bool isGzip = StartsWith(start, "\37\213\10");
        isGzip || isSkippable || StartsWith(start, "\50\265\57\375"))
    {
        ByteBuffer::operator=(ByteBuffer((isGzip ? Gunzip : Unzstd)(Detach(), m_path)));
    }
    RefuseForeignFile(m_path, Peek(512));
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
    if (IsBinary(start, encoding && StartsWith(encoding, "UTF-32") ? 4 : 2))
    {
        return;
    }
    if (encoding)
    {
        ByteBuffer::operator=(ByteBuffer(Transcode(Detach(), encoding, m_path)));
    }
    while (StartsWith(Peek(3), "\357\273\277"))
    {
        Consume(3);
    }
    m_isUnwrapped = StartsWith(Peek(1), "{") && IsDockerLog(Peek(START_BYTES));
    if (m_isUnwrapped)
    {
        ByteBuffer::operator=(ByteBuffer(UnwrapDockerLog(Detach())));
    }
}

std::string
ReadStart(const std::string& path)
{
    if (!CanReadTwice(path))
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
