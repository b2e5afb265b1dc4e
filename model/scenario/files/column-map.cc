// SPDX-License-Identifier: GPL-2.0-only

#include "column-map.h"

#include "column-names.h"
#include "model/base/text.h"

#include <algorithm>

namespace ns3::coopcache
{

namespace
{

bool
IsOneOf(std::string_view word, std::initializer_list<std::string_view> words)
{
    return std::find(words.begin(), words.end(), word) != words.end();
}

/// \return whether the front of a name shows that its end does not have that meaning
bool
ChangesMeaning(const std::string& front, std::string_view meaning)
{
    const auto has = [&front](const char* word) { return front.find(word) != std::string::npos; };
    // These describe what happened behind the server, another page, or a part of a link's delay.
    const auto others = {"upstream", "backend", "service", "refer", "queue", "process"};
    return std::any_of(others.begin(), others.end(), has) || (has("origin") && !has("original")) ||
           IsOneOf(meaning, {"node", "count", "offset"}) ||
           (IsOneOf(meaning, {"size", "bytes", "length", "contentLength", "headerSize"}) &&
            has("req") && !has("resp"));
}

/// \return how the name fits the meaning, or else how its longest end after a dot does. A field
/// that lies less deep wins among those that fit equally well. The name of a link's quantity may
/// also have words before it, as in "Computed Length (km)", if its unit confirms the meaning.
std::optional<NameMatch>
MatchNested(std::string_view name, std::string_view meaning)
{
    // Azure's tables add the type of the values to each name, as in requestUri_s.
    if (name.size() > 2 && IsOneOf(name.substr(name.size() - 2), {"_s", "_d"}) &&
        ToLower(name) != name && !MatchName(name, meaning))
    {
        name.remove_suffix(2);
    }
    const char* marks = IsOneOf(meaning, {"delay", "rtt", "distance", "bandwidth"}) ? ". _-" : ".";
    constexpr size_t deepest = 8;
    for (size_t depth = 0, start = 0; depth < deepest; ++depth)
    {
        if (std::optional<NameMatch> match = MatchName(name.substr(start), meaning);
            match && (start == 0 || name[start - 1] == '.' || IsUnit(match->unit)))
        {
            // A name that fits only by its last words is the last resort.
            const size_t penalty = start == 0 || name[start - 1] == '.' ? 0 : 100;
            match->rank = deepest * (match->rank + penalty) + depth;
            return match;
        }
        start = name.find_first_of(marks, start) + 1;
        if (start == 0 || ChangesMeaning(ToLower(name.substr(0, start)), meaning))
        {
            break;
        }
    }
    return std::nullopt;
}

/// \return whether the user's word names that column. The column's unit then still counts.
std::optional<NameMatch>
MatchChosen(std::string_view name, const std::string& wanted, std::string_view meaning)
{
    const size_t bracket = name.find_first_of("([");
    if (SimplifyName(name) != SimplifyName(wanted) &&
        SimplifyName(name.substr(0, bracket)) != SimplifyName(wanted))
    {
        return std::nullopt;
    }
    // Under the meaning's own name, a unit at the end is found as it is for any other column.
    const size_t end = std::min(bracket, name.find_last_of("_- "));
    const auto match = MatchName(Concat(meaning, name.substr(std::min(end, name.size()))), meaning);
    return NameMatch{name == wanted ? 0U : 1U,
                     match ? match->unit : MatchName(name, meaning).value_or(NameMatch()).unit};
}

} // namespace

ColumnMap::ColumnMap(std::vector<std::string> names,
                     std::vector<std::string> meanings,
                     const std::map<std::string, std::string>& chosen)
    : m_names(std::move(names)),
      m_meanings(std::move(meanings))
{
    std::stable_partition(m_meanings.begin(), m_meanings.end(), [&](const std::string& meaning) {
        return chosen.count(meaning) > 0;
    });
    for (const std::string& meaning : m_meanings)
    {
        const auto wanted = chosen.find(meaning);
        std::optional<Column> best;
        size_t bestRank = SIZE_MAX;
        for (size_t index = 0; index < m_names.size(); ++index)
        {
            const auto match = wanted == chosen.end()
                                   ? MatchNested(m_names[index], meaning)
                                   : MatchChosen(m_names[index], wanted->second, meaning);
            if (match && match->rank < bestRank && !IsTaken(index))
            {
                bestRank = match->rank;
                best = Column{meaning, index, match->unit, wanted != chosen.end()};
            }
        }
        if (best)
        {
            m_columns.push_back(*best);
        }
    }
}

ColumnMap
ColumnMap::ByPlace(const std::vector<std::string>& meanings)
{
    ColumnMap map;
    map.m_hasHeader = false;
    map.m_names.resize(meanings.size());
    for (size_t index = 0; index < meanings.size(); ++index)
    {
        if (!meanings[index].empty())
        {
            map.m_columns.push_back({meanings[index], index, "", true});
        }
    }
    return map;
}

const Column*
ColumnMap::Find(std::string_view meaning) const
{
    const auto column = std::find_if(m_columns.begin(), m_columns.end(), [&](const Column& each) {
        return each.meaning == meaning;
    });
    return column == m_columns.end() ? nullptr : &*column;
}

bool
ColumnMap::IsTaken(size_t index) const
{
    return std::any_of(m_columns.begin(), m_columns.end(), [index](const Column& column) {
        return column.index == index;
    });
}

std::vector<std::string>
ColumnMap::ListRivals(std::string_view meaning) const
{
    std::vector<std::string> rivals;
    for (size_t index = 0; index < m_names.size(); ++index)
    {
        // Anything may have an id or a name.
        const std::string end = m_names[index].substr(m_names[index].rfind('.') + 1);
        if (!IsTaken(index) && !IsOneOf(SimplifyName(end), {"id", "name"}) &&
            (MatchNested(m_names[index], meaning) || MatchName(end, meaning)))
        {
            rivals.push_back(Label(index));
        }
    }
    return rivals;
}

std::string
ColumnMap::FindRepeatedName() const
{
    for (const Column& column : m_columns)
    {
        std::string name = SimplifyName(m_names[column.index]);
        if (std::count_if(m_names.begin(), m_names.end(), [&](const std::string& other) {
                return SimplifyName(other) == name;
            }) > 1)
        {
            return name;
        }
    }
    return "";
}

void
ColumnMap::Rename(std::string_view from, const std::string& to)
{
    for (Column& column : m_columns)
    {
        column.meaning = column.meaning == from && !Find(to) ? to : column.meaning;
    }
}

void
ColumnMap::Drop(std::string_view meaning)
{
    if (const Column* column = Find(meaning))
    {
        m_meanings.erase(std::remove(m_meanings.begin(), m_meanings.end(), meaning),
                         m_meanings.end());
        m_columns.erase(m_columns.begin() + (column - m_columns.data()));
    }
}

void
ColumnMap::SetUnit(std::string_view meaning, const std::string& unit)
{
    for (Column& column : m_columns)
    {
        column.unit = column.meaning == meaning ? unit : column.unit;
    }
}

std::string
ColumnMap::Label(size_t index) const
{
    return m_names[index].empty() ? Concat("column ", index + 1) : Quote(m_names[index]);
}

std::string
ColumnMap::Describe(const Column& column) const
{
    const std::map<std::string, std::string> phrases{
        {"from", "one end"},
        {"to", "the other end"},
        {"bytes", "the amount sent"},
        {"keySize", "a further part of the size"},
        {"headerSize", "the size of the headers"},
        {"contentLength", "the content length"},
        {"contentRange", "the content range"},
        {"objectStart", "the first part of the object"},
        {"count", "the number of times that the row repeats"}};
    const std::string usual(column.unit.empty() ? GetUsualUnit(column.meaning) : column.unit);
    std::vector<std::string> units = column.cellUnits;
    if (std::count(units.begin(), units.end(), usual) > 0)
    {
        units.erase(std::remove(units.begin(), units.end(), ""), units.end());
    }
    std::replace(units.begin(), units.end(), std::string(), usual);
    const std::string unit = usual.empty() || units.empty() ? usual : JoinWithAnd(units);
    return Concat(Label(column.index),
                  " as ",
                  phrases.count(column.meaning) > 0 ? phrases.at(column.meaning) : column.meaning,
                  unit.empty() ? "" : " in ",
                  ToOneLine(unit));
}

std::vector<std::string>
ColumnMap::GetNotices() const
{
    std::vector<std::string> missing;
    std::copy_if(m_meanings.begin(),
                 m_meanings.end(),
                 std::back_inserter(missing),
                 [this](const std::string& meaning) { return !Find(meaning); });
    std::vector<std::string> read;
    std::vector<std::string> unused;
    std::vector<std::string> notices(1);
    for (size_t index = 0; index < m_names.size(); ++index)
    {
        for (const Column& column : m_columns)
        {
            if (column.index == index)
            {
                read.push_back(Describe(column));
            }
        }
        if (IsTaken(index) || (m_hasHeader && m_names[index].empty()))
        {
            continue;
        }
        unused.push_back(Label(index));
        // The name may be followed by a unit.
        std::string hint = Suggest(SimplifyName(m_names[index]), missing);
        if (const size_t end = m_names[index].find_last_of("_([ ");
            hint.empty() && end != std::string::npos &&
            IsUnit(SimplifyName(m_names[index].substr(end))))
        {
            hint = Suggest(SimplifyName(m_names[index].substr(0, end)), missing);
        }
        if (!hint.empty())
        {
            notices.push_back("the column " + Label(index) + " is not used" + hint);
        }
    }
    notices[0] =
        "read " + Join(read, ", ") + (unused.empty() ? "" : "; left unused " + ListSome(unused));
    return notices;
}

bool
ChoosesByNumber(const std::map<std::string, std::string>& chosen)
{
    return std::any_of(chosen.begin(), chosen.end(), [](const auto& column) {
        return IsDigits(column.second);
    });
}

std::string
ListSome(const std::vector<std::string>& texts)
{
    const size_t shown = std::min<size_t>(texts.size(), 30);
    return Join({texts.begin(), texts.begin() + shown}, ", ") +
           (shown < texts.size() ? Concat(" and ", texts.size() - shown, " more") : "");
}

} // namespace ns3::coopcache
