// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_PAGE_H
#define COOP_PAGE_H

#include "drawing.h"

#include <functional>
#include <string>
#include <vector>

namespace ns3::coopcache
{

/// The rows of a table, each a list of cells. If the table has a header, it is the first row.
using Rows = std::vector<std::vector<std::string>>;

/// A part of an HTML page that needs no other file and no script. All text is taken as plain text.
class Page
{
  public:
    /// Adds a heading.
    void AddHeading(const std::string& text);

    /// Adds a paragraph.
    void AddParagraph(const std::string& text);

    /// Adds a table under a heading, unless it has no rows.
    void AddTable(const std::string& heading, const Rows& rows, bool hasHeader);

    /// Adds a figure under a heading, with a link that saves it. The function is called to draw the
    /// figure at two widths, and the browser shows the drawing that suits its screen.
    void AddFigure(const std::string& heading,
                   const std::string& caption,
                   const std::function<Drawing(int width)>& draw);

    /// Appends the content of another page.
    void Add(const Page& part);

    /// \return whether a figure could not be drawn
    bool LacksFigures() const
    {
        return m_lacksFigures;
    }

    /// \return the whole page
    std::string ToHtml(const std::string& title) const;

  private:
    std::string m_body;          //!< The HTML that has been added
    bool m_lacksFigures = false; //!< Whether a figure could not be drawn
};

} // namespace ns3::coopcache

#endif // COOP_PAGE_H
