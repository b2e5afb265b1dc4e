// SPDX-License-Identifier: GPL-2.0-only

// Boost.Iostreams is not used, because its zstd filter takes a file that is cut off for a whole
// one.

#include "decoders.h"

#include "ns3/coop-error.h"

#include <array>
#include <boost/locale/utf.hpp>
#include <cerrno>
#include <iconv.h>
#include <nlohmann/json.hpp>
#include <optional>
#include <zstd.h>

#define ZLIB_CONST
#include <zlib.h>

namespace ns3::coopcache
{

namespace
{

/// \return the text in a line of Docker's log, which has its line ending unless the next goes on
std::optional<std::string>
UnwrapLine(std::string_view line)
{
    const auto isShallow = [](int depth,
                              nlohmann::json::parse_event_t /* event */,
                              nlohmann::json& /* value */) { return depth < 2; };
    const nlohmann::json wrapper = nlohmann::json::parse(line, isShallow, false);
    return wrapper.contains("stream") && wrapper.contains("log") && wrapper["log"].is_string()
               ? std::optional(wrapper["log"].get<std::string>())
               : std::nullopt;
}

} // namespace

bool
IsDockerLog(std::string_view start)
{
    return !start.empty() && start[0] == '{' &&
           UnwrapLine(start.substr(0, start.find_first_of("\r\n")));
}

ByteBuffer::Source
UnwrapDockerLog(std::shared_ptr<ByteBuffer> input)
{
    return [input = std::move(input),
            text = std::string(),
            given = size_t{0}](char* to, size_t room) mutable {
        // Docker splits the lines of a container at 16 kB, so a longer one is not its own.
        constexpr size_t longest = 1 << 17;
        for (std::string_view data; given == text.size() && !(data = input->Peek(longest)).empty();
             given = 0)
        {
            size_t end = std::min(data.find_first_of("\r\n"), data.size() - 1) + 1;
            end += data.substr(end - 1, 2) == "\r\n" ? 1 : 0;
            const std::string_view line = data.substr(0, end);
            text = UnwrapLine(line).value_or(std::string(line));
            // Collectors that copy such a log may take the line endings off.
            text.append(text.size() < 16'000 && line.size() > text.size() &&
                                (text.empty() || text.back() != '\n')
                            ? "\n"
                            : "");
            input->Consume(end);
        }
        const size_t count = text.copy(to, room, given);
        given += count;
        return count;
    };
}

ByteBuffer::Source
Gunzip(std::shared_ptr<ByteBuffer> input, const std::string& path)
{
    const std::shared_ptr<z_stream> stream(new z_stream{}, [](z_stream* ended) {
        inflateEnd(ended);
        delete ended;
    });
    if (inflateInit2(stream.get(), 16 + MAX_WBITS) != Z_OK)
    {
        throw std::bad_alloc();
    }
    return [=, isWhole = false](char* to, size_t room) mutable {
        stream->next_out = reinterpret_cast<Bytef*>(to);
        stream->avail_out = room;
        while (stream->avail_out == room)
        {
            const std::string_view data = input->Peek(1);
            if (isWhole &&
                data.find_first_not_of('\0') == std::string_view::npos) // tapes pad with zeros
            {
                break;
            }
            stream->next_in = reinterpret_cast<const Bytef*>(data.data());
            stream->avail_in = data.size();
            const int status = inflate(stream.get(), Z_NO_FLUSH);
            input->Consume(data.size() - stream->avail_in);
            if (status != Z_OK && status != Z_STREAM_END)
            {
                throw Error(path + ": the gzip data is " + (data.empty() ? "cut off" : "damaged"));
            }
            isWhole = status == Z_STREAM_END && inflateReset(stream.get()) == Z_OK;
        }
        return room - stream->avail_out;
    };
}

ByteBuffer::Source
Unzstd(std::shared_ptr<ByteBuffer> input, const std::string& path)
{
    const std::shared_ptr<ZSTD_DCtx> stream(ZSTD_createDCtx(), ZSTD_freeDCtx);
    if (!stream)
    {
        throw std::bad_alloc();
    }
    // Large traces are packed with --long. Only the part of the window that is used takes memory.
    ZSTD_DCtx_setParameter(stream.get(),
                           ZSTD_d_windowLogMax,
                           ZSTD_dParam_getBounds(ZSTD_d_windowLogMax).upperBound);
    return [=, isWhole = false](char* to, size_t room) mutable {
        ZSTD_outBuffer out{to, room, 0};
        while (out.pos == 0 && !(isWhole && input->Peek(1).empty()))
        {
            const std::string_view data = input->Peek(1);
            ZSTD_inBuffer in{data.data(), data.size(), 0};
            const size_t status = ZSTD_decompressStream(stream.get(), &out, &in);
            input->Consume(in.pos);
            isWhole = status == 0;
            if (ZSTD_isError(status) != 0)
            {
                throw Error(path +
                            ": cannot decompress the zstd data: " + ZSTD_getErrorName(status));
            }
            if (data.empty() && out.pos == 0 && !isWhole)
            {
                throw Error(path + ": the zstd data is cut off");
            }
        }
        return out.pos;
    };
}

ByteBuffer::Source
Transcode(std::shared_ptr<ByteBuffer> input, const std::string& encoding, const std::string& path)
{
    iconv_t opened = iconv_open("UTF-8", encoding.c_str());
    if (reinterpret_cast<intptr_t>(opened) == -1)
    {
        throw Error(path + ": this system cannot read " + encoding + "; save the file as UTF-8");
    }
    return [=, converter = std::shared_ptr<void>(opened, [](void* ended) {
                   iconv_close(static_cast<iconv_t>(ended));
               })](char* to, size_t room) {
        const std::string_view data = input->Peek(4);
        char* from = const_cast<char*>(data.data());
        size_t unread = data.size();
        size_t left = room;
        if (!data.empty())
        {
            iconv(static_cast<iconv_t>(converter.get()), &from, &unread, &to, &left);
        }
        if (!data.empty() && left == room)
        {
            throw Error(path + ": starts as " + encoding + " text, but is damaged or cut off");
        }
        input->Consume(data.size() - unread);
        return room - left;
    };
}

bool
IsUtf8(std::string_view text)
{
    namespace utf = boost::locale::utf;
    for (auto next = text.begin(); next != text.end();)
    {
        if (!utf::is_valid_codepoint(utf::utf_traits<char>::decode(next, text.end())))
        {
            return false;
        }
    }
    return true;
}

std::string
FromWindows1252(std::string_view text)
{
    // It is Latin-1 but for these. Unlike iconv, Windows maps the five that it leaves undefined to
    // themselves.
    constexpr std::u16string_view from128 = u"\u20ac\x81\u201a\u0192\u201e\u2026\u2020\u2021\u02c6"
                                            u"\u2030\u0160\u2039\u0152\x8d\u017d\x8f"
                                            u"\x90\u2018\u2019\u201c\u201d\u2022\u2013\u2014\u02dc"
                                            u"\u2122\u0161\u203a\u0153\x9d\u017e\u0178";
    std::string converted;
    for (const unsigned char c : text)
    {
        boost::locale::utf::utf_traits<char>::encode(c / 32 == 4 ? from128[c - 128] : c,
                                                     std::back_inserter(converted));
    }
    return converted;
}

} // namespace ns3::coopcache
