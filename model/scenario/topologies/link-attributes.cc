// SPDX-License-Identifier: GPL-2.0-only

#include "link-attributes.h"

#include "model/base/text.h"
#include "model/base/units.h"
#include "model/scenario/files/column-names.h"

#include "ns3/coop-error.h"

#include <algorithm>
#include <strings.h>

namespace ns3::coopcache
{

namespace
{

/// \return the bits a second of a rate. FNSS and ns-2 leave the second out of its unit, as in 10Gb,
/// and operators the bit too, as in 10G.
double
ParseLinkRate(const std::string& text)
{
    const std::string end = ToLower(text.substr(text.size() - std::min<size_t>(text.size(), 3)));
    const bool hasOnlyPrefix = end.find_last_of("kmgt") == end.size() - 1 &&
                               TryNumber(Trim(text.substr(0, text.size() - 1)));
    return ParseBitRate(hasOnlyPrefix                       ? text + "bps"
                        : end.back() == 'b' || end == "bit" ? text + "/s"
                                                            : text);
}

} // namespace

bool
IgnoringCase::operator()(const std::string& a, const std::string& b) const
{
    return strcasecmp(a.c_str(), b.c_str()) < 0;
}

LinkColumns::LinkColumns(const std::map<std::string, std::string>& chosen)
{
    static const std::map<std::string, std::string> meanings{{"from", "from"},
                                                             {"to", "to"},
                                                             {"delay", "delay"},
                                                             {"rtt", "rtt"},
                                                             {"length", "distance"},
                                                             {"rate", "bandwidth"}};
    size_t timings = 0;
    for (const auto& [word, text] : chosen)
    {
        const size_t bracket = std::min(text.find_last_of("(["), text.size());
        const std::string unit =
            bracket + 2 < text.size() ? text.substr(bracket + 1, text.size() - bracket - 2) : "";
        const std::string name(IsUnit(unit) ? Trim(text.substr(0, bracket)) : text);
        if (meanings.count(word) == 0 || name.empty() ||
            (IsDigits(name) && (TryNumber(name) < 1 || TryNumber(name) > 10'000)))
        {
            throw Error(
                "the columns of a map are from, to, delay, rtt, length and rate, each with a "
                "name or a number from 1; not " +
                Quote(word + "=" + text));
        }
        names[meanings.at(word)] = name;
        units[meanings.at(word)] = IsUnit(unit) ? unit : "";
        timings += name != "none" && (word == "delay" || word == "rtt" || word == "length") ? 1 : 0;
    }
    if (timings > 1)
    {
        throw Error("--mapColumns can choose only one of delay, rtt and length");
    }
    for (const char* rival : {"delay", "rtt", "distance", "weight"})
    {
        if (timings > 0)
        {
            names.emplace(rival, "none");
        }
    }
}

void
LinkAttributeReader::SetUnits(const Attributes& graph)
{
    for (const auto& [key, meaning] : {std::pair("delay_unit", "delay"),
                                       std::pair("delay_unit", "rtt"),
                                       std::pair("capacity_unit", "bandwidth"),
                                       std::pair("distance_unit", "distance")})
    {
        m_units[meaning] = graph.count(key) > 0 ? Trim(graph.at(key)) : "";
    }
}

const ColumnMap&
LinkAttributeReader::Match(const std::vector<std::string>& names, const Attributes& attributes)
{
    constexpr size_t most = 1000;
    if (const auto known = m_matches.find(names); known != m_matches.end())
    {
        return known->second;
    }
    if (m_matches.size() == most)
    {
        m_matches.clear();
    }
    m_seen.insert(names.begin(), m_seen.size() < most ? names.end() : names.begin());
    for (const std::string& name : names)
    {
        NoteUnused(name, attributes.at(name));
        const std::string value = ToLower(attributes.at(name));
        if (value.find("bps") != std::string::npos || value.find("bit/s") != std::string::npos)
        {
            m_withRates = name;
        }
    }
    return m_matches[names] = ColumnMap(names,
                                        {"delay", "rtt", "distance", "weight", "bandwidth"},
                                        m_chosen.names);
}

std::string
LinkAttributeReader::FindUnit(const Column& column)
{
    const std::string& chosen = m_chosen.units[column.meaning];
    return !chosen.empty() ? chosen : !column.unit.empty() ? column.unit : m_units[column.meaning];
}

double
LinkAttributeReader::ChooseRateUnit(const std::string& path)
{
    const bool hasBits = m_mostBareRate >= 1e6;
    if (m_leastBareRate < (hasBits ? 1 : 1e-6))
    {
        throw Error(Concat(path,
                           ": the rates without a unit go from ",
                           m_leastBareRate,
                           " to ",
                           m_mostBareRate,
                           ", which fits neither bit/s nor Mbit/s; give them a unit"));
    }
    if (m_mostBareRate > 0)
    {
        m_notices.emplace(
            hasBits
                ? "the rates without a unit are taken as bit/s, because the greatest is a million "
                  "or more"
                : "the rates without a unit are taken as Mbit/s; --mapColumns can give another");
    }
    return hasBits ? 1 : 1e6;
}

void
LinkAttributeReader::CheckChoice(const std::string& path) const
{
    const std::vector<std::string> names(m_seen.begin(), m_seen.end());
    for (const auto& [meaning, name] : m_chosen.names)
    {
        if (name != "none" && !ColumnMap(names, {meaning}, m_chosen.names).Find(meaning))
        {
            throw Error(path + ": no link has the attribute " + Quote(name) +
                        " that --mapColumns names" + Suggest(name, names));
        }
    }
}

void
LinkAttributeReader::NoteUnused(const std::string& name, std::string_view value)
{
    const std::string simple = SimplifyName(name);
    const bool isId =
        simple.empty() || (simple.size() > 1 && simple.substr(simple.size() - 2) == "id");
    static const std::set<std::string>
        others{"source", "target", "from", "to", "key", "index", "penwidth"};
    if (!isId && others.count(simple) == 0 && IsDigits(Trim(value).substr(0, 1)) &&
        value.find_first_of("/:") == std::string_view::npos && m_unusedNumbers.size() < 100)
    {
        m_unusedNumbers.insert(name);
    }
}

std::vector<std::string>
LinkAttributeReader::ListUnusedNumbers() const
{
    std::vector<std::string> names;
    for (const std::string& name : m_unusedNumbers)
    {
        if (m_used.count(name) == 0)
        {
            names.push_back(Quote(name));
        }
    }
    return names;
}

LinkFacts
LinkAttributeReader::Read(const std::string& where, const Attributes& attributes)
{
    std::vector<std::string> names;
    for (const auto& [name, value] : attributes)
    {
        if (!Trim(value).empty())
        {
            names.push_back(name);
        }
    }
    const ColumnMap& columns = Match(names, attributes);
    const auto read = [&](const char* meaning, const auto& parse) -> std::optional<double> {
        const Column* column = columns.Find(meaning);
        if (!column)
        {
            return std::nullopt;
        }
        const std::string& name = names[column->index];
        const std::string unit = FindUnit(*column);
        if (m_used.count(name) == 0)
        {
            m_used[name] = columns.Describe({meaning, column->index, unit});
        }
        try
        {
            const std::string_view text = Trim(attributes.at(name));
            return TryNumber(text) == 0 ? 0 : parse(WithUnit(text, unit));
        }
        catch (const Error& error)
        {
            throw Error(Concat(where, ": ", ToOneLine(name), ' ', error.what()));
        }
    };

    bool isBare = false;
    const auto parseRate = [&](std::string text) {
        if (text.size() > 1 && text[0] == '<')
        {
            m_notices.emplace("a rate that is written as an upper limit, with '<', is that limit");
            text = std::string(Trim(text.substr(1)));
        }
        isBare = TryNumber(text) > 0 && TryNumber(text) < 9e15;
        return isBare ? ParseNumber(text) : ParseLinkRate(text);
    };
    const double rate = read("bandwidth", parseRate).value_or(0);
    m_hasReadRate = m_hasReadRate || rate > 0;
    if (isBare)
    {
        m_leastBareRate = std::min(m_leastBareRate, rate);
        m_mostBareRate = std::max(m_mostBareRate, rate);
    }
    if (const auto delay = read("delay", ParseDelayMs))
    {
        return {LinkFacts::DELAY, *delay, rate, isBare};
    }
    if (const auto roundTrip = read("rtt", ParseDelayMs))
    {
        m_notices.emplace("a link's delay is half of its round-trip time");
        return {LinkFacts::DELAY, *roundTrip / 2, rate, isBare};
    }
    if (const auto km = read("distance", ParseKilometres))
    {
        return {LinkFacts::DISTANCE, *km, rate, isBare};
    }
    // A weight may be anything. It is the last resort, so one that is no delay is no mistake.
    const Column* column = columns.Find("weight");
    const auto weight =
        column ? TryNumber(Trim(attributes.at(names[column->index]))) : std::nullopt;
    return weight >= 0 && weight <= 1e9
               ? LinkFacts{LinkFacts::WEIGHT, *read("weight", ParseDelayMs), rate, isBare}
               : LinkFacts{LinkFacts::NONE, 0, rate, isBare};
}

std::string
LinkAttributeReader::DescribeAttributes() const
{
    const std::set<std::string> structure{"source", "target", "id", "key", "label"};
    std::vector<std::string> used;
    std::vector<std::string> unused;
    for (const std::string& name : m_seen)
    {
        if (m_used.count(name) > 0)
        {
            used.push_back(m_used.at(name));
        }
        else if (structure.count(ToLower(name)) == 0)
        {
            unused.push_back(Quote(name));
        }
    }
    const bool missesRates =
        !m_withRates.empty() && !m_hasReadRate && m_chosen.names.count("bandwidth") == 0;
    return used.empty() && unused.empty()
               ? ""
               : "of the links' attributes, " + (used.empty() ? "" : "read " + ListSome(used)) +
                     (used.empty() || unused.empty() ? "" : "; ") +
                     (unused.empty() ? "" : "passed over " + ListSome(unused)) +
                     (missesRates ? "; to read the rates in " + Quote(m_withRates) +
                                        ", give --mapColumns=rate=" + ToOneLine(m_withRates)
                                  : "");
}

} // namespace ns3::coopcache
