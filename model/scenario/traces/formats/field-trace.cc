// SPDX-License-Identifier: GPL-2.0-only

// Makes requests of the fields of a log or a table.

#include "answer-size.h"
#include "column-check.h"
#include "model/base/text.h"
#include "model/base/units.h"
#include "model/scenario/files/column-names.h"
#include "model/scenario/loading/scenario-tables.h"
#include "time-reader.h"

#include <algorithm>

namespace ns3::coopcache
{

namespace
{

/// The most requests that one line may stand for.
constexpr uint64_t MAX_REPEATS = 1'000'000'000;

uint64_t
ParseRepeats(std::string_view text)
{
    const uint64_t count = ParseCount(text);
    return count <= MAX_REPEATS
               ? count
               : throw Error(Quote(text) + " is too large for a number of repeats; "
                                           "--columns=count=none leaves it unused");
}

/// \return whether a spreadsheet might put that name before the sum of a column
bool
IsTotal(std::string_view name)
{
    const std::string simple = SimplifyName(name);
    return simple == "total" || simple == "grandtotal" || simple == "sum";
}

class FieldTrace : public TraceReader
{
  public:
    FieldTrace(const SourceOpener& open, const TraceOptions& options)
        : m_source(open()),
          m_check(*open()),
          m_statuses(options.statuses)
    {
        m_source->onSkip = [this](const std::string& reason) { Skip(reason); };
        std::transform(options.methods.begin(),
                       options.methods.end(),
                       std::back_inserter(m_methods),
                       NormaliseMethod);
        const Column* time = m_check.GetColumns().Find("time");
        if (time || m_check.GetColumns().GetColumns().empty())
        {
            ChooseTimes(open, time, options);
        }
        for (const Column& column : m_check.GetColumns().GetColumns())
        {
            if (!column.unit.empty() && column.meaning != "time")
            {
                m_units.emplace_back(FindField(column.meaning), column.unit);
            }
        }
    }

    std::optional<TraceRecord> Next() override
    {
        if (m_repeats > 0)
        {
            --m_repeats;
            return m_repeated;
        }
        while (m_source->Next(m_fields))
        {
            m_check.Correct(m_fields);
            double time = 0;
            if (!ReadTime(time))
            {
                continue;
            }
            const std::optional<TraceRecord::Operation> operation =
                m_fields.operation.empty() ? TraceRecord::READ : FindOperation(m_fields.operation);
            if (m_fields.object.empty())
            {
                m_source->Reject("the row has no object");
            }
            else if (!operation)
            {
                SkipFor("operation", m_fields.operation);
            }
            else if (!IsWanted(*operation == TraceRecord::READ))
            {
                continue;
            }
            else if (IsUnknown(m_fields.count))
            {
                return MakeRecord(time, *operation);
            }
            else if (const uint64_t count = ParseField(&Fields::count, "count", ParseRepeats);
                     count == m_counted && IsTotal(m_fields.object))
            {
                Skip("total of the counts");
            }
            else if (count > 0)
            {
                m_counted += count;
                m_repeats = count - 1;
                return m_repeated = MakeRecord(time, *operation);
            }
            else
            {
                Skip("count 0");
            }
        }
        return std::nullopt;
    }

    std::string GetPlace() const override
    {
        return m_source->GetPlace();
    }

    bool HasTimes() const override
    {
        return m_times.has_value();
    }

    std::vector<std::string> GetNotices() const override
    {
        ColumnMap columns = m_check.GetColumns();
        columns.SetUnit("time", m_times ? m_times->GetUnit() : "");
        std::vector<std::string> notices;
        for (const std::vector<std::string>& more :
             {columns.GetColumns().empty() ? std::vector<std::string>() : columns.GetNotices(),
              m_source->GetNotices(),
              m_check.GetNotices(),
              m_times ? m_times->GetNotices() : std::vector<std::string>()})
        {
            notices.insert(notices.end(), more.begin(), more.end());
        }
        if (m_withoutOffset > 0)
        {
            notices.push_back(
                "the ranges of " + Plural(m_withoutOffset, "partial answer") +
                " (206) are taken to start at offset 0, because the log does not give them");
        }
        if (m_withoutQuery > 0)
        {
            notices.push_back(
                "the URLs in " + Plural(m_withoutQuery, "line") +
                " end with '?', so the log has probably cut their queries off, and different "
                "objects count as one; Squid keeps the queries with 'strip_query_terms off'");
        }
        if (m_unfinished > 0)
        {
            notices.push_back("the count of bytes is unfinished in " +
                              Plural(m_unfinished, "line") + ", and is not taken for a size there");
        }
        if (m_method.empty() && m_methods != TraceOptions().methods)
        {
            notices.emplace_back("--methods has no effect, because the lines have no HTTP method");
        }
        if (!m_hasStatuses && m_statuses != TraceOptions().statuses)
        {
            notices.emplace_back("--statuses has no effect, because the lines have no HTTP status");
        }
        if (GetSkipped().count("status 206") > 0)
        {
            notices.emplace_back(
                "--statuses=200,206 would also replay the partial answers, as ranges");
        }
        return notices;
    }

