// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_ANSWER_SIZE_H
#define COOP_ANSWER_SIZE_H

// Finds an object's size, and the part of it that was asked for, from what a line says of them.

#include "ns3/coop-trace-format.h"

namespace ns3::coopcache
{

/// What a line of a trace says about bytes. Whatever it does not say is left unset.
struct AnswerSize
{
    std::optional<uint64_t> size;    //!< The size of the object, or in some logs of the answer
    std::optional<uint64_t> sent;    //!< The bytes that the server has sent
    std::optional<uint64_t> content; //!< The answer's Content-Length
    std::optional<uint64_t> offset;  //!< The first byte that is asked for
    std::optional<uint64_t> length;  //!< How many bytes are asked for
    std::optional<uint64_t> last;    //!< The last byte that is asked for
    bool isAborted = false;          //!< Whether the answer was not sent to its end

    /// Sets the size and the range of a record that is not for a partial answer (206).
    void Apply(TraceRecord& record) const
    {
        if (offset || length || last)
        {
            ApplyRange(record);
            return;
        }
        record.size = content ? *content : size.value_or(isAborted ? 0 : sent.value_or(0));
    }

    /// Does what Apply() does, for a line that gives an offset, a length or a last byte.
    void ApplyRange(TraceRecord& record) const;

    /// Sets them for a partial answer, given text that may hold a Range or Content-Range header.
    /// \return whether the line says where the range starts
    bool ApplyPartial(std::string_view headers, TraceRecord& record) const;
};

} // namespace ns3::coopcache

#endif // COOP_ANSWER_SIZE_H
