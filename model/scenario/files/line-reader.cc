// SPDX-License-Identifier: GPL-2.0-only

#include "line-reader.h"

#include "decoders.h"
#include "model/base/text.h"

#include <boost/endian/conversion.hpp>
#include <filesystem>

namespace ns3::coopcache
{

namespace
{

std::string
DescribeLimit(uint64_t bytes)
{
    return Concat("a file of this kind can have ", bytes >> 20, " MiB, after decompression");
}

/// \return an offset from that one on, up to which the text has only ASCII characters above the
/// carriage return, or tabs. It looks at eight bytes at a time, and leaves the last few to the
/// caller.
size_t
SkipPlainText(std::string_view text, size_t offset)
{
    constexpr uint64_t ones = 0x0101010101010101;
    while (offset + 8 <= text.size())
    {
        const uint64_t word = boost::endian::load_little_u64(
            reinterpret_cast<const unsigned char*>(text.data()) + offset);
        const uint64_t special = ((word - ones * ('\r' + 1)) | word) & ones * 0x80;
        offset += special == 0 ? 8 : __builtin_ctzll(special) / 8;
        if (special != 0 && text[offset] != '\t')
        {
            break;
        }
        offset += special == 0 ? 0 : 1;
    }
    return offset;
}

} // namespace

LineReader::LineReader(std::string path, const Limits& limits)
    : m_file(std::move(path)),
      m_limits(limits)
{
    std::error_code unknown;
    if (const uint64_t size = std::filesystem::file_size(GetPath(), unknown);
        !unknown && size > limits.bytes)
    {
        throw Error(
            Concat(GetPath(), ": has ", size >> 20, " MiB, and ", DescribeLimit(limits.bytes)));
    }
    m_file.DecodeText();
}

bool
LineReader::Next()
{
    std::string_view data = m_file.Peek(2);
    if (data.empty() || data == "\32") // DOS ends a file with that
    {
        return false;
    }
    ++m_number;
    size_t length = 0;
    bool isPlain = true;
    while (true)
    {
        for (length = SkipPlainText(data, length); length < data.size(); ++length)
        {
            if (const auto c = static_cast<signed char>(data[length]); c <= '\r')
            {
                if (c == '\n' || c == '\r')
                {
                    break;
                }
                isPlain = isPlain && c > 0;
            }
        }
        if (length > m_limits.lineBytes && length <= m_limits.bytes - m_bytes)
        {
            Fail(Concat("the line is longer than ", m_limits.lineBytes, " bytes"));
        }
        // The ending, and what follows it, must be in sight.
        if (const size_t seen = data.size(); length + 1 < seen ||
                                             length > m_limits.bytes - m_bytes ||
                                             (data = m_file.Peek(seen + 1)).size() == seen)
        {
            break;
        }
    }
    m_line = data.substr(0, length);
    m_isUnfinished = length == data.size();
    const size_t taken =
        length + (m_isUnfinished                                               ? 0
                  : data[length] == '\r' && data.substr(length + 1, 1) == "\n" ? 2
                                                                               : 1);
    m_file.Consume(taken);
    if ((m_bytes += taken) > m_limits.bytes)
    {
        Fail(DescribeLimit(m_limits.bytes));
    }
    if (!isPlain)
    {
        Clean();
    }
    return true;
}

void
LineReader::Clean()
{
    if (!m_limits.allowsZeros && m_line.find('\0') != std::string_view::npos)
    {
        Fail("holds a zero byte, so it is not text");
    }
    const bool isUtf8 = IsUtf8(m_line);
    if (!isUtf8)
    {
        m_firstLegacy = m_firstLegacy.value_or(m_number);
    }
    m_cleaned = isUtf8 ? std::string(m_line) : FromWindows1252(m_line);
    std::replace(m_cleaned.begin(), m_cleaned.end(), '\0', ' ');
    m_line = m_cleaned;
}

std::string
LineReader::GetPlace() const
{
    return Concat(GetPath(), ':', m_number);
}

std::vector<std::string>
LineReader::GetNotices() const
{
    std::vector<std::string> notices;
    if (m_file.IsUnwrapped())
    {
        notices.emplace_back("is a container's log, so each line is taken out of Docker's JSON");
    }
    if (m_firstLegacy)
    {
        notices.push_back(
            Concat("line ", *m_firstLegacy, " is not UTF-8; such lines are read as Windows-1252"));
    }
    return notices;
}

void
LineReader::Fail(const std::string& cause) const
{
    throw Error(GetPlace() + ": " + cause);
}

Document::Document(const std::string& file)
    : path(file)
{
    LineReader lines(file, {MAX_DOCUMENT_BYTES, MAX_DOCUMENT_BYTES});
    while (lines.Next())
    {
        text.append(lines.GetLine()).push_back('\n');
    }
    notices = lines.GetNotices();
}

} // namespace ns3::coopcache
