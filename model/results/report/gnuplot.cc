// SPDX-License-Identifier: GPL-2.0-only

#include "gnuplot.h"

#include "drawing.h"
#include "model/base/subprocess.h"
#include "model/base/text.h"

#include <algorithm>
#include <array>

namespace ns3::coopcache
{

std::string
ToMarkup(std::string_view text)
{
    std::string markup;
    for (const unsigned char c : text)
    {
        markup += c == '<'   ? "&lt;"
                  : c == '>' ? "&gt;"
                  : c == '&' ? "&amp;"
                  : c == '"' ? "&quot;"
                             : std::string(1, c < ' ' ? ' ' : c);
    }
    return markup;
}

Gnuplot::Gnuplot(int width, int height)
{
    m_script.precision(8);
    m_script << "set terminal svg size " << width << ',' << height
             << " dynamic noenhanced font 'Helvetica," << (width < WIDE_FIGURE ? 12 : 14)
             << "' background 'white'\n"
                "set border 3 lc '#555555'\nset tics nomirror out scale 0.6\nset grid back lt 1 lc "
                "'#e8e8e8'\n"
                "set key above left Left reverse samplen 2.5\nset errorbars 1.2\n";
}

std::string
Gnuplot::Text(const std::string& text)
{
    std::string standIn = Concat('~', m_texts.size(), '~');
    const size_t letters =
        std::count_if(text.begin(), text.end(), [](char c) { return (c & 0xc0) != 0x80; });
    standIn.resize(std::max(standIn.size(), letters), 'x');
    m_texts.push_back(text);
    return '"' + standIn + '"';
}

std::string
Gnuplot::GetStyle(size_t series)
{
    constexpr std::array
        colours{"#0072b2", "#e69f00", "#009e73", "#d55e00", "#cc79a7", "#56b4e9", "#000000"};
    constexpr std::array marks{7, 5, 9, 13, 11, 6};
    return Concat(" lc '",
                  colours[series % colours.size()],
                  "' lw 2 dt ",
                  1 + series / colours.size(),
                  " pt ",
                  marks[series % marks.size()],
                  " ps 0.7 ");
}

std::string
Gnuplot::Draw() const
{
    const std::string drawn = Filter({"gnuplot", "--default-settings"}, m_script.str());
    std::string svg;
    for (size_t from = drawn.find("<svg"); from < drawn.size();)
    {
        const size_t standIn = drawn.find('~', from);
        svg.append(drawn, from, standIn - from);
        if (standIn == std::string::npos)
        {
            break;
        }
        svg += ToMarkup(m_texts.at(std::strtoul(&drawn[standIn + 1], nullptr, 10)));
        from = drawn.find_first_not_of('x', drawn.find('~', standIn + 1) + 1);
    }
    return svg;
}

} // namespace ns3::coopcache
