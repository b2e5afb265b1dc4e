// SPDX-License-Identifier: GPL-2.0-only

#include "trace-parser.h"

#include "formats/server-logs.h"
#include "model/base/text.h"
#include "model/scenario/files/column-map.h"
#include "model/scenario/files/input-file.h"
#include "model/scenario/loading/sample.h"

#include <cmath>
#include <filesystem>
#include <iomanip>

namespace ns3::coopcache
{

namespace
{

const TraceFormat&
ChooseFormat(const std::string& path, const TraceOptions& options)
{
    if (!options.logFormat.empty())
    {
        static const TraceFormat formatted{"", "", nullptr, OpenFormattedLog};
        return formatted;
    }
    if (!options.format.empty())
    {
        return Registry<TraceFormat>::Get(options.format);
    }
    // Pairs are the cells of a table too, which the user may choose by their numbers.
    const auto& found = RecogniseFormat<TraceFormat>(path, "table");
    return found.name == "key-value" && ChoosesByNumber(options.columns)
               ? Registry<TraceFormat>::Get("table")
               : found;
}

/// \return whether a trace that starts at that time keeps its times. The loop over the lines
/// inlines all that it calls, and must not take in the recognition of formats.
[[gnu::noinline]] bool
KeepsTimes(const Scenario& scenario, double start)
{
    return start <= scenario.trace.keptStart &&
           ChooseFormat(scenario.traceFile, scenario.trace).keepsTimes;
}

std::unique_ptr<MergedTrace>
OpenFiles(const std::vector<std::string>& files, TraceOptions options)
{
    for (const auto& [whole, first] : {std::pair("size", "keySize"), {"object", "objectStart"}})
    {
        const auto column = options.columns.find(whole);
        const std::vector<std::string> parts =
            Split(column == options.columns.end() ? "" : column->second, '+');
        if (parts.size() > 2)
        {
            throw Error(
                Concat("--columns can join two columns into the ", whole, ", but not more"));
        }
        if (parts.size() == 2)
        {
            column->second = parts[1];
            options.columns[first] = parts[0];
        }
    }
    std::vector<std::unique_ptr<TraceReader>> readers;
    for (const std::string& path : files)
    {
        std::error_code ignored;
        if (std::filesystem::is_other(path, ignored))
        {
            throw Error(
                path +
                ": a trace cannot be a pipe, because its start is read several times; save it in a "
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

/// \return the place of the record with that number, from 0, in a reader that is at its start
std::string
FindPlace(TraceReader& reader, uint64_t number)
{
    for (uint64_t count = 0; count <= number && reader.Next(); ++count)
    {
    }
    return reader.GetPlace();
}

/// Adds what the readers of the files have assumed and left out.
void
ReportFiles(const std::vector<std::string>& files, const MergedTrace& trace, TraceLayout& layout)
{
    for (size_t index = 0; index < files.size(); ++index)
    {
        const TraceReader& reader = *trace.GetReaders()[index];
        std::vector<std::string> notices = reader.GetNotices();
        std::vector<std::string> reasons;
        for (const auto& [reason, count] : reader.GetSkipped())
        {
            layout.skippedLines[reason] += count;
            reasons.push_back(Plural(count, "line") + " (" + reason + ")");
        }
        if (!reasons.empty())
        {
            notices.push_back("skipped " + Join(reasons, ", "));
        }
        for (const std::string& notice : notices)
        {
            layout.notices.push_back(files[index] + ": " + notice);
        }
    }
}

} // namespace

std::vector<std::string>
ListTraceFiles(const Scenario& scenario)
{
    std::vector<std::string> files = scenario.trace.moreFiles;
    files.insert(files.begin(), scenario.traceFile);
    return files;
}

std::string
NameTrace(const Scenario& scenario)
{
    const size_t more = scenario.trace.moreFiles.size();
    return scenario.traceFile + (more > 0 ? " and " + Plural(more, "other trace") : "");
}

void
TraceBatch::Clear()
{
    lines.clear();
    numbers.clear();
    names.clear();
    nameStarts.resize(1);
    details.clear();
}

TraceParser::TraceParser(const Scenario& scenario, const TraceLayout& layout)
    : m_scenario(scenario),
      m_layout(layout),
      m_clients(scenario.clientNodes),
      m_names(layout.names)
{
    layout.stamps.Check();
    if (layout.sorted)
    {
        m_reader = layout.sorted->Open();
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
    if (files->GetReaders().size() == 1)
    {
        m_numbered = dynamic_cast<NumberedReader*>(files->GetReaders()[0].get());
    }
    m_reader = std::move(files);
}

bool
TraceParser::Read(TraceBatch& batch)
{
    const bool hasMore = Fill(batch);
    if (!hasMore)
    {
        m_layout.stamps.Check();
    }
    return hasMore;
}

// The steps for each line are inlined, because a binary trace has little else to do.
[[gnu::flatten]] bool
TraceParser::Fill(TraceBatch& batch)
{
    constexpr size_t lines = 4096;
    constexpr size_t nameBytes = 1 << 20;
    TraceRecord plain;
    for (NumberedRecord numbered; batch.lines.size() < lines && batch.names.size() < nameBytes;)
    {
        if (m_numbered)
        {
            if (!m_numbered->NextNumbered(numbered))
            {
                return false;
            }
            plain.time = numbered.time;
            plain.size = numbered.size;
            Add(plain, {numbered.object, true}, batch);
            continue;
        }
        std::optional<TraceRecord> record = m_reader->Next();
        if (!record)
        {
            return false;
        }
        record->object = m_names.Get(record->object, record->host);
        Add(*record, NameKey::Of(record->object), batch);
    }
    return true;
}

void
TraceParser::Add(const TraceRecord& record, NameKey key, TraceBatch& batch)
{
    const double time = FindTime(record.time);
    const uint64_t number = m_count++;
    const bool isRead = record.operation == TraceRecord::READ;
    const NodeId node = isRead ? FindNode(record) : NO_NODE;
    m_writes += isRead ? 0 : 1;
    if (!IsInSample(key, record.object, m_scenario.sample))
    {
        return;
    }
    TraceBatch::Line& line = batch.lines.emplace_back();
    line.time = time;
    line.key = key.value;
    line.size = record.size;
    line.node = node;
    line.operation = record.operation;
    line.isNumber = key.isNumber;
    line.hasDetails = record.range || record.ttl > 0;
    batch.numbers.push_back(number);
    if (!key.isNumber)
    {
        batch.nameStarts.push_back(batch.names.append(record.object).size());
    }
    if (line.hasDetails)
    {
        batch.details.push_back({isRead ? record.range : std::nullopt, record.ttl});
    }
}

void
TraceParser::CorrectLayout(TraceLayout& layout) const
{
    layout.names = m_names.GetFoundStyle();
    if (m_isOutOfOrder)
    {
        const std::vector<std::string> files = ListTraceFiles(m_scenario);
        const std::unique_ptr<MergedTrace> trace = OpenFiles(files, m_scenario.trace);
        layout.sorted.emplace(*trace, [files, options = m_scenario.trace](uint64_t number) {
            return FindPlace(*OpenFiles(files, options), number);
        });
        ReportFiles(files, *trace, layout);
    }
}

std::string
TraceParser::Locate(uint64_t number) const
{
    return FindPlace(*TraceParser(m_scenario, m_layout).m_reader, number);
}

double
TraceParser::FindTime(double written)
{
    if (m_rate > 0)
    {
        return m_count / m_rate;
    }
    if (written <= m_latest && m_count > 0)
    {
        m_isOutOfOrder = m_isOutOfOrder || written < m_latest;
        return m_time;
    }
    if (m_count == 0)
    {
        m_shift = KeepsTimes(m_scenario, written) ? 0 : written;
    }
    m_latest = std::max(written, 0.0);
    // A double holds a date only to a fraction of a microsecond, and the difference would show
    // that.
    const double perSecond = m_shift > 1e6 ? 1e6 : 1e9;
    m_time = m_shift > 0 ? std::rint((m_latest - m_shift) * perSecond) / perSecond : m_latest;
    return m_time;
}

NodeId
TraceParser::FindNode(const TraceRecord& record)
{
    if (!record.node.empty())
    {
        try
        {
            return m_scenario.topology.GetNode(record.node);
        }
        catch (const Error& error)
        {
            throw Error(m_reader->GetPlace() + ": node " + error.what());
        }
    }
    const std::vector<NodeId>& clients = m_scenario.clients;
    if (record.client.empty())
    {
        m_hasChosenNode = true;
        return clients.size() == 1 ? clients[0] : clients.at(m_spread() % clients.size());
    }
    if (!m_scenario.clientNodes.empty())
    {
        m_hasSoughtClient = true;
        if (const NodeId listed = m_clients.Find(record.client); listed != NO_NODE)
        {
            return listed;
        }
        if (m_unlisted++ == 0)
        {
            m_firstUnlisted = record.client;
        }
    }
    m_hasChosenNode = true;
    const NodeId node = clients.at(Hash(StripPort(record.client)) % clients.size());
    m_onlyHashedNode = m_onlyHashedNode.value_or(node) == node ? node : NO_NODE;
    return node;
}

void
TraceParser::Report(TraceLayout& layout) const
{
    const std::vector<std::string> files = ListTraceFiles(m_scenario);
    if (!layout.sorted)
    {
        ReportFiles(files, static_cast<const MergedTrace&>(*m_reader), layout);
    }
    const auto note = [&](bool isDue, const std::string& text) {
        if (isDue)
        {
            layout.notices.push_back(NameTrace(m_scenario) + ": " + text);
        }
    };
    note(files.size() > 1, m_rate > 0 ? "replayed one after another" : "merged by time");
    note(m_rate > 0,
         Concat("there are no times, so the requests are replayed in order at ",
                m_rate,
                " a second; see --rate"));
    note(layout.sorted.has_value(),
         Plural(layout.sorted ? layout.sorted->GetNLate() : 0, "request") +
             " out of order, so the trace is sorted by time");
    note(m_shift > 0,
         Concat("simulated time starts at the first request, whose time is ",
                std::setprecision(15),
                m_shift,
                " s"));
    note(!m_scenario.clientNodes.empty() && !m_hasSoughtClient,
         "--clientNodes has no effect, because no request has a client but no node");
    layout.namesAllNodes = !m_hasChosenNode;
    note(m_scenario.clients.size() > 1 && m_scenario.clientNodes.empty() &&
             m_onlyHashedNode.value_or(NO_NODE) != NO_NODE,
         "a hash has given all clients to one node; if they are proxies, name the field of the "
         "real client with --columns=client=NAME");
    note(layout.names.mixesForms,
         "some lines have a path and others an absolute URL, so each URL counts as its site and "
         "its path");
    note(layout.names.hasSeveralHosts,
         "there are several sites, so the name of each object starts with its site");
    note(
        m_unlisted > 0,
        Plural(m_unlisted, "request") +
            " from clients that the table of clients lacks, given to nodes by hash; the first is " +
            Quote(m_firstUnlisted));
}

} // namespace ns3::coopcache
