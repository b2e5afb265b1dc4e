// SPDX-License-Identifier: GPL-2.0-only

#include "answer-size.h"

#include "model/base/text.h"

#include <algorithm>

namespace ns3::coopcache
{

namespace
{

/// What a Range header such as "bytes=500-999", or a Content-Range header such as
/// "bytes 500-999/8000", says. A field that holds only the header may leave out its first word.
struct RangeHeader
{
    explicit RangeHeader(std::string_view text)
    {
        const size_t answered = text.find("bytes ");
        const size_t start = answered != std::string_view::npos ? answered : text.find("bytes=");
        if (start != std::string_view::npos)
        {
            text.remove_prefix(start + 6);
        }
        else if (text.find_first_not_of("0123456789-/,") != std::string_view::npos)
        {
            return;
        }
        const auto takeNumber = [&text] {
            const std::string_view digits = text.substr(0, text.find_first_not_of("0123456789"));
            text.remove_prefix(digits.size());
            return digits.size() <= 18 ? TryDigits(digits) : std::nullopt;
        };
        const auto takeMark = [&text](const char* mark) {
            const bool isThere = StartsWith(text, mark);
            text.remove_prefix(isThere ? 1 : 0);
            return isThere;
        };
        if (const std::optional<uint64_t> number = takeNumber(); number && takeMark("-"))
        {
            first = number;
            last = takeNumber();
            last = takeMark(",") ? std::nullopt : last; // further ranges follow
            whole = takeMark("/") ? takeNumber().value_or(0) : 0;
        }
    }

    std::optional<uint64_t> first;
    std::optional<uint64_t> last;
    uint64_t whole = 0; //!< The size of the object; 0 if the header does not give it
};

/// \return the number of bytes from one offset up to and including another, if that is known
std::optional<uint64_t>
CountBetween(uint64_t first, std::optional<uint64_t> last)
{
    return last ? std::optional(*last + 1 - std::min(*last + 1, first)) : std::nullopt;
}

/// \return the least of those counts that are known. What was sent may include headers, and what
/// was announced may not have been sent to its end.
std::optional<uint64_t>
FindLeast(std::initializer_list<std::optional<uint64_t>> counts)
{
    std::optional<uint64_t> least;
    for (const std::optional<uint64_t>& count : counts)
    {
        least = count && (!least || *count < *least) ? count : least;
    }
    return least;
}

} // namespace

void
AnswerSize::ApplyRange(TraceRecord& record) const
{
    const uint64_t first = offset.value_or(0);
    const bool isWhole = first == 0 && !length && !last;
    record.size = size.value_or(isWhole ? content.value_or(sent.value_or(0)) : 0);
    record.range = {
        first,
        length.value_or(
            FindLeast({CountBetween(first, last), content, sent}).value_or(ByteRange().length))};
}

bool
AnswerSize::ApplyPartial(std::string_view headers, TraceRecord& record) const
{
    const RangeHeader header(headers);
    const uint64_t first = offset.value_or(header.first.value_or(0));
    const std::optional<uint64_t> extent = CountBetween(first, last ? last : header.last);
    record.range = {first,
                    length.value_or(FindLeast({extent, content, sent ? sent : size}).value_or(0))};

    // Where a log has only one size, that is what was sent.
    const bool hasWholeSize = sent || length || last || (content && size > content);
    const uint64_t claimed = header.whole > 0 ? header.whole : hasWholeSize ? size.value_or(0) : 0;
    record.size = claimed < first + record.range->length ? 0 : claimed;
    return offset || header.first;
}

} // namespace ns3::coopcache
