// SPDX-License-Identifier: GPL-2.0-only

#include "mps.h"

#include "model/base/text.h"

#include <cctype>

namespace ns3::coopcache
{

namespace
{

/// \return a unique name without white space, within the length that readers accept
std::string
NameColumn(const LinearProgram& program, int column)
{
    const auto label = program.labels.find(column);
    std::string name = 'C' + std::to_string(column);
    if (label != program.labels.end())
    {
        name += '_';
        for (const unsigned char c : label->second.substr(0, 80))
        {
            name += c < 128 && std::isgraph(c) ? c : '_';
        }
    }
    return name;
}

} // namespace

void
WriteMps(const LinearProgram& program, std::ostream& out)
{
    out << "NAME coop-cache FREE\nROWS\n N COST\n";
    std::vector<std::vector<std::pair<size_t, double>>> entries(program.columns.size());
    for (size_t row = 0; row < program.rows.size(); ++row)
    {
        out << ' ' << "LEG"[program.rows[row].sense] << " R" << row << '\n';
        for (const auto& [column, coefficient] : program.rows[row].terms)
        {
            entries[column].emplace_back(row, coefficient);
        }
    }

    out << "COLUMNS\n";
    for (size_t column = 0; column < entries.size(); ++column)
    {
        const std::string name = NameColumn(program, column);
        const bool integer = program.columns[column].integer;
        out << (integer ? " MARKER 'MARKER' 'INTORG'\n" : "");
        out << ' ' << name << " COST " << FormatNumber(program.columns[column].cost) << '\n';
        for (const auto& [row, coefficient] : entries[column])
        {
            out << ' ' << name << " R" << row << ' ' << FormatNumber(coefficient) << '\n';
        }
        out << (integer ? " MARKER 'MARKER' 'INTEND'\n" : "");
    }

    out << "RHS\n";
    for (size_t row = 0; row < program.rows.size(); ++row)
    {
        if (program.rows[row].limit != 0)
        {
            out << " RHS R" << row << ' ' << FormatNumber(program.rows[row].limit) << '\n';
        }
    }

    out << "BOUNDS\n";
    for (size_t column = 0; column < entries.size(); ++column)
    {
        if (const double upper = program.columns[column].upper; std::isfinite(upper))
        {
            out << " UP BND " << NameColumn(program, column) << ' ' << FormatNumber(upper) << '\n';
        }
    }
    out << "ENDATA\n";
}

} // namespace ns3::coopcache
