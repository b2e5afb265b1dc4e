// SPDX-License-Identifier: GPL-2.0-only

#include "column-check.h"

#include "dates.h"
#include "model/base/text.h"
#include "model/scenario/files/column-names.h"
#include "model/scenario/traces/client-map.h"

#include <set>
#include <unordered_map>
#include <utility>

namespace ns3::coopcache
{

namespace
{

bool
IsHttpMethod(std::string_view word)
{
    static const std::set<std::string>
        known{"GET", "HEAD", "POST", "PUT", "DELETE", "OPTIONS", "PATCH", "CONNECT", "PURGE"};
    return known.count(NormaliseMethod(word)) > 0;
}

/// How many of the first lines of a trace have each property.
struct Census
{
    explicit Census(FieldSource& source)
    {
        constexpr int enough = 1000;
        std::optional<double> lastNumber;
        for (Fields fields; lines < enough && source.Next(fields); ++lines)
        {
            methods += IsHttpMethod(fields.method) ? 1 : 0;
            operations += FindOperation(fields.operation) ? 1 : 0;
            otherTtls += IsUnknown(fields.ttl) || IsDigits(fields.ttl.substr(0, 1)) ? 0 : 1;
            statuses += NormaliseStatus(fields.status).empty() ? 0 : 1;
            otherCounts += IsUnknown(fields.count) || TryNumber(fields.count) ? 0 : 1;
            requestLines += IsRequestLine(fields.object) ? 1 : 0;
            linesBesidePaths +=
                IsRequestLine(fields.request) && StartsWith(fields.object, "/") ? 1 : 0;
            timesOfDay += fields.time.find(':') <= 2 && IsDate(fields.date) ? 1 : 0;
            addresses += ParseAddress(fields.host) ? 1 : 0;
            hosts.emplace(fields.host);
            const std::optional<double> number = TryNumber(fields.object);
            successors += lastNumber && number == *lastNumber + 1 ? 1 : 0;
            lastNumber = number;
        }
    }

