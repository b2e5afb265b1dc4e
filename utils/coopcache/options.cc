// SPDX-License-Identifier: GPL-2.0-only

#include "options.h"

#include "model/base/text.h"
#include "ns3-options.h"

#include <algorithm>

namespace ns3::coopcache
{

Options::Options(std::vector<Argument> settings)
    : m_arguments(std::move(settings))
{
    for (const Setting& option : GetOptions())
    {
        m_values[option.name] = option.fallback;
    }
    for (auto& [name, value] : m_arguments)
    {
        value = Spell({name, value});
        CheckArgument({name, value});
        (FindSetting(name) ? m_values : m_inForce)[name] = value;
        m_given.insert(name);
    }
    m_inForce.merge(GetRandomSettings());
}

std::vector<std::pair<std::string, std::vector<std::string>>>
Options::TakeLists()
{
    std::vector<std::pair<std::string, std::vector<std::string>>> lists;
    std::map<std::string, size_t> places;
    for (const auto& [name, value] : m_arguments)
    {
        if (const Setting* option = FindSetting(name); option && option->section >= Section::STUDY)
        {
            continue;
        }
        const size_t place = places.emplace(name, lists.size()).first->second;
        lists.resize(places.size(), {name, {}});
        std::vector<std::string>& values = lists[place].second;
        if (std::count(values.begin(), values.end(), value) == 0)
        {
            values.push_back(value);
        }
        m_inForce[name] = Join(values, ",");
    }
    return lists;
}

void
Options::SetDefault(const std::string& name, const std::string& value)
{
    if (!IsGiven(name))
    {
        m_values.at(name) = value;
    }
}

std::string
Options::Get(const std::string& name)
{
    const std::string& value = m_values.at(name);
    if (!value.empty())
    {
        m_inForce[name] = value;
    }
    return value;
}

std::vector<std::string>
Options::GetUnused() const
{
    std::vector<std::string> unused;
    std::copy_if(m_given.begin(),
                 m_given.end(),
                 std::back_inserter(unused),
                 [this](const std::string& name) { return m_inForce.count(name) == 0; });
    return unused;
}

} // namespace ns3::coopcache