  private:
    void ChooseTimes(const SourceOpener& open, const Column* column, const TraceOptions& options)
    {
        const auto scan = [&](const std::function<bool(std::string_view)>& visit) {
            const std::unique_ptr<FieldSource> source = open();
            for (Fields fields;
                 source->Next(fields) && (m_check.Correct(fields), visit(fields.time));)
            {
            }
        };
        const std::string path = m_source->GetPath();
        try
        {
            m_times.emplace(scan,
                            column ? m_check.GetColumns().GetNames()[column->index] : "",
                            column ? column->unit : "",
                            options);
        }
        catch (const Error& error)
        {
            throw StartsWith(error.what(), path + ":") ? error : Error(path + ": " + error.what());
        }
    }

    /// Reads the line's time, if the file has times. \return false if the line is left out for it
    bool ReadTime(double& time)
    {
        try
        {
            if (const std::string_view text = m_fields.time; m_times)
            {
                time =
                    m_fields.timeNumber && m_times->HasNumbers()
                        ? m_times->ToSeconds(*m_fields.timeNumber)
                        : m_times->Read(m_times->HasNumbers() ? m_source->Normalise(text) : text);
            }
            return true;
        }
        catch (const Error& error)
        {
            m_source->Reject(m_fields.time.empty() ? "the row has no time"
                                                   : Concat("time ", error.what()));
            return false;
        }
    }

    /// Counts a line that is left out for the value of a field.
    void SkipFor(const char* field, std::string_view value)
    {
        // Scanners send made-up methods, so the number of different reasons is limited.
        const std::string reason = field + (" " + ToOneLine(value.substr(0, 40)));
        Skip(GetSkipped().size() < 100 || GetSkipped().count(reason) > 0
                 ? reason
                 : Concat("another ", field));
    }

    /// \return whether the method and the status count. A line that lacks one is not held to it,
    /// and a write or a delete counts unless it has failed.
    bool IsWanted(bool isRead)
    {
        const auto isListed = [](const std::vector<std::string>& wanted, std::string_view value) {
            return wanted.empty() || value.empty() ||
                   std::find(wanted.begin(), wanted.end(), value) != wanted.end();
        };
        if (m_fields.method != m_method)
        {
            m_method = NormaliseMethod(m_fields.method);
        }
        m_status = m_fields.status.size() <= 3 ? m_fields.status : NormaliseStatus(m_fields.status);
        m_status = m_status.empty() ? m_fields.status : m_status;
        m_hasStatuses = m_hasStatuses || !m_status.empty();
        if (isRead && !isListed(m_methods, m_method))
        {
            SkipFor("method", m_method);
            return false;
        }
        if (isRead ? !isListed(m_statuses, m_status) : m_status.size() == 3 && m_status[0] >= '4')
        {
            SkipFor("status", m_status);
            return false;
        }
        return true;
    }

    /// \return the bytes in a field, if it gives any. Most fields are missing or plain numbers.
    [[gnu::always_inline]] std::optional<uint64_t> FindBytes(Field field, const char* name) const
    {
        const std::string_view text = m_fields.*field;
        if (text.empty())
        {
            return std::nullopt;
        }
        if (const auto plain = TryDigits(text); plain && text.size() < 16 && m_units.empty())
        {
            return *plain;
        }
        return IsUnknown(text) ? std::nullopt : std::optional(ParseField(field, name, ParseBytes));
    }

    /// \return the quantity in a field, which has the unit of its column if it has none of its own
    template <typename Value>
    Value ParseField(Field field, const char* name, Value (*parse)(std::string_view)) const
    {
        const auto unit = std::find_if(m_units.begin(), m_units.end(), [field](const auto& each) {
            return each.first == field;
        });
        try
        {
            const std::string_view text = m_source->Normalise(m_fields.*field);
            return unit == m_units.end() ? parse(text) : parse(WithUnit(text, unit->second));
        }
        catch (const Error& error)
        {
            throw Error(Concat(GetPlace(), ": ", name, ' ', error.what()));
        }
    }