    int lines = 0;
    int methods = 0;             //!< The lines that have an HTTP method
    int operations = 0;          //!< The lines with a known word for a read, a write or a delete
    int otherTtls = 0;           //!< The lines that have a word in place of a time to live
    int statuses = 0;            //!< The lines that have an HTTP status
    int requestLines = 0;        //!< The lines whose object is a whole request line
    int linesBesidePaths = 0;    //!< The lines with a path for their object, and a request line too
    int otherCounts = 0;         //!< The lines that have a word in place of a count
    int timesOfDay = 0;          //!< The lines that have a date, and a time without a date
    int addresses = 0;           //!< The lines whose host is an IP address
    int successors = 0;          //!< The lines whose object's number follows that of the line above
    std::set<std::string> hosts; //!< The different hosts in the lines
};

} // namespace

ColumnCheck::ColumnCheck(FieldSource& source)
{
    if (!source.GetColumns())
    {
        return;
    }
    const Census census(source);
    m_columns = *source.GetColumns();
    m_hasRequestLines = 2 * census.requestLines > census.lines;
    for (const auto& [meaning, isPlausible] :
         {std::pair("method", census.methods > 0),
          std::pair("status", census.statuses > 0),
          std::pair("ttl", census.otherTtls == 0),
          std::pair("count", census.otherCounts == 0),
          std::pair("operation", 2 * census.operations > census.lines),
          std::pair("date", census.timesOfDay > 0)})
    {
        if (const Column* column = m_columns.Find(meaning);
            column && !column->isChosen && !isPlausible)
        {
            Move(meaning, "");
        }
    }

    // A server may rewrite the path and leave out its query, but the request line is the client's.
    if (const Column* object = m_columns.Find("object");
        object && !object->isChosen && 2 * census.linesBesidePaths > census.lines)
    {
        Move("object", "");
        Move("request", "object");
        m_hasRequestLines = true;
    }
    m_columns.Drop("request");

    // Older logs call the client the host. Such a column has addresses, or many different names.
    if (GetSimpleName("host") == "host" && !IsChosen("host") && !m_columns.Find("client") &&
        (10 * census.addresses > census.lines || census.hosts.size() > 50))
    {
        Move("host", "client");
    }
    if (const Column* object = m_columns.Find("object");
        object && !object->isChosen && census.lines > 2 && census.successors == census.lines - 1)
    {
        m_notices.push_back(
            "the column " + Quote(m_columns.GetNames()[object->index]) +
            " looks like the numbers of the rows; --columns=object=NAME chooses another");
    }
    CheckSizes();
    NoteChoiceOfNames();
}

bool
ColumnCheck::IsChosen(const char* meaning) const
{
    const Column* column = m_columns.Find(meaning);
    return column && column->isChosen;
}

std::string
ColumnCheck::GetSimpleName(const char* meaning) const
{
    const Column* column = m_columns.Find(meaning);
    return column ? SimplifyName(m_columns.GetNames()[column->index]) : "";
}

void
ColumnCheck::NoteChoiceOfNames()
{
    for (const auto& [meaning, noun] : {std::pair("object", "object"), std::pair("host", "site")})
    {
        const Column* column = m_columns.Find(meaning);
        if (const std::vector<std::string> rivals = m_columns.ListRivals(meaning);
            !rivals.empty() && !IsChosen(meaning))
        {
            m_notices.push_back(
                Concat("passed over ",
                       ListSome(rivals),
                       " as the ",
                       noun,
                       column ? ", in favour of " + Quote(m_columns.GetNames()[column->index]) : "",
                       "; --columns=",
                       meaning,
                       "=NAME chooses another field"));
        }
    }
    static const std::set<std::string> withoutQuery{"csuristem",
                                                    "uripath",
                                                    "urlpath",
                                                    "reqpath",
                                                    "clientrequestpath"};
    if (withoutQuery.count(GetSimpleName("object")) > 0 && !m_columns.Find("query"))
    {
        m_notices.push_back("the field " +
                            Quote(m_columns.GetNames()[m_columns.Find("object")->index]) +
                            " has the queries cut off, and no other field gives them, so URLs that "
                            "differ only in their queries count as one object");
    }
}

void
ColumnCheck::CheckSizes()
{
    const auto has = [this](const char* meaning) { return m_columns.Find(meaning) != nullptr; };
    if (has("length") && !has("offset") && !has("size") && !has("bytes") && !has("contentLength"))
    {
        Move("length", "size");
    }
    // Only the size of a value is sure to leave out that of its key.
    if (!IsChosen("keySize") && !StartsWith(GetSimpleName("size"), "value"))
    {
        Move("keySize", "");
    }
    if (const std::string sent = GetSimpleName("bytes");
        !IsChosen("headerSize") && (sent.empty() || sent.find("body") != std::string::npos))
    {
        Move("headerSize", "");
    }
    if (!IsChosen("contentLength") && (IsChosen("size") || IsChosen("bytes")))
    {
        Move("contentLength", "");
    }
    if (has("bytes") && !has("size") && !has("status") && !has("offset") && !has("headerSize"))
    {
        Move("bytes", "size");
    }
    // With a status, the partial answers show which requests are for ranges.
    const bool hasExtent = has("length") || has("rangeEnd");
    if (has("offset") ? !hasExtent && !has("status") : hasExtent)
    {
        m_notices.emplace_back("whole objects are requested, because a range needs both of the "
                               "columns offset and length");
        for (const char* meaning : {"offset", "length", "rangeEnd"})
        {
            Move(meaning, "");
        }
    }
}

void
ColumnCheck::Move(const std::string& from, const std::string& to)
{
    if (!m_columns.Find(from))
    {
        return;
    }
    m_moves.emplace_back(FindField(from), FindField(to));
    if (to.empty())
    {
        m_columns.Drop(from);
    }
    else
    {
        m_columns.Rename(from, to);
    }
}

void
ColumnCheck::Correct(Fields& fields)
{
    for (const auto& [from, to] : m_moves)
    {
        if (const std::string_view text = std::exchange(fields.*from, {}); to)
        {
            fields.*to = text;
        }
    }
    if (m_hasRequestLines)
    {
        SplitRequestLine(fields);
    }
    if (!fields.date.empty())
    {
        fields.time = m_dateAndTime.assign(fields.date).append(" ").append(fields.time);
    }
}

bool
IsRequestLine(std::string_view text)
{
    const std::string_view method = TakeWord(text);
    return text.find(" HTTP/") != std::string_view::npos ||
           (IsHttpMethod(method) && StartsWith(Trim(text), "/"));
}

std::string
NormaliseMethod(std::string_view method)
{
    std::string name(method);
    for (char& c : name)
    {
        c = c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c;
    }
    const size_t first = name.find('.');
    const size_t last = name.rfind('.');
    return first < last && name.substr(last) == ".OBJECT" ? name.substr(first + 1, last - first - 1)
                                                          : name;
}

std::string_view
NormaliseStatus(std::string_view status)
{
    status.remove_prefix(status.find('/') + 1);
    status = status.substr(0, status.find_first_of(" ."));
    return status.size() == 3 && IsDigits(status) ? status : "";
}

std::optional<TraceRecord::Operation>
FindOperation(std::string_view word)
{
    static const auto operations = [] {
        std::unordered_map<std::string, TraceRecord::Operation> byWord;
        // The hexadecimal numbers are the commands of SCSI.
        for (const auto& [operation, words] :
             {std::pair(TraceRecord::READ,
                        "GET GETS GET_LEASE GAT READ R GETCHUNKDATA 08 28 88 A8"),
              std::pair(TraceRecord::WRITE,
                        "SET SET_LEASE ADD REPLACE CAS APPEND PREPEND INCR DECR WRITE W PUT POST "
                        "PATCH UPDATE INSERT PUTCHUNK 0A 2A 8A AA"),
              std::pair(TraceRecord::REMOVE, "DELETE DEL D REMOVE PURGE INVALIDATE")})
        {
            for (const std::string_view each : SplitWords(words))
            {
                byWord.emplace(each, operation);
            }
        }
        return byWord;
    }();
    std::string name = NormaliseMethod(StartsWith(word, "0x") ? word.substr(2) : word);
    // Meta's storage traces have several kinds of each, such as getChunkData.Permanent.
    name.resize(StartsWith(name, "GETCHUNKDATA") ? 12
                : StartsWith(name, "PUTCHUNK")   ? 8
                                                 : name.size());
    const auto found = operations.find(name);
    return found == operations.end() ? std::nullopt : std::optional(found->second);
}

} // namespace ns3::coopcache
