// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_METRICS_COLLECTOR_H
#define COOP_METRICS_COLLECTOR_H

#include "model/caching/planned-routes.h"
#include "model/network/parallel/ranks.h"

#include "ns3/coop-metrics.h"

namespace ns3::coopcache
{

/// Keeps the metrics of the whole run, and those of the present interval. Every rank has them all.
class MetricsCollector
{
  public:
    /// One of the counts.
    using Counter = uint64_t Metrics::*;

    /// Who is told what has been counted.
    struct Sinks
    {
        std::function<void(const Sample&)> sample; //!< Of each interval that had anything to count
        std::function<void(const RequestRecord&)>
            request; //!< Of each measured request, with an id from 0
    };

    /// The ranks must outlive this.
    explicit MetricsCollector(Ranks& ranks);

    /// Sets the length of the intervals, and the sinks.
    void Open(Time interval, Sinks sinks);

    /// Counts what the controller does, which every rank sees.
    void Count(Counter counter, uint64_t amount = 1);

    /// Counts what happens at a node, which only its rank sees. Pushed bytes go to the interval
    /// alone.
    void Report(Counter counter, uint64_t amount = 1);

    /// Does so if the warm-up is over.
    void ReportIfMeasuring(Counter counter, uint64_t amount = 1);

    /// Counts a request for that many bytes at a server, once the warm-up is over.
    void ReportLoad(ServerId server, uint64_t bytes, bool isHit);

    /// Counts a request that has ended, unless it belongs to the warm-up.
    void ReportEnd(RequestRecord record);

    /// \return the metrics of the run
    Metrics& GetTotal();

    /// Ends the present interval.
    void Flush();

    /// \return the id for a new request
    uint64_t TakeRequestId();

    /// Forgets the requests so far, and leaves that many more out.
    void Reset(uint64_t warmup);

    /// \return the id of the first request after the warm-up
    uint64_t GetFirstMeasured() const;

    /// \return the number of requests made after the warm-up
    uint64_t CountMeasured() const;

  private:
    /// Something to count.
    struct Entry
    {
        Counter counter; //!< Where
        uint64_t amount; //!< How much
    };

    /// A request at a server.
    struct Visit
    {
        ServerId server; //!< Where
        uint64_t bytes;  //!< That it asks for
        bool isHit;      //!< Whether they are there
    };

    /// \return the metrics of the present interval
    Metrics& GetInterval();

    Metrics m_total;                 //!< Of what has ended
    Time m_interval = Seconds(1);    //!< Its length
    Sinks m_sinks;                   //!< May be empty
    std::optional<Sample> m_sample;  //!< The interval that was last counted in
    Time m_sampleEnd;                //!< Its end
    uint64_t m_requests = 0;         //!< Ids taken
    uint64_t m_firstMeasured = 0;    //!< See GetFirstMeasured()
    Broadcast<Entry> m_entries;      //!< See Report()
    Broadcast<Visit> m_visits;       //!< See ReportLoad()
    Broadcast<RequestRecord> m_ends; //!< See ReportEnd()
};

} // namespace ns3::coopcache

#endif // COOP_METRICS_COLLECTOR_H
