// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_GNUPLOT_H
#define COOP_GNUPLOT_H

#include <sstream>
#include <string>
#include <vector>

namespace ns3::coopcache
{

/// \return the text, escaped so that HTML or XML shows it as it is
std::string ToMarkup(std::string_view text);

/// A gnuplot script for one figure, in the report's style.
class Gnuplot
{
  public:
    /// Starts a figure whose width and height are given in pixels.
    Gnuplot(int width, int height);

    /// Adds to the script.
    template <typename Part>
    Gnuplot& operator<<(const Part& part)
    {
        m_script << part;
        return *this;
    }

    /// \return a quoted stand-in of the same length, which Draw() replaces with the text. gnuplot
    /// can run commands that it finds in text, so it never sees the text itself.
    std::string Text(const std::string& text);

    /// \return the style of the series with that index: the colours of Okabe and Ito, which
    /// colour-blind readers can tell apart
    static std::string GetStyle(size_t series);

    /// \return the figure as an SVG element; empty if gnuplot is missing or fails
    std::string Draw() const;

  private:
    std::ostringstream m_script;      //!< What has been added to the script
    std::vector<std::string> m_texts; //!< The texts, by the number in their stand-ins
};

} // namespace ns3::coopcache

#endif // COOP_GNUPLOT_H
