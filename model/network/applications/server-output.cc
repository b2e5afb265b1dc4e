// SPDX-License-Identifier: GPL-2.0-only

#include "server-output.h"

namespace ns3::coopcache
{

ServerOutput::ServerOutput(double bitRate, uint64_t piece)
    : m_piece(piece),
      m_jobs(bitRate),
      m_timer([this] { Release(); })
{
}

void
ServerOutput::Send(const AnswerPart& answer, Reply reply)
{
    Queue({answer, std::move(reply)});
    Wait();
}

void
ServerOutput::Queue(Job job)
{
    const uint64_t bytes = std::min<uint64_t>(job.rest.bytes, m_piece);
    m_jobs.Add(GetSecondsNow(), bytes, std::move(job));
}

void
ServerOutput::Wait()
{
    if (const double end = m_jobs.GetNextEnd(); std::isfinite(end))
    {
        m_timer.Set(std::max(ToTime(end) - Simulator::Now(), Time()));
    }
}

void
ServerOutput::Release()
{
    Job job = m_jobs.TakeNext();
    AnswerPart frame = job.rest;
    frame.bytes = std::min<uint64_t>(frame.bytes, m_piece);
    job.rest.bytes -= frame.bytes;
    frame.last = job.rest.bytes == 0;
    if (!frame.last)
    {
        Queue(job);
    }
    Wait();
    job.reply(frame);
}

void
ServerOutput::Stop()
{
    m_timer.Cancel();
    std::vector<Reply> replies;
    while (std::isfinite(m_jobs.GetNextEnd()))
    {
        replies.push_back(m_jobs.TakeNext().reply);
    }
    for (const Reply& reply : replies)
    {
        reply(AnswerPart::Fail(Outcome::STOPPED));
    }
}

} // namespace ns3::coopcache
