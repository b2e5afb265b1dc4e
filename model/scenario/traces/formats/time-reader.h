// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_TIME_READER_H
#define COOP_TIME_READER_H

#include "ns3/coop-scenario.h"

#include <functional>

namespace ns3::coopcache
{

/// Reads the times of one trace. The unit of bare numbers, and the order of day and month, are
/// decided once for the whole file.
class TimeReader
{
  public:
    /// Calls a function with the text of each time in the file, for as long as that returns true.
    using Scan = std::function<void(const std::function<bool(std::string_view)>&)>;

    /**
     * \param scan goes through the file from its start, as often as is needed
     * \param name of the column of the times
     * \param headerUnit the unit in that name; may be empty
     * \param options may give the unit and the order
     * \throws Error if day and month cannot be told apart
     */
    TimeReader(const Scan& scan,
               const std::string& name,
               const std::string& headerUnit,
               const TraceOptions& options);

    /// \return whether the times are quantities, and not dates
    bool HasNumbers() const
    {
        return !m_hasDates;
    }

    /// \return the seconds that the text stands for. \throws Error if it is no time
    double Read(std::string_view text);

    /// \return the seconds that a bare number stands for. \throws Error if they are out of range
    double ToSeconds(double number) const;

    /// \return the unit of bare times, or a phrase for dates
    std::string GetUnit() const
    {
        return m_hasDates ? "the form of dates" : m_unit;
    }

    /// \return what was assumed, a sentence each
    const std::vector<std::string>& GetNotices() const
    {
        return m_notices;
    }

  private:
    /// Chooses the one unit in which a large time is a date of recent decades, if there is one.
    void InferUnit(double first);

    /// Decides whether times that could be a spreadsheet's dates are such, unless their unit is
    /// days.
    void CheckSerialDates(const Scan& scan, const std::string& name, bool hasDays);

    /// Finds a date that can be read in one way only.
    void InferOrder(const Scan& scan);

    bool m_hasDates = false;     //!< Whether the first time is a date
    bool m_isDayFirst = true;    //!< Whether 01/03/2024 is the first of March
    std::string m_unit = "s";    //!< The unit of a time that is a bare number
    double m_perSecond = 1;      //!< How many of that unit make a second
    double m_origin = 0;         //!< The seconds from the start of the file's clock to 1970
    double m_ticksPerSecond = 0; //!< What a spreadsheet's dates are rounded to; 0 for other times
    std::string m_lastDate;      //!< The text of the latest date, which the next often repeats
    double m_lastSeconds = 0;    //!< The seconds that m_lastDate stands for
    std::vector<std::string> m_notices; //!< What was assumed of the times, a sentence each
};

} // namespace ns3::coopcache

#endif // COOP_TIME_READER_H