    std::optional<TraceRecord> MakeRecord(double time, TraceRecord::Operation operation)
    {
        std::optional<TraceRecord> made(std::in_place);
        TraceRecord& record = *made;
        record.time = time;
        record.object = m_fields.object;
        record.node = m_fields.node;
        record.client = m_fields.client;
        record.operation = operation;
        record.ttl = IsUnknown(m_fields.ttl) ? 0 : ParseField(&Fields::ttl, "ttl", ParseTtl);
        record.host = IsUnknown(m_fields.host) ? "" : m_fields.host;
        if (!m_fields.objectStart.empty() || !m_fields.query.empty())
        {
            record.object = JoinObject();
        }
        m_withoutQuery += record.object.back() == '?' ? 1 : 0;
        ReadSizeAndRange(record);
        return made;
    }

    /// \return the name of the line's object, from the up to three fields that have its parts
    std::string_view JoinObject()
    {
        const auto append = [this](std::string_view part, char mark) {
            const bool hasMark = m_url.empty() || part[0] == mark || part[0] == '?';
            m_url.append(hasMark ? 0 : 1, mark).append(part);
        };
        m_url = m_fields.objectStart;
        append(m_fields.object, '/');
        if (!m_fields.query.empty() && m_fields.query != "-" && m_fields.query != "?" &&
            m_url.find('?') == std::string::npos)
        {
            append(m_fields.query, '?');
        }
        return m_url;
    }

    /// Finds the size of the line's object, and the bytes of it that are asked for.
    [[gnu::always_inline]] void ReadSizeAndRange(TraceRecord& record)
    {
        // HAProxy puts a plus before a count that it logs early, and Squid marks an aborted answer.
        const bool isEarly = StartsWith(m_fields.bytes, "+");
        AnswerSize answer{FindBytes(&Fields::size, "size"),
                          isEarly ? std::nullopt : FindBytes(&Fields::bytes, "size"),
                          FindBytes(&Fields::contentLength, "size"),
                          FindBytes(&Fields::offset, "offset"),
                          FindBytes(&Fields::length, "length"),
                          FindBytes(&Fields::rangeEnd, "rangeEnd"),
                          m_fields.status.size() > 3 &&
                              m_fields.status.find("ABORTED") != std::string_view::npos};
        m_unfinished += isEarly || answer.isAborted ? 1 : 0;
        if (answer.content == 0U)
        {
            answer.content.reset(); // some logs give the length of the request's body that name
        }
        if (const auto headers = FindBytes(&Fields::headerSize, "size"); headers && answer.sent)
        {
            *answer.sent -= std::min(*answer.sent, *headers);
        }
        const uint64_t status = TryDigits(m_status).value_or(0);
        if (status == 304 || status == 204 || std::string_view(m_method) == "HEAD")
        {
            record.range = {0, 0}; // there is no body, and what was sent says nothing of the object
        }
        else if (status == 206)
        {
            const std::string_view headers =
                IsUnknown(m_fields.contentRange) ? m_fields.range : m_fields.contentRange;
            m_withoutOffset += answer.ApplyPartial(headers, record) ? 0 : 1;
        }
        else
        {
            answer.Apply(record);
        }
        if (record.size > 0 || answer.size)
        {
            record.size += FindBytes(&Fields::keySize, "size").value_or(0);
        }
    }

    std::unique_ptr<FieldSource> m_source;
    ColumnCheck m_check;
    std::optional<TimeReader> m_times; //!< Reads the times; not set if the file has none
    /// The unit of each field whose column has one in its name.
    std::vector<std::pair<Field, std::string>> m_units;
    std::vector<std::string> m_methods;  //!< The methods whose lines are replayed; empty for all
    std::vector<std::string> m_statuses; //!< The statuses whose lines are replayed; empty for all
    bool m_hasStatuses = false;          //!< Whether any line has had a status
    Fields m_fields;                     //!< The texts of the current line
    std::string m_method;                //!< The current line's method, in capitals
    std::string_view m_status;           //!< The three digits of the current line's status
    std::string m_url;                   //!< The current line's object, joined from its parts
    uint64_t m_withoutOffset = 0;        //!< The number of partial answers whose start is unknown
    uint64_t m_withoutQuery = 0; //!< The number of lines whose object ends with a question mark
    uint64_t m_unfinished = 0;   //!< The number of lines whose count of bytes is not the final one
    std::optional<TraceRecord> m_repeated; //!< The record of the latest line that had a count
    uint64_t m_repeats = 0;                //!< How many more times that record is to be given
    uint64_t m_counted = 0;                //!< The sum of the counts so far
};

} // namespace

std::unique_ptr<TraceReader>
MakeFieldTrace(const SourceOpener& open, const TraceOptions& options)
{
    return std::make_unique<FieldTrace>(open, options);
}

} // namespace ns3::coopcache
