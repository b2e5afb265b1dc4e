// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_PROCESSOR_SHARING_H
#define COOP_PROCESSOR_SHARING_H

#include <algorithm>
#include <cmath>
#include <map>

namespace ns3::coopcache
{

/// A server that divides its rate equally among the jobs that it has. All engines queue with it.
template <typename Job>
class ProcessorSharing
{
  public:
    /// A server without jobs, which sends that many bits a second.
    explicit ProcessorSharing(double bitRate)
        : m_rate(bitRate / 8)
    {
    }

    /// Adds a job at a time in seconds. The jobs that end before then must have been taken.
    void Add(double time, double bytes, Job job)
    {
        m_served =
            m_jobs.empty() ? 0 : m_served + std::max(time - m_time, 0.0) * m_rate / m_jobs.size();
        m_time = m_jobs.empty() ? time : std::max(m_time, time);
        m_jobs.emplace(m_served + bytes, std::move(job));
    }

    /// \return the time at which the next job ends unless another arrives; infinite without jobs
    double GetNextEnd() const
    {
        return m_jobs.empty() ? INFINITY
                              : m_time + std::max(m_jobs.begin()->first - m_served, 0.0) *
                                             m_jobs.size() / m_rate;
    }

    /// Moves on to GetNextEnd(). \return the job that ends then
    Job TakeNext()
    {
        m_time = GetNextEnd();
        m_served = std::max(m_served, m_jobs.begin()->first);
        return std::move(m_jobs.extract(m_jobs.begin()).mapped());
    }

  private:
    double m_rate;     //!< Bytes a second
    double m_time = 0; //!< The time of the last arrival or end of a job, in seconds
    /// The bytes that a job would have received by m_time, had it been there since the server was
    /// last idle.
    double m_served = 0;
    std::multimap<double, Job> m_jobs; //!< The jobs, by the value of m_served at which they end
};

} // namespace ns3::coopcache

#endif // COOP_PROCESSOR_SHARING_H
