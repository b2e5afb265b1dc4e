// SPDX-License-Identifier: GPL-2.0-only

#include "trace.h"

#include "trace-survey.h"

#include "ns3/coop-error.h"

namespace ns3::coopcache
{

namespace
{

/// Parses the files again, for a scenario without a recording.
class FileEntries
{
  public:
    FileEntries(const Scenario& scenario, const TraceLayout& layout)
        : m_catalog(scenario.catalog),
          m_parser(std::make_shared<TraceParser>(scenario, layout))
    {
    }

    bool operator()(std::vector<TraceEntry>& entries)
    {
        if (!m_hasMore)
        {
            return false;
        }
        TraceBatch batch;
        m_hasMore = m_parser->Read(batch);
        entries.clear();
        size_t texts = 0;
        const TraceBatch::Details* details = batch.details.data();
        for (const TraceBatch::Line& line : batch.lines)
        {
            const std::string name =
                line.isNumber ? std::to_string(line.key) : std::string(batch.GetName(texts++));
            entries.push_back(
                {{line.time, line.node, FindObject(name, batch.numbers[entries.size()])},
                 line.operation,
                 line.hasDetails ? (details++)->range.value_or(ByteRange()) : ByteRange()});
        }
        return true;
    }

  private:
    ObjectId FindObject(const std::string& name, uint64_t number) const
    {
        try
        {
            return m_catalog.GetObject(name);
        }
        catch (const Error& error)
        {
            throw Error(m_parser->Locate(number) + ": " + error.what());
        }
    }

    const Catalog& m_catalog;
    std::shared_ptr<TraceParser> m_parser;
    bool m_hasMore = true;
};

} // namespace

void
SurveyTrace(Scenario& scenario)
{
    if (scenario.traceSurvey)
    {
        scenario.traceSurvey->layout.stamps.Check();
    }
    if (!scenario.traceSurvey || !scenario.traceSurvey->Fits(scenario))
    {
        scenario.traceSurvey = std::make_shared<TraceSurvey>(scenario);
    }
    scenario.traceSurvey->Apply(scenario);
}

EntryReader
OpenTrace(const Scenario& scenario)
{
    const std::shared_ptr<const TraceSurvey>& survey = scenario.traceSurvey;
    if (survey && survey->recording && survey->CanReplay(scenario))
    {
        return [reader = Recording::Reader(*survey->recording)](
                   std::vector<TraceEntry>& entries) mutable { return reader.Read(entries); };
    }
    // A scenario that a script has put together may have no survey.
    static const TraceLayout plain;
    return FileEntries(scenario, survey ? survey->layout : plain);
}

void
AlignEvents(Scenario& scenario)
{
    const double shift = scenario.traceSurvey ? scenario.traceSurvey->shift : 0;
    if (shift == 0 || scenario.events.empty())
    {
        return;
    }
    const bool sharesClock = scenario.events.front().time >= shift / 2;
    for (Event& event : scenario.events)
    {
        event.time = std::max(event.time - (sharesClock ? shift : 0), 0.0);
    }
    scenario.notices.emplace_back(
        sharesClock ? "the events are on the trace's clock, and are moved with it"
                    : "the times of the events count from the trace's first request");
}

void
AlignReach(Scenario& scenario)
{
    const double shift = scenario.traceSurvey ? scenario.traceSurvey->shift : 0;
    std::vector<Reach>& reach = scenario.reach.value();
    double first = INFINITY;
    for (const Reach& span : reach)
    {
        first = std::min(first, span.start > 0 ? span.start : span.end);
    }
    if (shift == 0 || std::isinf(first))
    {
        return;
    }
    const bool sharesClock = first >= shift / 2;
    for (Reach& span : reach)
    {
        span.start = std::max(span.start - (sharesClock ? shift : 0), 0.0);
        span.end = std::max(span.end - (sharesClock ? shift : 0), 0.0);
    }
    scenario.notices.emplace_back(
        sharesClock ? "the spans of the reach are on the trace's clock, and are moved with it"
                    : "the spans of the reach count from the trace's first request");
}

} // namespace ns3::coopcache
