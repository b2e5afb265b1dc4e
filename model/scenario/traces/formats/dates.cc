// SPDX-License-Identifier: GPL-2.0-only

#include "dates.h"

#include "model/base/text.h"

#include <boost/date_time/gregorian/gregorian_types.hpp>

namespace ns3::coopcache
{

namespace
{

/// Takes the parts of a date off the front of a text. After a mismatch, it stays failed.
class DateScanner
{
  public:
    explicit DateScanner(std::string_view text)
        : m_text(text)
    {
    }

    std::optional<double> Read(bool isDayFirst)
    {
        const bool hasBrackets = Accept("[");
        ReadDay(isDayFirst);
        double seconds = 0;
        if (Skip("T :,_-@") || CountDigits() > 0)
        {
            seconds = ReadTimeOfDay();
            seconds -= ReadZone();
        }
        m_isGood = m_isGood && (!hasBrackets || Accept("]")) && m_text.empty();

        // The simulator's clock holds no later year.
        using Calendar = boost::gregorian::gregorian_calendar;
        if (!m_isGood || m_year < 1970 || m_year > 2095 || m_month < 1 || m_month > 12 ||
            m_day < 1 || m_day > Calendar::end_of_month_day(m_year, m_month))
        {
            return std::nullopt;
        }
        using Date = boost::gregorian::date;
        return 86400.0 * (Date(m_year, m_month, m_day) - Date(1970, 1, 1)).days() + seconds;
    }

  private:
    void ReadDay(bool isDayFirst)
    {
        if (TakeName("sunmontuewedthufrisat") > 0)
        {
            Skip(", ");
        }
        const size_t digits = CountDigits();
        if (digits >= 4)
        {
            const bool isCompact = digits >= 8;
            m_year = TakeNumber(4, 4);
            m_isGood = m_isGood && (isCompact || Accept("-/."));
            m_month = TakeNumber(1, 2);
            m_isGood = m_isGood && (isCompact || Accept("-/."));
            m_day = TakeNumber(1, 2);
            return;
        }
        constexpr std::string_view months = "janfebmaraprmayjunjulaugsepoctnovdec";
        m_month = TakeName(months);
        Skip(m_month > 0 ? ". " : "");
        m_day = TakeNumber(1, 2);
        if (m_month == 0)
        {
            const bool hasDots = StartsWith(m_text, ".");
            m_isGood = Skip("-/. ") && m_isGood;
            if ((m_month = TakeName(months)) == 0)
            {
                m_month = TakeNumber(1, 2);
                if (!isDayFirst && !hasDots)
                {
                    std::swap(m_day, m_month);
                }
            }
        }
        m_isGood = Skip("-/., ") && m_isGood;
        m_year = CountDigits() == 2 ? 1970 + (TakeNumber(2, 2) + 30) % 100 : TakeNumber(4, 4);
    }

    double ReadTimeOfDay()
    {
        const bool isCompact = CountDigits() >= 4;
        int hour = TakeNumber(1, 2);
        m_isGood = m_isGood && (isCompact || Accept(":"));
        const int minute = TakeNumber(2, 2);
        double second = (isCompact ? CountDigits() > 0 : Accept(":")) ? TakeNumber(2, 2) : 0;
        double fraction = 0;
        double scale = 1;
        for (const bool hasFraction = Accept(".,") || isCompact;
             hasFraction && CountDigits() > 0 && scale < 1e30;
             scale *= 10)
        {
            fraction = 10 * fraction + TakeNumber(1, 1);
        }
        second += fraction / scale;
        Skip(" ");
        if (const bool isAfterNoon = AcceptWord("pm"); isAfterNoon || AcceptWord("am"))
        {
            m_isGood = m_isGood && hour <= 12;
            hour = hour % 12 + (isAfterNoon ? 12 : 0);
        }
        m_isGood = m_isGood && hour < 24 && minute < 60 && second < 61;
        return 3600 * hour + 60 * minute + second;
    }

    /// \return the seconds that the zone is ahead of UTC
    int ReadZone()
    {
        const auto skipUtc = [this] {
            Skip(" ");
            return AcceptWord("z") || AcceptWord("utc") || AcceptWord("gmt");
        };
        skipUtc();
        int offset = 0;
        if (const bool isEast = Accept("+"); isEast || Accept("-"))
        {
            offset = 3600 * TakeNumber(2, 2);
            offset += Accept(":") || CountDigits() > 0 ? 60 * TakeNumber(2, 2) : 0;
            m_isGood = m_isGood && offset < 86400;
            offset *= isEast ? 1 : -1;
            skipUtc();
        }
        return offset;
    }

    /// \return whether one of these characters was next
    bool Accept(std::string_view any)
    {
        const bool isNext = !m_text.empty() && any.find(m_text[0]) != std::string_view::npos;
        m_text.remove_prefix(isNext ? 1 : 0);
        return isNext;
    }

    /// Takes all of these characters that are next. \return whether there were any
    bool Skip(std::string_view any)
    {
        const size_t count = std::min(m_text.find_first_not_of(any), m_text.size());
        m_text.remove_prefix(count);
        return count > 0;
    }

    bool AcceptWord(std::string_view word)
    {
        const bool isNext = !m_text.empty() && ToLower(m_text.substr(0, word.size())) == word;
        m_text.remove_prefix(isNext ? word.size() : 0);
        return isNext;
    }

    size_t CountDigits() const
    {
        size_t count = 0;
        while (count < m_text.size() && m_text[count] >= '0' && m_text[count] <= '9')
        {
            ++count;
        }
        return count;
    }

    int TakeNumber(size_t fewestDigits, size_t mostDigits)
    {
        const size_t digits = std::min(CountDigits(), mostDigits);
        int value = 0;
        for (const char digit : m_text.substr(0, digits))
        {
            value = 10 * value + digit - '0';
        }
        m_text.remove_prefix(digits);
        m_isGood = m_isGood && digits >= fewestDigits;
        return value;
    }

    /// Takes a word that starts with one of these triples of letters.
    /// \return its place from 1, or 0
    int TakeName(std::string_view names)
    {
        const size_t place =
            m_text.size() < 3 || CountDigits() > 0 ? 1 : names.find(ToLower(m_text.substr(0, 3)));
        if (place >= names.size() || place % 3 != 0)
        {
            return 0;
        }
        m_text.remove_prefix(3);
        Skip("abcdefghijklmnopqrstuvwxyz");
        return place / 3 + 1;
    }

    std::string_view m_text;
    bool m_isGood = true;
    int m_year = 0;
    int m_month = 0;
    int m_day = 0;
};

} // namespace

std::optional<double>
ParseDate(std::string_view text, bool isDayFirst)
{
    return DateScanner(text).Read(isDayFirst);
}

bool
IsDate(std::string_view text)
{
    return ParseDate(text, true) || ParseDate(text, false);
}

bool
IsLocalDate(std::string_view text)
{
    const size_t mark = text.find_first_of("/-");
    return mark <= 2 && IsDigits(text.substr(0, mark)) && IsDigits(text.substr(mark + 1, 1));
}

} // namespace ns3::coopcache
