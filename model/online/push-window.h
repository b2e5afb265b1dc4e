// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_PUSH_WINDOW_H
#define COOP_PUSH_WINDOW_H

#include <string_view>

namespace ns3::coopcache
{

/// The hours of each day in which copies may be pushed.
class PushWindow
{
  public:
    /**
     * \param text the hours, as in "02:00-06:00" or "22:30-05:00"
     * \param clock the seconds since a midnight at simulated time 0
     * \throws Error for any other text
     */
    explicit PushWindow(std::string_view text, double clock = 0);

    /// \return that time if the window is open then, and otherwise when it next opens
    double GetOpening(double time) const;

    /// \return when the window next closes after that time
    double GetClosing(double time) const;

  private:
    double m_opening; //!< A simulated time at which it opens
    double m_length;  //!< The seconds for which it stays open
};

} // namespace ns3::coopcache

#endif // COOP_PUSH_WINDOW_H
