// SPDX-License-Identifier: GPL-2.0-only

#include "trace.h"

#include "model/scenario/chunks.h"
#include "model/scenario/scenario-tables.h"
#include "model/scenario/text.h"
#include "trace-requests.h"

#include <cmath>

namespace ns3::coopcache
{

namespace
{

/// Counts requests by node and object, or by node and chunk.
class Tally
{
  public:
    void Add(const Catalog& catalog, const Request& request, ByteRange range)
    {
        if (catalog.GetChunkSize() == 0)
        {
            m_counts.Add(request.node, request.object, 1);
        }
        else
        {
            for (const Piece& piece : ListPieces(catalog, request.object, range))
            {
                m_counts.Add(request.node, piece.chunk, 1);
            }
        }
        m_first = m_first.value_or(request.time);
        m_last = request.time;
    }

    Demand TakeRates()
    {
        for (ObjectId object = 0; m_last > m_first && object < m_counts.GetNObjects(); ++object)
        {
            m_counts.Scale(object, 1 / (m_last - *m_first));
        }
        return std::move(m_counts);
    }

  private:
    Demand m_counts;
    std::optional<double> m_first;
    double m_last = 0;
};

/// Takes the objects' sizes from the records, unless the catalogue had them.
class Sizes
{
  public:
    explicit Sizes(Catalog& catalog)
        : m_catalog(catalog)
    {
        for (ObjectId object = 0; object < catalog.GetNObjects(); ++object)
        {
            m_states.push_back(catalog[object].size > 0 ? GIVEN : STEADY);
        }
    }

    ObjectId Add(const TraceRecord& record)
    {
        const ObjectId object = FindOrAddObject(m_catalog, record.object);
        m_states.resize(m_catalog.GetNObjects(), STEADY);
        if (uint64_t& size = m_catalog[object].size; record.size > 0 && m_states[object] != GIVEN)
        {
            if (size > 0 && size != record.size)
            {
                m_states[object] = CHANGING;
            }
            size = std::max(size, record.size);
            m_hasAny = true;
        }
        if (record.range)
        {
            AddRange(object,
                     *record.range,
                     m_states[object] == GIVEN ? GetWholeSize(m_catalog, object) : record.size);
        }
        return object;
    }

    /// Makes the objects large enough for their ranges, and says what was assumed.
    void Finish(Scenario& scenario)
    {
        scenario.rangeRequests = m_ranges;
        size_t guessed = 0;
        for (const auto& [object, end] : m_ends)
        {
            guessed += m_catalog[object].size < end ? 1 : 0;
            m_catalog[object].size = std::max(m_catalog[object].size, end);
        }
        if (guessed > 0)
        {
            scenario.notices.push_back(NameTrace(scenario) + ": " + Plural(guessed, "object") +
                                       " taken to end where the last of their ranges does");
        }
        size_t changing = 0;
        size_t missing = 0;
        for (ObjectId object = 0; object < m_states.size(); ++object)
        {
            changing += m_states[object] == CHANGING ? 1 : 0;
            missing += m_hasAny && m_catalog[object].size == 0 ? 1 : 0;
        }
        if (changing > 0)
        {
            scenario.notices.push_back(NameTrace(scenario) + ": " + Plural(changing, "object") +
                                       " with several sizes, of which the largest is used");
        }
        if (missing > 0)
        {
            scenario.notices.push_back(NameTrace(scenario) + ": " + Plural(missing, "object") +
                                       " without a size, given the usual object size");
        }
    }

  private:
    enum State : uint8_t
    {
        GIVEN,
        STEADY,
        CHANGING
    };

    /// Checks a range against the object's size, or notes its end if that size is 0 for unknown.
    void AddRange(ObjectId object, ByteRange range, uint64_t size)
    {
        ++m_ranges;
        if (size > 0 && range.offset >= size)
        {
            throw Error(Concat("the range starts at offset ",
                               range.offset,
                               ", but ",
                               Quote(m_catalog.GetName(object)),
                               " has only ",
                               Plural(size, "byte")));
        }
        if (size == 0)
        {
            uint64_t& end = m_ends[object];
            end = std::max(end,
                           range.offset + (range.length == ByteRange().length ? 1 : range.length));
        }
    }

