// SPDX-License-Identifier: GPL-2.0-only

#include "time-reader.h"

#include "dates.h"
#include "model/base/text.h"
#include "model/base/units.h"
#include "model/scenario/files/column-names.h"

#include "ns3/coop-error.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <iomanip>
#include <set>
#include <utility>

namespace ns3::coopcache
{

namespace
{

/// The latest time that the simulator's clock has room for, in seconds.
constexpr double LATEST_TIME = 4e9;

/// A clock that logs count their times on.
struct Clock
{
    const char* unit;
    double perSecond;
    double origin; //!< The seconds from the start of the clock to 1970
};

/// Unix time in four units, and then the clocks of Windows and of .NET.
constexpr std::array<Clock, 6> CLOCKS{{{"ms", 1e3, 0},
                                       {"us", 1e6, 0},
                                       {"100ns", 1e7, 0},
                                       {"ns", 1e9, 0},
                                       {"100ns", 1e7, 11'644'473'600},
                                       {"100ns", 1e7, 62'135'596'800}}};

constexpr double DAY = 86400;

/// \return whether the number is a day from 1990 to 2049 as spreadsheets count, from 30 December
/// 1899
bool
CanBeSerialDate(double number)
{
    return number >= 32874 && number < 54789;
}

/// \return the number in a text that may have a decimal comma
std::optional<double>
TryDays(std::string_view text)
{
    std::string number(text);
    std::replace(number.begin(), number.end(), ',', '.');
    return TryNumber(number);
}

} // namespace

TimeReader::TimeReader(const Scan& scan,
                       const std::string& name,
                       const std::string& headerUnit,
                       const TraceOptions& options)
{
    std::string first;
    scan([&](std::string_view text) {
        first = IsDate(text) || IsDigits(text.substr(0, 1)) ? text : "";
        return first.empty();
    });

    // Eight or ten digits are as likely to be seconds as a date, unless the column's name tells.
    const std::string unit =
        options.timeUnit.empty() ? WithUnit("1", headerUnit).substr(1) : options.timeUnit;
    const bool isNumber = TryNumber(first).has_value();
    m_hasDates =
        IsDate(first) &&
        (!isNumber || (unit.empty() && (TryNumber(first) > 1e11 || SimplifyName(name) == "date")));
    if (!options.dateOrder.empty() && !(m_hasDates && IsLocalDate(first)))
    {
        m_notices.emplace_back(
            "--dateOrder has no effect, because the times are no dates such as 01/03/2024");
    }
    if (m_hasDates)
    {
        if (!options.timeUnit.empty())
        {
            m_notices.emplace_back("--timeUnit has no effect, because the times are dates");
        }
        m_isDayFirst = options.dateOrder != "month-first";
        if (options.dateOrder.empty() && IsLocalDate(first))
        {
            InferOrder(scan);
        }
        return;
    }
    if (!unit.empty())
    {
        m_unit = Trim(unit);
        m_perSecond = m_unit == "100ns" ? 1e7 : 1e3 / ParseDelayMs("1 " + m_unit);
    }
    if (CanBeSerialDate(TryDays(first).value_or(0)) &&
        (unit.empty() || std::lround(1 / m_perSecond) == DAY))
    {
        CheckSerialDates(scan, name, !unit.empty());
    }
    else if (isNumber && *TryNumber(first) / m_perSecond > LATEST_TIME)
    {
        InferUnit(*TryNumber(first));
    }
}

void
TimeReader::CheckSerialDates(const Scan& scan, const std::string& name, bool hasDays)
{
    // A day's fraction shows itself by its many digits, which come to whole seconds or
    // milliseconds.
    size_t count = 0;
    size_t decimals = 0;
    std::vector<double> numbers;
    scan([&](std::string_view text) {
        if (const std::optional<double> number = TryDays(text))
        {
            numbers.push_back(*number);
            const size_t mark = std::min(text.find_first_of(".,"), text.size());
            decimals = std::max(decimals, std::min<size_t>(text.size() - mark, 11));
        }
        return ++count < 1000;
    });
    const auto isMultiple = [](double number, double step, double error) {
        return std::abs(std::remainder(number, step)) <= error;
    };
    const double error = 5.1 * std::pow(10.0, -1.0 * decimals);
    const auto areOnTicks = [&](double perSecond) {
        return std::all_of(numbers.begin(), numbers.end(), [&](double number) {
            return isMultiple(number, 1 / (perSecond * DAY), error);
        });
    };
    const auto isShort = [&](double number) { return isMultiple(number, 1e-5, 1e-9); };
    const bool fits = std::all_of(numbers.begin(), numbers.end(), CanBeSerialDate);
    if (hasDays || (fits && (SimplifyName(name).find("date") != std::string::npos ||
                             (areOnTicks(error < 1e-10 ? 1e3 : 1) &&
                              !std::all_of(numbers.begin(), numbers.end(), isShort)))))
    {
        m_unit = "d";
        m_perSecond = 1 / DAY;
        m_origin = 25569 * DAY;
        m_ticksPerSecond = decimals > 5 && areOnTicks(1) ? 1 : 1e3;
        m_notices.emplace_back("the times are taken for a spreadsheet's dates, which count days "
                               "from 1900; --timeUnit says otherwise");
    }
    else if (fits && decimals > 0)
    {
        m_notices.emplace_back("the times are taken as seconds, but could be a spreadsheet's "
                               "dates, which count days; if they are, say --timeUnit=d");
    }
}

void
TimeReader::InferUnit(double first)
{
    for (const Clock& clock : CLOCKS)
    {
        // From 1995 to 2049, no number is a date on two of the clocks.
        const double seconds = first / clock.perSecond - clock.origin;
        if (seconds > 7.9e8 && seconds < 2.5e9 && (m_unit == "s" || m_unit == clock.unit))
        {
            if (std::exchange(m_unit, clock.unit) == "s")
            {
                m_notices.push_back(
                    Concat("the times are taken to be in ",
                           m_unit,
                           ", because only then are they recent dates; --timeUnit says otherwise"));
            }
            m_perSecond = clock.perSecond;
            m_origin = clock.origin;
            return;
        }
    }
}

void
TimeReader::InferOrder(const Scan& scan)
{
    std::string witness;
    std::string example;
    std::set<double> differences;
    scan([&](std::string_view text) {
        const std::optional<double> dayFirst = ParseDate(text, true);
        const std::optional<double> monthFirst = ParseDate(text, false);
        if (dayFirst && monthFirst &&
            differences.insert(std::round(*dayFirst - *monthFirst)).second)
        {
            example = text;
        }
        witness = dayFirst.has_value() != monthFirst.has_value() ? text : "";
        m_isDayFirst = dayFirst || !monthFirst;
        return witness.empty();
    });
    if (witness.empty() && differences.size() > 1)
    {
        throw Error("the day and the month of dates such as " + Quote(example) +
                    " are ambiguous; say --dateOrder=day-first or --dateOrder=month-first");
    }
    m_notices.push_back(witness.empty() ? "the day and the month of " + Quote(example) +
                                              " are ambiguous; the day is taken to come first, "
                                              "unless --dateOrder says otherwise"
                                        : Concat("the ",
                                                 m_isDayFirst ? "day" : "month",
                                                 " comes first in the dates, as ",
                                                 Quote(witness),
                                                 " shows"));
}

double
TimeReader::ToSeconds(double number) const
{
    double seconds = number / m_perSecond - m_origin;
    if (m_ticksPerSecond > 0)
    {
        seconds = std::round(m_ticksPerSecond * seconds) / m_ticksPerSecond;
    }
    if (seconds > LATEST_TIME || seconds < 0)
    {
        throw Error(Quote(Concat(std::setprecision(15), number)) + " is out of range in " + m_unit +
                    "; give the unit of the times with --timeUnit");
    }
    return seconds;
}

double
TimeReader::Read(std::string_view text)
{
    if (const std::optional<double> number = m_hasDates ? std::nullopt : TryNumber(text);
        number >= 0)
    {
        return ToSeconds(*number);
    }
    if (text != m_lastDate || text.empty())
    {
        const std::optional<double> date = ParseDate(text, m_isDayFirst);
        if (!date && m_hasDates)
        {
            throw Error(Quote(text) + " is not a date, as the first time of the file is");
        }
        m_lastSeconds = date ? *date : ParseSeconds(text);
        m_lastDate = text;
    }
    return m_lastSeconds;
}

} // namespace ns3::coopcache
