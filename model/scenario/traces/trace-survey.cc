// SPDX-License-Identifier: GPL-2.0-only

#include "trace-survey.h"

#include "model/base/interruption.h"
#include "model/base/text.h"
#include "model/scenario/chunks.h"
#include "read-ahead.h"

#include "ns3/coop-error.h"

namespace ns3::coopcache
{

namespace
{

uint64_t
HashSource(const Scenario& scenario)
{
    const TraceOptions& options = scenario.trace;
    uint64_t hash = 0;
    for (const std::string& text : {Join(ListTraceFiles(scenario), "\n"),
                                    options.format,
                                    options.logFormat,
                                    Join(options.methods, ","),
                                    Join(options.statuses, ","),
                                    options.timeUnit,
                                    options.dateOrder,
                                    FormatNumber(options.rate),
                                    FormatNumber(options.keptStart),
                                    FormatNumber(scenario.sample)})
    {
        hash = Hash(text, hash);
    }
    for (const auto& [meaning, column] : options.columns)
    {
        hash = Hash(meaning, Hash(column, hash));
    }
    for (const auto& [name, value] : options.parameters)
    {
        hash = Hash(name, Hash(value, hash));
    }
    for (const NodeId node : scenario.clients)
    {
        hash = Hash(node, hash);
    }
    for (const auto& [client, node] : scenario.clientNodes)
    {
        hash = Hash(client, Hash(node, hash));
    }
    return hash;
}

uint64_t
HashContext(const Scenario& scenario)
{
    uint64_t hash = Hash(Join(scenario.topology.GetNames(), "\n"));
    for (ObjectId object = 0; object < scenario.catalog.GetNObjects(); ++object)
    {
        hash = Hash(scenario.catalog.GetName(object), Hash(scenario.catalog[object].size, hash));
    }
    return hash;
}

/// One pass over a trace, which fills in a survey.
class SurveyPass
{
  public:
    /// Starts the survey anew, from the objects that the scenario lists and their names.
    SurveyPass(const Scenario& scenario, const NameIndex& listed, TraceSurvey& survey)
        : m_scenario(scenario),
          m_survey(survey),
          m_parser(scenario, survey.layout)
    {
        survey.names = std::make_shared<NameIndex>(listed);
        survey.sizes.clear();
        survey.ttls.clear();
        survey.recording.emplace();
        survey.reads = survey.writes = survey.ranges = 0;
        for (ObjectId object = 0; object < scenario.catalog.GetNObjects(); ++object)
        {
            survey.sizes.push_back(scenario.catalog[object].size);
        }
    }

    /// \return false if the layout had to be corrected, so that another pass is needed
    bool Run()
    {
        for (ReadAhead reader(m_parser); const TraceBatch* batch = reader.Next();)
        {
            EndIfInterrupted();
            Add(*batch);
        }
        if (m_parser.HasOutgrownLayout())
        {
            m_parser.CorrectLayout(m_survey.layout);
            return false;
        }
        m_parser.Report(m_survey.layout);
        m_survey.allReads = m_parser.GetNReads();
        m_survey.hasTimes = m_parser.HasTimes();
        m_survey.shift = m_parser.GetShift();
        Finish();
        return true;
    }

