// SPDX-License-Identifier: GPL-2.0-only

#include "page.h"

#include "gnuplot.h"
#include "model/base/text.h"

#include <algorithm>

namespace ns3::coopcache
{

namespace
{

constexpr const char* HEAD = R"(<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<style>
body { font: 15px/1.45 Helvetica, Arial, sans-serif; color: #222; max-width: 860px; margin: 2em auto; padding: 0 1em; overflow-wrap: break-word }
h2 { font-size: 1.2em; margin: 1.8em 0 0.4em }
table { border-collapse: collapse; display: block; overflow-x: auto; font-variant-numeric: tabular-nums }
td, th { text-align: left; vertical-align: top; padding: 0.2em 1.2em 0.2em 0; border-bottom: 1px solid #e4e4e4 }
figure { margin: 0; break-inside: avoid }
td:last-child { overflow-wrap: anywhere }
svg { display: block }
figcaption { color: #555; margin-top: 0.4em }
.narrow { display: none }
@media screen and (max-width: 700px) {
  body { margin: 1em auto }
  h1 { font-size: 1.6em }
  td:first-child { overflow-wrap: anywhere; min-width: 6.5em }
  .wide { display: none }
  div.narrow { display: block; max-width: 480px }
  span.narrow { display: inline }
  .headed tbody { display: block }
  .headed tr { display: grid; grid-template-columns: repeat(3, 1fr); padding: 0.4em 0; border-bottom: 1px solid #ccc }
  .headed tr:first-child, .headed td:empty { display: none }
  .headed td { border: 0; padding: 0.1em 0.5em 0.1em 0; overflow-wrap: anywhere }
  .headed td:first-child { grid-column: 1 / -1; font-weight: bold }
  .headed td + td::before { content: attr(data-column); display: block; font-size: 0.8em; color: #555 }
}
</style>
)";

std::string
ToDataUrl(const std::string& svg)
{
    std::string url = "data:image/svg+xml,";
    for (const unsigned char c : svg)
    {
        constexpr std::string_view digits = "0123456789abcdef";
        const bool isPlain =
            c >= ' ' && c < 0x7f && std::string_view("\"#%&<>").find(c) == std::string_view::npos;
        url += isPlain ? std::string(1, c) : std::string{'%', digits[c >> 4], digits[c & 15]};
    }
    return url;
}

} // namespace

void
Page::AddHeading(const std::string& text)
{
    m_body += "<h2>" + ToMarkup(text) + "</h2>\n";
}

void
Page::AddParagraph(const std::string& text)
{
    m_body += "<p>" + ToMarkup(text) + "</p>\n";
}

void
Page::AddTable(const std::string& heading, const Rows& rows, bool hasHeader)
{
    if (rows.empty())
    {
        return;
    }
    AddHeading(heading);
    // On a phone, each row of a table with a header becomes a block whose cells name their columns.
    m_body += hasHeader ? "<table class=\"headed\">\n" : "<table>\n";
    for (const std::vector<std::string>& row : rows)
    {
        m_body += "<tr>";
        for (size_t column = 0; column < row.size(); ++column)
        {
            const std::string cell = ToMarkup(row[column]);
            m_body += !hasHeader            ? "<td>" + cell + "</td>"
                      : &row == rows.data() ? "<th>" + cell + "</th>"
                                            : Concat("<td data-column=\"",
                                                     ToMarkup(rows[0].at(column)),
                                                     "\">",
                                                     cell,
                                                     "</td>");
        }
        m_body += "</tr>\n";
    }
    m_body += "</table>\n";
}

void
Page::AddFigure(const std::string& heading,
                const std::string& caption,
                const std::function<Drawing(int width)>& draw)
{
    const Drawing wide = draw(WIDE_FIGURE);
    const Drawing narrow = draw(NARROW_FIGURE);
    if (wide.svg.empty() || narrow.svg.empty())
    {
        m_lacksFigures = true;
        return;
    }
    std::string name = ToLower(heading);
    std::replace_if(
        name.begin(),
        name.end(),
        [](unsigned char c) { return std::isalnum(c) == 0; },
        '-');
    AddHeading(heading);
    m_body += "<figure><div class=\"wide\">" + wide.svg + "</div><div class=\"narrow\">" +
              narrow.svg + "</div>";
    m_body += "<figcaption>" + ToMarkup(caption) + " <span class=\"wide\">" +
              ToMarkup(wide.remark) + "</span><span class=\"narrow\">" + ToMarkup(narrow.remark) +
              "</span>";
    m_body += Concat("<a download=\"",
                     name,
                     ".svg\" href=\"",
                     ToDataUrl(wide.svg),
                     "\">Save as SVG</a></figcaption></figure>\n");
}

void
Page::Add(const Page& part)
{
    m_body += part.m_body;
    m_lacksFigures = m_lacksFigures || part.m_lacksFigures;
}

std::string
Page::ToHtml(const std::string& title) const
{
    return Concat(HEAD,
                  "<title>",
                  ToMarkup(title),
                  "</title>\n<h1>",
                  ToMarkup(title),
                  "</h1>\n",
                  m_body,
                  "</html>\n");
}

} // namespace ns3::coopcache
