// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_TABLE_START_H
#define COOP_TABLE_START_H

// Finds where a table starts in its file, how its cells are separated, and what its columns mean.

#include "cells.h"
#include "column-map.h"
#include "line-reader.h"

namespace ns3::coopcache
{

/// What a kind of table has. Columns are named by their meanings; see column-names.cc.
struct TableLayout
{
    std::vector<std::string> required;   //!< The columns that a header must have
    std::vector<std::string> optional{}; //!< The further columns that are read if they are there
    /// The names that the user gave for columns, by meaning.
    std::map<std::string, std::string> chosen{};
    /// Gives the meanings of the cells if they can be the first row of a table without a header.
    std::function<std::vector<std::string>(const Cells&)> nameCells{};
    /// Refuses a line that has the required names, and yet is no header.
    std::function<bool(const ColumnMap&, bool isComment)> isHeader{};
    std::string expected{}; //!< What an error says that the first line should be, if not a header
    bool isList = false; //!< Whether each row is two names, then quantities, then perhaps a comment
    LineReader::Limits limits{};   //!< The most that the file and its lines may hold
    bool hasForeignHeader = false; //!< Whether any text above the first row is to be passed over
};

/// The start of a table.
struct TableStart
{
    char separator = 0;    //!< The character between cells; a space stands for any white space
    ColumnMap columns;     //!< What the cells mean
    std::string header;    //!< The line that names the columns; empty if there is none
    bool isAtRow = false;  //!< Whether the reader's current line is the first row
    uint64_t titles = 0;   //!< Lines that were passed over above a table without a header
    uint64_t comments = 0; //!< Comment lines that were passed over
};

/// Reads up to the header, or to the first row if the header is a comment or missing.
/// \throws Error if the file has no such table
TableStart FindTableStart(LineReader& lines, const TableLayout& layout);

/// Makes the cells of a list's row from its words: the comment goes, and units join their numbers.
void TidyListRow(Cells& cells, char separator);

} // namespace ns3::coopcache

#endif // COOP_TABLE_START_H