  private:
    /// Takes a batch in two loops, so that the processor can wait for many objects at a time.
    void Add(const TraceBatch& batch)
    {
        const std::vector<TraceBatch::Line>& lines = batch.lines;
        m_entries.resize(lines.size());
        size_t index = 0;
        try
        {
            constexpr size_t ahead = 48;
            NameIndex& names = *m_survey.names;
            for (size_t texts = 0; index < lines.size(); ++index)
            {
                names.Prefetch({lines[std::min(index + ahead, lines.size() - 1)].key});
                const TraceBatch::Line& line = lines[index];
                const std::string_view name = line.isNumber ? "" : batch.GetName(texts++);
                const NameKey key{line.key, line.isNumber};
                const ObjectId known = names.Find(key, name);
                m_entries[index].request.object =
                    known != NameIndex::NONE ? known : names.Add(key, name);
            }
            m_survey.sizes.resize(names.GetCount());
            const TraceBatch::Details* details = batch.details.data();
            for (index = 0; index < lines.size(); ++index)
            {
                PrefetchValue(&m_survey.sizes[m_entries[std::min(index + ahead, lines.size() - 1)]
                                                  .request.object]);
                Add(lines[index], m_entries[index]);
                if (lines[index].hasDetails)
                {
                    AddDetails(*details++, lines[index].size, m_entries[index]);
                }
            }
        }
        catch (const Error& error)
        {
            throw Error(m_parser.Locate(batch.numbers[index]) + ": " + error.what());
        }
        if (m_survey.recording && !m_survey.recording->Append(m_entries))
        {
            m_survey.recording.reset();
        }
    }

    /// Takes note of what a line says of its object, and completes its entry.
    void Add(const TraceBatch::Line& line, TraceEntry& entry)
    {
        const ObjectId object = entry.request.object;
        entry = {{line.time, line.node, object}, line.operation};
        ++(line.operation == TraceRecord::READ ? m_survey.reads : m_survey.writes);
        if (uint64_t& size = m_survey.sizes[object];
            line.size != size && line.size > 0 && !IsSizeListed(object))
        {
            if (size > 0)
            {
                Mark(m_hasSeveralSizes, object);
            }
            size = std::max(size, line.size);
            m_hasSizes = true;
        }
    }

    /// Takes note of the range and the time to live in a line that gives that size.
    void AddDetails(const TraceBatch::Details& details, uint64_t size, TraceEntry& entry)
    {
        const ObjectId object = entry.request.object;
        if (details.ttl > 0)
        {
            m_survey.ttls.resize(m_survey.sizes.size());
            double& ttl = m_survey.ttls[object];
            if (ttl > 0 && ttl != details.ttl)
            {
                Mark(m_hasSeveralTtls, object);
            }
            ttl = std::max(ttl, details.ttl);
        }
        if (details.range)
        {
            entry.range = *details.range;
            AddRange(object,
                     entry.range,
                     IsSizeListed(object) ? GetWholeSize(m_scenario.catalog, object) : size);
        }
    }

    void Mark(std::vector<bool>& marks, ObjectId object) const
    {
        marks.resize(m_survey.sizes.size());
        marks[object] = true;
    }

    bool IsSizeListed(ObjectId object) const
    {
        return object < m_listed && m_scenario.catalog[object].size > 0;
    }

