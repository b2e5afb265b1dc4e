// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_BYTE_BUFFER_H
#define COOP_BYTE_BUFFER_H

#include <algorithm>
#include <cstring>
#include <functional>
#include <string_view>
#include <vector>

namespace ns3::coopcache
{

/// Bytes from a source, which can be looked at before they are consumed.
class ByteBuffer
{
  public:
    /// Writes up to `room` bytes to `to`.
    /// \return how many it has written; 0 at the end
    using Source = std::function<size_t(char* to, size_t room)>;

    /// Takes the source, but reads nothing until the first call of Peek().
    explicit ByteBuffer(Source source)
        : m_source(std::move(source))
    {
    }

    /// \return the next bytes: at least that many, unless the source ends first. They are valid
    /// until the next call.
    std::string_view Peek(size_t least)
    {
        while (m_end - m_begin < least && m_source)
        {
            m_data.resize(std::max({m_data.size(), 2 * least, size_t{1} << 16}));
            std::memmove(m_data.data(), m_data.data() + m_begin, m_end - m_begin);
            m_end -= m_begin;
            m_begin = 0;
            const size_t count = m_source(m_data.data() + m_end, m_data.size() - m_end);
            m_end += count;
            if (count == 0)
            {
                m_source = nullptr;
            }
        }
        return {m_data.data() + m_begin, m_end - m_begin};
    }

    /// Moves past bytes that were looked at.
    void Consume(size_t count)
    {
        m_begin += count;
    }

  private:
    Source m_source;          //!< Gives further bytes; empty once it has ended
    std::vector<char> m_data; //!< The bytes that have been read from the source
    size_t m_begin = 0;       //!< Where the bytes that are not consumed start in m_data
    size_t m_end = 0;         //!< Where the bytes that are not consumed end in m_data
};

} // namespace ns3::coopcache

#endif // COOP_BYTE_BUFFER_H