    Catalog& m_catalog;
    std::map<ObjectId, uint64_t> m_ends; //!< Of the ranges that came without a size
    uint64_t m_ranges = 0;
    std::vector<State> m_states;
    bool m_hasAny = false;
};

/// Reads the trace through. \return its mean rates, or nothing if the survey has learnt something
/// that changes the requests, so that the pass has to begin again
std::optional<Demand>
MakePass(bool needsRates, TraceSurvey& survey, Scenario& scenario)
{
    TraceRequests all(scenario, survey);
    Sizes sizes(scenario.catalog);
    Tally tally;
    scenario.traceRequests = 0;
    while (const auto request =
               all.Read([&](const TraceRecord& record) { return sizes.Add(record); }))
    {
        if (all.IsOutOfOrder() || all.HasFoundHosts())
        {
            survey.hasSeveralHosts = survey.hasSeveralHosts || all.HasFoundHosts();
            if (all.IsOutOfOrder())
            {
                survey.Sort(scenario);
            }
            return std::nullopt;
        }
        ++scenario.traceRequests;
        if (needsRates)
        {
            tally.Add(scenario.catalog, *request, all.GetRange());
        }
    }
    all.Report(survey);
    scenario.notices.insert(scenario.notices.end(), survey.notices.begin(), survey.notices.end());
    scenario.skippedLines = survey.skippedLines;
    sizes.Finish(scenario);
    return tally.TakeRates();
}

/// \return the scenario's survey. A scenario that a script has put together may have none.
const TraceSurvey&
GetSurvey(const Scenario& scenario)
{
    static const TraceSurvey none;
    return scenario.traceSurvey ? *scenario.traceSurvey : none;
}

} // namespace

Demand
SurveyTrace(std::optional<double> training, Scenario& scenario)
{
    const Catalog listed = scenario.catalog;
    const auto survey = std::make_shared<TraceSurvey>();
    std::optional<Demand> rates;
    while (!(rates = MakePass(!training, *survey, scenario)))
    {
        scenario.catalog = listed;
    }
    scenario.traceSurvey = survey;
    const auto isEmptyLine = [](const auto& skipped) {
        return skipped.first == "comment" || skipped.first == "blank";
    };
    if (scenario.traceRequests == 0 &&
        !std::all_of(survey->skippedLines.begin(), survey->skippedLines.end(), isEmptyLine))
    {
        const auto skipped = std::find_if(survey->notices.begin(),
                                          survey->notices.end(),
                                          [](const std::string& notice) {
                                              return notice.find(": skipped ") != std::string::npos;
                                          });
        throw Error(*skipped + ", and no request is left");
    }
    if (training)
    {
        scenario.trainingRequests = std::llround(*training * scenario.traceRequests);
        return MeasureDemand(scenario.trainingRequests, scenario);
    }
    return std::move(*rates);
}

Demand
MeasureDemand(uint64_t requests, const Scenario& scenario)
{
    TraceRequests first(scenario, GetSurvey(scenario));
    Tally tally;
    for (uint64_t count = 0; count < requests; ++count)
    {
        const std::optional<Request> request = first.Next();
        if (!request)
        {
            throw Error(scenario.traceFile + ": has changed while it was read");
        }
        tally.Add(scenario.catalog, *request, first.GetRange());
    }
    return tally.TakeRates();
}

std::unique_ptr<RequestSource>
OpenTrace(const Scenario& scenario)
{
    return std::make_unique<TraceRequests>(scenario, GetSurvey(scenario));
}

void
AlignEvents(Scenario& scenario)
{
    const double shift = GetSurvey(scenario).shift;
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

} // namespace ns3::coopcache