    /// Checks a range against the object's size, or notes its end if that size is 0 for unknown.
    void AddRange(ObjectId object, ByteRange range, uint64_t size)
    {
        ++m_survey.ranges;
        if (size > 0 && range.offset >= size)
        {
            throw Error(Concat("the range starts at offset ",
                               range.offset,
                               ", but ",
                               Quote(m_survey.names->GetNames()[object]),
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

    /// Makes the objects large enough for their ranges, and says what was assumed.
    void Finish()
    {
        LargeVector<uint64_t>& sizes = m_survey.sizes;
        size_t guessed = 0;
        for (const auto& [object, end] : m_ends)
        {
            guessed += sizes[object] < end ? 1 : 0;
            sizes[object] = std::max(sizes[object], end);
        }
        const auto note = [this](size_t count, const char* noun, const char* text) {
            if (count > 0)
            {
                m_survey.layout.notices.push_back(NameTrace(m_scenario) + ": " +
                                                  Plural(count, noun) + text);
            }
        };
        note(guessed, "object", " taken to end where the last of their ranges does");
        note(std::count(m_hasSeveralSizes.begin(), m_hasSeveralSizes.end(), true),
             "object",
             " with several sizes, of which the largest is used");
        note(m_hasSizes ? std::count(sizes.begin(), sizes.end(), 0) : 0,
             "object",
             " without a size, given the usual object size");
        note(std::count(m_hasSeveralTtls.begin(), m_hasSeveralTtls.end(), true),
             "object",
             " with several times to live, of which the longest is used");
        note(m_survey.writes,
             "line",
             " taken as writes or deletes, which outdate copies and are no requests");
        note(
            m_survey.recording ? 0 : m_survey.reads,
            "request",
            " must be parsed again for each replay, because TMPDIR has no room for a compact copy");
    }

    const Scenario& m_scenario;
    const uint32_t m_listed = m_scenario.catalog.GetNObjects(); //!< Objects from before the trace
    TraceSurvey& m_survey;
    TraceParser m_parser;
    std::vector<TraceEntry> m_entries;   //!< The current batch, with the objects' ids
    std::map<ObjectId, uint64_t> m_ends; //!< The ends of the ranges that came without a size
    std::vector<bool> m_hasSeveralSizes; //!< By object, whether its lines give different sizes
    std::vector<bool> m_hasSeveralTtls;  //!< By object, whether they give different times to live
    bool m_hasSizes = false;             //!< Whether any line gives a size
};

} // namespace

TraceSurvey::TraceSurvey(const Scenario& scenario)
    : sourceHash(HashSource(scenario)),
      contextHash(HashContext(scenario))
{
    const NameIndex none;
    const NameIndex& listed = scenario.catalog.m_names ? *scenario.catalog.m_names : none;
    // A log that only one pass reads may grow meanwhile.
    FileStamps stamps;
    stamps.Add(ListTraceFiles(scenario));
    for (bool isDone = false; !isDone; layout.stamps = stamps)
    {
        isDone = SurveyPass(scenario, listed, *this).Run();
    }
    const auto isEmptyLine = [](const auto& skipped) {
        return skipped.first == "comment" || skipped.first == "blank";
    };
    if (allReads == 0 &&
        !std::all_of(layout.skippedLines.begin(), layout.skippedLines.end(), isEmptyLine))
    {
        const auto skipped = std::find_if(layout.notices.begin(),
                                          layout.notices.end(),
                                          [](const std::string& notice) {
                                              return notice.find(": skipped ") != std::string::npos;
                                          });
        throw Error(*skipped + ", and no request is left" +
                    (layout.skippedLines.count("status 206") > 0
                         ? "; --statuses=200,206 replays the partial answers, as ranges"
                         : ""));
    }
}

bool
TraceSurvey::Fits(const Scenario& scenario) const
{
    return sourceHash == HashSource(scenario) && contextHash == HashContext(scenario);
}

void
TraceSurvey::Apply(Scenario& scenario) const
{
    Catalog& catalog = scenario.catalog;
    if (catalog.GetChunkSize() > 0 && sizes.size() > catalog.GetNObjects())
    {
        throw Error(
            NameTrace(scenario) + ": " + Quote(names->GetNames()[catalog.GetNObjects()]) +
            " is not in the catalogue, which takes no new objects once it is split into chunks");
    }
    catalog.m_names = names;
    catalog.m_objects.resize(sizes.size());
    for (ObjectId object = 0; object < sizes.size(); ++object)
    {
        catalog[object].size = sizes[object];
        if (object < ttls.size() && catalog[object].ttl == 0)
        {
            catalog[object].ttl = ttls[object];
        }
    }
    scenario.notices.insert(scenario.notices.end(), layout.notices.begin(), layout.notices.end());
    scenario.skippedLines = layout.skippedLines;
    scenario.traceRequests = reads;
    scenario.rangeRequests = ranges;
}

bool
TraceSurvey::CanReplay(const Scenario& scenario) const
{
    const Catalog& catalog = scenario.catalog;
    if (sourceHash != HashSource(scenario) || catalog.GetNObjects() < names->GetCount())
    {
        return false;
    }
    return catalog.m_names == names || names->GetCount() == 0 ||
           std::equal(names->GetNames().begin(),
                      names->GetNames().end(),
                      catalog.m_names->GetNames().begin());
}

} // namespace ns3::coopcache
