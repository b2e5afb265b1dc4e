// SPDX-License-Identifier: GPL-2.0-only

#include "push-window.h"

#include "model/base/text.h"

#include "ns3/coop-error.h"

#include <cmath>

namespace ns3::coopcache
{

namespace
{

constexpr double SECONDS_OF_DAY = 86'400;

/// \return the seconds since midnight in "02:30"
std::optional<double>
TryTimeOfDay(std::string_view text)
{
    const std::vector<std::string> parts = Split(text, ':');
    const std::optional<uint64_t> hours = TryDigits(parts[0]);
    const std::optional<uint64_t> minutes = parts.size() == 2 ? TryDigits(parts[1]) : std::nullopt;
    return hours && minutes && *hours <= 24 && *minutes < (*hours == 24 ? 1 : 60)
               ? std::optional(3600.0 * *hours + 60.0 * *minutes)
               : std::nullopt;
}

} // namespace

PushWindow::PushWindow(std::string_view text, double clock)
{
    const std::vector<std::string> ends = Split(text, '-');
    const std::optional<double> from = ends.size() == 2 ? TryTimeOfDay(ends[0]) : std::nullopt;
    const std::optional<double> to = from ? TryTimeOfDay(ends[1]) : std::nullopt;
    if (!to || *from == *to || *from == SECONDS_OF_DAY)
    {
        throw Error(Quote(text) + " is not a span of the day such as 02:00-06:00");
    }
    m_opening = *from - std::fmod(clock, SECONDS_OF_DAY);
    m_length = *to - *from + (*to < *from ? SECONDS_OF_DAY : 0);
}

double
PushWindow::GetClosing(double time) const
{
    // A timer may fire a nanosecond before the time that it was set for.
    const double closing = m_opening + m_length;
    return closing + SECONDS_OF_DAY * (std::floor((time + 1e-6 - closing) / SECONDS_OF_DAY) + 1);
}

double
PushWindow::GetOpening(double time) const
{
    const double opening = GetClosing(time) - m_length;
    return opening > time + 1e-6 ? opening : time;
}

} // namespace ns3::coopcache
