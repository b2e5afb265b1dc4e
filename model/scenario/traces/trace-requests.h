// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_TRACE_REQUESTS_H
#define COOP_TRACE_REQUESTS_H

#include "model/scenario/hash.h"
#include "trace-order.h"

#include "ns3/coop-error.h"
#include "ns3/coop-requests.h"

namespace ns3::coopcache
{

/// What the first pass over a trace has found, and every later pass goes by.
struct TraceSurvey
{
    bool hasSeveralHosts = false;      //!< Whether an object's name starts with that of its site
    std::optional<SortedTrace> sorted; //!< Stands in for the files if those are out of order
    bool hasTimes = true;              //!< Whether the files have times
    double shift = 0;                  //!< The seconds by which the times are moved back
    std::vector<std::string> notices;  //!< How the files were read, each after its file's name
    std::map<std::string, uint64_t> skippedLines; //!< Of all files, by reason

    /// Reads the scenario's files through, and sorts their records.
    void Sort(const Scenario& scenario);
};

/// The records of a trace as requests. Every pass over the files gives the same times and nodes.
class TraceRequests : public RequestSource
{
  public:
    /// The scenario and the survey must outlive this. \throws Error if a file cannot be read
    TraceRequests(const Scenario& scenario, const TraceSurvey& survey);

    std::optional<Request> Next() override;

    ByteRange GetRange() const override
    {
        return m_range;
    }

    /// \return the next request, whose object is findObject(record)
    template <typename Finder>
    std::optional<Request> Read(const Finder& findObject)
    {
        std::optional<TraceRecord> record = m_reader->Next();
        if (!record)
        {
            return std::nullopt;
        }
        m_range = record->range.value_or(ByteRange());
        if (!record->host.empty())
        {
            AddHost(*record);
        }
        try
        {
            return Request{FindTime(record->time), FindNode(*record), findObject(*record)};
        }
        catch (const Error& error)
        {
            throw Error(m_reader->GetPlace() + ": " + error.what());
        }
    }

    /// \return whether a record so far was earlier than the one before, and was given that one's
    /// time
    bool IsOutOfOrder() const
    {
        return m_isOutOfOrder;
    }

    /// \return whether the records so far were for several sites, which the survey did not know
    bool HasFoundHosts() const
    {
        return m_hasFoundHosts;
    }

    /// Adds to the survey what was assumed and left out in a pass that has reached the end.
    void Report(TraceSurvey& survey) const;

  private:
    /// Puts the site before the name of the record's object, if the trace has several.
    void AddHost(TraceRecord& record);

    /// \return the simulated time of the next request
    double FindTime(double written);

    /// \return the node that makes the request
    NodeId FindNode(const TraceRecord& record);

    const Scenario& m_scenario;            //!< Has the files, the nodes and the objects
    const TraceSurvey& m_survey;           //!< Says how to read them
    std::unique_ptr<TraceReader> m_reader; //!< Of the files, or of their sorted records
    double m_rate = 0;                     //!< Requests a second, if the files have no times
    ByteRange m_range;                     //!< Of the latest request
    SplitMix m_spread{0};                  //!< Chooses the nodes of requests without a client
    uint64_t m_count = 0;                  //!< The requests so far
    double m_shift = 0;           //!< The seconds that are taken off each time of the trace
    double m_latest = 0;          //!< The latest time so far, as it is written
    bool m_isOutOfOrder = false;  //!< Whether a record was earlier than the one before it
    bool m_hasFoundHosts = false; //!< Whether a second site has come up, unknown to the survey
    std::string m_firstHost;      //!< The site of the first request that had one
    std::string m_name;           //!< Of the latest object, with its site
    uint64_t m_unlisted = 0;      //!< Requests of clients that the table of clients lacks
};

/// \return the names of a scenario's trace files, for a message
std::string NameTrace(const Scenario& scenario);

} // namespace ns3::coopcache

#endif // COOP_TRACE_REQUESTS_H
