// SPDX-License-Identifier: GPL-2.0-only

#include "trace.h"

#include "model/scenario/chunks.h"
#include "model/scenario/files/input-file.h"
#include "model/scenario/hash.h"
#include "model/scenario/scenario-tables.h"
#include "model/scenario/text.h"

#include "ns3/coop-registry.h"
#include "ns3/coop-trace-format.h"

#include <cmath>
#include <filesystem>

namespace ns3::coopcache
{

namespace
{

/// A first time above this is a date, and the trace is moved to start at zero.
constexpr double EARLIEST_DATE = 1e8;

const TraceFormat&
ChooseFormat(const Scenario& scenario)
{
    const std::string& name = scenario.trace.format;
    return name.empty() ? RecogniseFormat<TraceFormat>(scenario.traceFile, "table")
                        : Registry<TraceFormat>::Get(name);
}

/// The records of a trace as requests. Every pass over the file gives the same times and nodes.
class TraceRequests : public RequestSource
{
  public:
    explicit TraceRequests(const Scenario& scenario)
        : m_scenario(scenario),
          m_format(ChooseFormat(scenario)),
          m_reader(m_format.open(scenario.traceFile, scenario.trace))
    {
    }

    std::optional<Request> Next() override
    {
        return Read([this](const TraceRecord& record) {
            return m_scenario.catalog.GetObject(record.object);
        });
    }

    ByteRange GetRange() const override
    {
        return m_range;
    }

    /// \return the next request, whose object is findObject(record)
    template <typename Finder>
    std::optional<Request> Read(const Finder& findObject)
    {
        const std::optional<TraceRecord> record = m_reader->Next();
        if (!record)
        {
            return std::nullopt;
        }
        if (!m_offset)
        {
            m_offset = record->time >= EARLIEST_DATE || !m_format.keepsTimes ? record->time : 0;
            m_latest = record->time;
        }
        m_range = record->range.value_or(ByteRange());
        m_late += record->time < m_latest ? 1 : 0;
        m_latest = std::max(m_latest, record->time);
        try
        {
            return Request{m_latest - *m_offset, FindNode(*record), findObject(*record)};
        }
        catch (const Error& error)
        {
            throw Error(m_reader->GetPlace() + ": " + error.what());
        }
    }

    /// Says what was assumed and left out so far.
    void Report(Scenario& scenario) const
    {
        std::vector<std::string> notices = m_reader->GetNotices();
        if (m_offset.value_or(0) > 0 && m_format.keepsTimes)
        {
            notices.emplace_back("the times are dates; the first request is moved to time 0");
        }
        if (m_late > 0)
        {
            notices.push_back(Plural(m_late, "request") +
                              " out of order, moved to the time of the one before");
        }
        std::vector<std::string> reasons;
        for (const auto& [reason, count] : scenario.skippedLines = m_reader->GetSkipped())
        {
            reasons.push_back(Plural(count, "line") + " (" + reason + ")");
        }
        if (!reasons.empty())
        {
            notices.push_back("skipped " + Join(reasons, ", "));
        }
        if (m_unlisted > 0)
        {
            notices.push_back(
                Plural(m_unlisted, "request") +
                " from clients that the table of clients lacks, given to nodes by hash");
        }
        for (const std::string& notice : notices)
        {
            scenario.notices.push_back(scenario.traceFile + ": " + notice);
        }
    }

  private:
    NodeId FindNode(const TraceRecord& record)
    {
        if (!record.node.empty())
        {
            try
            {
                return m_scenario.topology.GetNode(record.node);
            }
            catch (const Error& error)
            {
                throw Error(Concat("node ", error.what()));
            }
        }
        const std::vector<NodeId>& clients = m_scenario.clients;
        if (record.client.empty())
        {
            return clients.at(m_spread() % clients.size());
        }
        if (const auto& table = m_scenario.clientNodes; !table.empty())
        {
            if (const auto listed = table.find(record.client); listed != table.end())
            {
                return listed->second;
            }
            ++m_unlisted;
        }
        return clients.at(Hash(record.client) % clients.size());
    }

    const Scenario& m_scenario;
    const TraceFormat& m_format;
    std::unique_ptr<TraceReader> m_reader;
    ByteRange m_range;
    SplitMix m_spread{0};
    std::optional<double> m_offset;
    double m_latest = 0;
    uint64_t m_late = 0;
    uint64_t m_unlisted = 0;
};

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
            scenario.notices.push_back(scenario.traceFile + ": " + Plural(guessed, "object") +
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
            scenario.notices.push_back(scenario.traceFile + ": " + Plural(changing, "object") +
                                       " with several sizes, of which the largest is used");
        }
        if (missing > 0)
        {
            scenario.notices.push_back(scenario.traceFile + ": " + Plural(missing, "object") +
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

} // namespace

Demand
SurveyTrace(std::optional<double> training, Scenario& scenario)
{
    std::error_code ignored;
    if (std::filesystem::is_fifo(scenario.traceFile, ignored))
    {
        throw Error(scenario.traceFile + ": a trace is read twice, so it cannot be a pipe");
    }
    TraceRequests all(scenario);
    Sizes sizes(scenario.catalog);
    Tally tally;
    while (const auto request =
               all.Read([&](const TraceRecord& record) { return sizes.Add(record); }))
    {
        ++scenario.traceRequests;
        if (!training)
        {
            tally.Add(scenario.catalog, *request, all.GetRange());
        }
    }
    all.Report(scenario);
    sizes.Finish(scenario);
    if (scenario.traceRequests == 0 && !scenario.skippedLines.empty())
    {
        throw Error(scenario.notices.back() + ", and no request is left");
    }
    if (training)
    {
        scenario.trainingRequests = std::llround(*training * scenario.traceRequests);
        return MeasureDemand(scenario.trainingRequests, scenario);
    }
    return tally.TakeRates();
}

Demand
MeasureDemand(uint64_t requests, const Scenario& scenario)
{
    TraceRequests first(scenario);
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
    return std::make_unique<TraceRequests>(scenario);
}

} // namespace ns3::coopcache
