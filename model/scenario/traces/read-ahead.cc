// SPDX-License-Identifier: GPL-2.0-only

#include "read-ahead.h"

namespace ns3::coopcache
{

ReadAhead::ReadAhead(TraceParser& parser)
    : m_thread([this, &parser] { Parse(parser); })
{
}

ReadAhead::~ReadAhead()
{
    {
        const std::lock_guard lock(m_mutex);
        m_isCancelled = true;
    }
    m_changed.notify_all();
    m_thread.join();
}

void
ReadAhead::Parse(TraceParser& parser)
{
    for (bool hasMore = true; hasMore;)
    {
        TraceBatch& batch = m_batches[m_filled % m_batches.size()];
        batch.Clear();
        std::exception_ptr failure;
        try
        {
            hasMore = parser.Read(batch) && !parser.HasOutgrownLayout();
        }
        catch (...)
        {
            failure = std::current_exception();
            hasMore = false;
        }
        std::unique_lock lock(m_mutex);
        ++m_filled;
        m_hasEnded = !hasMore;
        m_failure = failure;
        if (m_hasEnded || IsHalfFull())
        {
            m_changed.notify_all();
        }
        // The caller is still using the batch that it took last.
        if (m_filled - m_taken + 1 == m_batches.size())
        {
            m_changed.wait(lock, [this] { return m_isCancelled || !IsHalfFull(); });
        }
        hasMore = hasMore && !m_isCancelled;
    }
}

const TraceBatch*
ReadAhead::Next()
{
    std::unique_lock lock(m_mutex);
    if (m_taken == m_filled)
    {
        m_changed.wait(lock, [this] { return m_hasEnded || IsHalfFull(); });
    }
    if (m_taken < m_filled)
    {
        const TraceBatch& batch = m_batches[m_taken++ % m_batches.size()];
        if (!IsHalfFull())
        {
            m_changed.notify_all();
        }
        return &batch;
    }
    if (m_failure)
    {
        std::rethrow_exception(m_failure);
    }
    return nullptr;
}

} // namespace ns3::coopcache
