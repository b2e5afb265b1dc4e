// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_LINK_ATTRIBUTES_H
#define COOP_LINK_ATTRIBUTES_H

#include "model/scenario/files/column-map.h"

#include <cmath>
#include <optional>
#include <set>

namespace ns3::coopcache
{

/// Orders names without regard to their letter case.
struct IgnoringCase
{
    /// \return whether the first name comes before the second
    bool operator()(const std::string& a, const std::string& b) const;
};

/// What a file says of a node or a link, by the names that the file has for it.
using Attributes = std::map<std::string, std::string, IgnoringCase>;

/// What a file says of a link.
struct LinkFacts
{
    /// Where a link's delay comes from, from the best source to the worst.
    enum Source : uint8_t
    {
        DELAY,    //!< The file gives it, or the round trip
        DISTANCE, //!< The file gives the length
        WEIGHT,   //!< The file gives only a weight
        NONE,     //!< The file gives none of these
    };

    Source source = NONE;    //!< What the value stands for
    double value = 0;        //!< In ms, or in km for a length
    double rate = 0;         //!< Bits a second; 0 if the file gives none
    bool isRateBare = false; //!< Whether the rate is a number whose unit is yet to be decided
};

/// The user's choice of a map's columns, by the meanings that the table of column names has.
struct LinkColumns
{
    /// \param chosen the value of MapSource::columns. \throws Error for an unknown meaning
    explicit LinkColumns(const std::map<std::string, std::string>& chosen);

    /// The name or number of each column. If one gives the delay, its rivals are "none".
    std::map<std::string, std::string> names;
    std::map<std::string, std::string> units; //!< The units that the user has given for them
};

/// Finds the delay and the rate among the attributes of links, by the same rules for every format.
class LinkAttributeReader
{
  public:
    /// Reads the attributes that the user has chosen, and otherwise those with the usual names.
    explicit LinkAttributeReader(LinkColumns chosen)
        : m_chosen(std::move(chosen))
    {
    }

    /// Takes delay_unit, capacity_unit and distance_unit, for the bare numbers of later links.
    void SetUnits(const Attributes& graph);

    /// \throws Error that starts with `where`, for a value that is no such quantity
    LinkFacts Read(const std::string& where, const Attributes& attributes);

    /// Decides the unit of all rates that have none, once every link has been read.
    /// \return the bits a second of that unit. \throws Error if no one unit fits them all
    double ChooseRateUnit(const std::string& path);

    /// \throws Error if no link has had an attribute that the user has chosen
    void CheckChoice(const std::string& path) const;

    /// Takes note of a column or an attribute that is not read, if its value is a number.
    void NoteUnused(const std::string& name, std::string_view value);

    /// \return the names of those, in quotes
    std::vector<std::string> ListUnusedNumbers() const;

    /// \return a sentence on which attributes were read as what, and which were passed over
    std::string DescribeAttributes() const;

    /// \return the units that were assumed, a sentence each
    const std::set<std::string>& GetNotices() const
    {
        return m_notices;
    }

  private:
    /// \return the meanings of the names for which a link has values
    const ColumnMap& Match(const std::vector<std::string>& names, const Attributes& attributes);

    /// \return the unit of a column's bare numbers; may be empty
    std::string FindUnit(const Column& column);

    LinkColumns m_chosen;                  //!< What the user has chosen
    double m_leastBareRate = INFINITY;     //!< The least rate so far that has no unit
    double m_mostBareRate = 0;             //!< The greatest such rate
    std::set<std::string> m_unusedNumbers; //!< The names that NoteUnused() has kept
    std::string m_withRates;    //!< An attribute that has had a value with the unit of a rate
    bool m_hasReadRate = false; //!< Whether any link has been given a rate
    /// The units that the file gives for the whole map, by meaning.
    std::map<std::string, std::string> m_units;
    std::map<std::vector<std::string>, ColumnMap>
        m_matches;                //!< The meanings of each set of names, which most links share
    std::set<std::string> m_seen; //!< The names of the attributes
    /// The meaning of each attribute that was read, by its name.
    std::map<std::string, std::string> m_used;
    std::set<std::string> m_notices; //!< The units that were assumed so far, a sentence each
};

} // namespace ns3::coopcache

#endif // COOP_LINK_ATTRIBUTES_H
