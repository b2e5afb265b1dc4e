// SPDX-License-Identifier: GPL-2.0-only

#include "page.h"

#include "gnuplot.h"
#include "model/scenario/text.h"

#include <algorithm>

namespace ns3::coopcache
{

namespace
{

constexpr const char* HEAD = R"(<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<style>
body { font: 15px/1.45 Helvetica, Arial, sans-serif; color: #222; max-width: 880px; margin: 2em auto; padding: 0 1em }
h2 { font-size: 1.2em; margin: 1.8em 0 0.4em }
table { border-collapse: collapse; display: block; overflow-x: auto; font-variant-numeric: tabular-nums }
td, th { text-align: left; vertical-align: top; padding: 0.2em 1.2em 0.2em 0; border-bottom: 1px solid #e4e4e4 }
figure { margin: 0; break-inside: avoid }
figcaption { color: #555 }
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
Page::AddTable(const std::string& heading, const Rows& rows, bool hasHeader)
{
    if (rows.empty())
    {
        return;
    }
    AddHeading(heading);
    m_body += "<table>\n";
    for (const std::vector<std::string>& row : rows)
    {
        const char* tag = hasHeader && &row == rows.data() ? "th>" : "td>";
        m_body += "<tr>";
        for (const std::string& cell : row)
        {
            m_body += Concat('<', tag, ToMarkup(cell), "</", tag);
        }
        m_body += "</tr>\n";
    }
    m_body += "</table>\n";
}

void
Page::AddFigure(const std::string& heading, const std::string& caption, const std::string& svg)
{
    if (svg.empty())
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
    m_body += Concat("<figure>",
                     svg,
                     "<figcaption>",
                     ToMarkup(caption),
                     " <a download=\"",
                     name,
                     ".svg\" href=\"",
                     ToDataUrl(svg),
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
