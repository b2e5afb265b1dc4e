// SPDX-License-Identifier: GPL-2.0-only

#include "trace-requests.h"

#include "model/scenario/files/input-file.h"
#include "model/scenario/text.h"

#include <cmath>
#include <filesystem>
#include <iomanip>

namespace ns3::coopcache
{

namespace
{

std::vector<std::string>
ListTraceFiles(const Scenario& scenario)
{
    std::vector<std::string> files = scenario.trace.moreFiles;
    files.insert(files.begin(), scenario.traceFile);
    return files;
}

const TraceFormat&
ChooseFormat(const std::string& path, const TraceOptions& options)
{
    return options.format.empty() ? RecogniseFormat<TraceFormat>(path, "table")
                                  : Registry<TraceFormat>::Get(options.format);
}

std::unique_ptr<MergedTrace>
OpenFiles(const std::vector<std::string>& files, const TraceOptions& options)
{
    std::vector<std::unique_ptr<TraceReader>> readers;
    for (const std::string& path : files)
    {
        std::error_code ignored;
        if (std::filesystem::is_other(path, ignored))
        {
            throw Error(path + ": a trace is read twice, so it cannot be a pipe; save it in a "
                               "file, which may be compressed");
        }
        if (readers.emplace_back(ChooseFormat(path, options).open(path, options))->HasTimes() !=
            readers[0]->HasTimes())
        {
            throw Error("only one of " + files[0] + " and " + path +
                        " has times, so they cannot be merged");
        }
    }
    return std::make_unique<MergedTrace>(std::move(readers));
}

/// Adds what the readers of the files have assumed and left out.
void
ReportFiles(const std::vector<std::string>& files, const MergedTrace& trace, TraceSurvey& survey)
{
    for (size_t index = 0; index < files.size(); ++index)
    {
        const TraceReader& reader = *trace.GetReaders()[index];
        std::vector<std::string> notices = reader.GetNotices();
        std::vector<std::string> reasons;
        for (const auto& [reason, count] : reader.GetSkipped())
        {
            survey.skippedLines[reason] += count;
            reasons.push_back(Plural(count, "line") + " (" + reason + ")");
        }
        if (!reasons.empty())
        {
            notices.push_back("skipped " + Join(reasons, ", "));
        }
        for (const std::string& notice : notices)
        {
            survey.notices.push_back(files[index] + ": " + notice);
        }
    }
}

} // namespace

std::string
NameTrace(const Scenario& scenario)
{
    const size_t more = scenario.trace.moreFiles.size();
    return scenario.traceFile + (more > 0 ? " and " + Plural(more, "other trace") : "");
}

void
TraceSurvey::Sort(const Scenario& scenario)
{
    const std::vector<std::string> files = ListTraceFiles(scenario);
    const std::unique_ptr<MergedTrace> trace = OpenFiles(files, scenario.trace);
    sorted.emplace(*trace, [files, options = scenario.trace](uint64_t number) {
        const std::unique_ptr<MergedTrace> again = OpenFiles(files, options);
        for (uint64_t count = 0; count <= number && again->Next(); ++count)
        {
        }
        return again->GetPlace();
    });
    ReportFiles(files, *trace, *this);
}

TraceRequests::TraceRequests(const Scenario& scenario, const TraceSurvey& survey)
    : m_scenario(scenario),
      m_survey(survey)
{
    if (survey.sorted)
    {
        m_reader = survey.sorted->Open();
        return;
    }
    std::unique_ptr<MergedTrace> files = OpenFiles(ListTraceFiles(scenario), scenario.trace);
    if (!files->GetReaders()[0]->HasTimes())
    {
        m_rate = scenario.trace.rate * scenario.clients.size();
        if (m_rate < 1e-3)
        {
            throw Error(scenario.traceFile +
                        ": has no times, so --rate must make at least one request in 1000 s");
        }
    }
    m_reader = std::move(files);
}

std::optional<Request>
TraceRequests::Next()
{
    return Read(
        [this](const TraceRecord& record) { return m_scenario.catalog.GetObject(record.object); });
}

void
TraceRequests::AddHost(TraceRecord& record)
{
    if (record.object.substr(0, record.object.find('?')).find("://") != std::string_view::npos)
    {
        return; // a whole URL names its site already
    }
    m_name = ToLower(record.host);
    if (const size_t colon = m_name.rfind(':');
        colon != std::string::npos &&
        (m_name.substr(colon) == ":80" || m_name.substr(colon) == ":443"))
    {
        m_name.erase(colon);
    }
    if (m_survey.hasSeveralHosts)
    {
        record.object =
            m_name.append(StartsWith(record.object, "/") ? "" : "/").append(record.object);
    }
    else if (m_name != m_firstHost)
    {
        m_hasFoundHosts = !m_firstHost.empty();
        m_firstHost = m_name;
    }
}

double
TraceRequests::FindTime(double written)
{
    if (m_rate > 0)
    {
        return m_count++ / m_rate;
    }
    if (m_count++ == 0)
    {
        const bool isKept = written <= m_scenario.trace.keptStart &&
                            ChooseFormat(m_scenario.traceFile, m_scenario.trace).keepsTimes;
        m_shift = isKept ? 0 : written;
    }
    m_isOutOfOrder = m_isOutOfOrder || written < m_latest;
    m_latest = std::max(m_latest, written);
    // A double holds a date only to a fraction of a microsecond, and the difference would show
    // that.
    const double perSecond = m_shift > 1e6 ? 1e6 : 1e9;
    return m_shift > 0 ? std::rint((m_latest - m_shift) * perSecond) / perSecond : m_latest;
}

NodeId
TraceRequests::FindNode(const TraceRecord& record)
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

void
TraceRequests::Report(TraceSurvey& survey) const
{
    const std::vector<std::string> files = ListTraceFiles(m_scenario);
    if (!survey.sorted)
    {
        ReportFiles(files, static_cast<const MergedTrace&>(*m_reader), survey);
    }
    survey.shift = m_shift;
    survey.hasTimes = m_rate == 0;
    const auto note = [&](bool isDue, const std::string& text) {
        if (isDue)
        {
            survey.notices.push_back(NameTrace(m_scenario) + ": " + text);
        }
    };
    note(files.size() > 1, m_rate > 0 ? "replayed one after another" : "merged by time");
    note(m_rate > 0,
         Concat("there are no times, so the requests are replayed in order at ",
                m_rate,
                " a second; see --rate"));
    note(survey.sorted.has_value(),
         Plural(survey.sorted ? survey.sorted->GetNLate() : 0, "request") +
             " out of order, so the trace is sorted by time");
    note(m_shift > 0,
         Concat("simulated time starts at the first request, whose time is ",
                std::setprecision(15),
                m_shift,
                " s"));
    note(survey.hasSeveralHosts,
         "there are several sites, so the name of each object starts with its site");
    note(m_unlisted > 0,
         Plural(m_unlisted, "request") +
             " from clients that the table of clients lacks, given to nodes by hash");
}

} // namespace ns3::coopcache
