// SPDX-License-Identifier: GPL-2.0-only

// The W3C extended log format, in which a comment names the fields of the lines below it.

#include "dates.h"
#include "field-source.h"
#include "model/base/text.h"
#include "model/scenario/files/cells.h"

namespace ns3::coopcache
{

namespace
{

/// \return the names in a line such as "#Fields: date time cs-uri-stem", or none for another line
std::vector<std::string>
ListDeclaredFields(std::string_view line)
{
    const std::string directive = ToLower(TakeWord(line));
    const std::vector<std::string_view> names = SplitWords(line);
    return (directive == "#fields:" || directive == "#fields") &&
                   line.find(',') == std::string_view::npos
               ? std::vector<std::string>(names.begin(), names.end())
               : std::vector<std::string>();
}

class W3cLog : public LogSource
{
  public:
    W3cLog(const std::string& path, TraceOptions options)
        : LogSource(path),
          m_options(std::move(options))
    {
    }

    ColumnMap* GetColumns() override
    {
        return &m_columns;
    }

  private:
    void ReadComment(std::string_view line) override
    {
        if (std::string_view rest = line; ToLower(TakeWord(rest)) == "#date:")
        {
            m_day = ParseDate(TakeWord(rest));
            m_latest = 0;
        }
        if (const std::vector<std::string> names = ListDeclaredFields(line);
            !names.empty() && names != m_columns.GetNames())
        {
            m_columns = GetLines().Parse("fields:", line, [&](std::string_view /* line */) {
                return MatchFields(names, m_options);
            });
        }
    }

    bool Split(std::string_view line, Fields& fields) override
    {
        if (!m_cells.TrySplit(line, line.find('\t') == std::string_view::npos ? ' ' : '\t') ||
            m_cells.GetCount() != m_columns.GetNames().size())
        {
            return false;
        }
        for (const Column& column : m_columns.GetColumns())
        {
            fields.*FindField(column.meaning) = m_cells[column.index];
        }
        if (m_day && fields.date.empty() && fields.time.find(':') <= 2)
        {
            AddDay(fields);
        }
        return true;
    }

    /// Gives a time of day the day of the latest line "#Date:", or a later one after midnight.
    void AddDay(Fields& fields)
    {
        constexpr double day = 86400;
        if (const std::optional<double> time = ParseDate(Concat("1970-01-01 ", fields.time)))
        {
            *m_day += *time < m_latest - day / 2 ? day : 0;
            m_latest = *time;
            fields.time = m_time = FormatNumber(*m_day + *time);
        }
    }

    std::optional<double> m_day; //!< The Unix time at which the day of the lines starts
    double m_latest = 0;         //!< The time of day of the latest line, in seconds
    std::string m_time;          //!< The Unix time of that line
    TraceOptions m_options;
    ColumnMap m_columns;
    Cells m_cells;
};

bool
IsW3cLog(std::string_view start)
{
    const std::string text = ToLower(start);
    const size_t directive =
        StartsWith(text, "#fields") ? 0 : std::min(text.find("\n#fields"), text.find("\r#fields"));
    const size_t end = text.find_first_of("\r\n", directive + 1);
    return directive != std::string::npos &&
           !ListDeclaredFields(text.substr(directive, end - directive)).empty();
}

const bool g_registered =
    Registry<TraceFormat>::Add({"w3c",
                                "The W3C extended log format, as from IIS and CloudFront",
                                IsW3cLog,
                                OpenFieldTrace<W3cLog>});

} // namespace

} // namespace ns3::coopcache
