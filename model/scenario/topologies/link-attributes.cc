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

bool
IgnoringCase::operator()(const std::string& a, const std::string& b) const
{
    return strcasecmp(a.c_str(), b.c_str()) < 0;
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
LinkAttributeReader::Match(const std::vector<std::string>& names)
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
    return m_matches[names] = ColumnMap(names, {"delay", "rtt", "distance", "weight", "bandwidth"});
}

double
LinkAttributeReader::ParseRate(const std::string& text)
{
    const std::optional<double> bare = TryNumber(text);
    if (bare > 0)
    {
        m_notices.emplace(bare < 1e6
                              ? "rates below a million without a unit are taken as Mbit/s"
                              : "rates of a million or more without a unit are taken as bit/s");
    }
    return ParseBitRate(text + (bare < 1e6 && bare > 0 ? "Mbps" : ""));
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
    const ColumnMap& columns = Match(names);
    const auto read = [&](const char* meaning, const auto& parse) -> std::optional<double> {
        const Column* column = columns.Find(meaning);
        if (!column)
        {
            return std::nullopt;
        }
        const std::string& name = names[column->index];
        const std::string& unit = column->unit.empty() ? m_units[meaning] : column->unit;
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

    const double rate =
        read("bandwidth", [this](const std::string& text) { return ParseRate(text); }).value_or(0);
    if (const auto delay = read("delay", ParseDelayMs))
    {
        return {LinkFacts::DELAY, *delay, rate};
    }
    if (const auto roundTrip = read("rtt", ParseDelayMs))
    {
        m_notices.emplace("a link's delay is half of its round-trip time");
        return {LinkFacts::DELAY, *roundTrip / 2, rate};
    }
    if (const auto km = read("distance", ParseKilometres))
    {
        return {LinkFacts::DISTANCE, *km, rate};
    }
    // A weight may be anything. It is the last resort, so one that is no delay is no mistake.
    const Column* column = columns.Find("weight");
    const auto weight =
        column ? TryNumber(Trim(attributes.at(names[column->index]))) : std::nullopt;
    return weight >= 0 && weight <= 1e9
               ? LinkFacts{LinkFacts::WEIGHT, *read("weight", ParseDelayMs), rate}
               : LinkFacts{LinkFacts::NONE, 0, rate};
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
    return used.empty() && unused.empty()
               ? ""
               : "of the links' attributes, " + (used.empty() ? "" : "read " + ListSome(used)) +
                     (used.empty() || unused.empty() ? "" : "; ") +
                     (unused.empty() ? "" : "passed over " + ListSome(unused));
}

} // namespace ns3::coopcache
