// SPDX-License-Identifier: GPL-2.0-only

#include "options.h"

#include "defaults.h"
#include "model/base/text.h"
#include "ns3-options.h"

#include <algorithm>

namespace ns3::coopcache
{

Options::Options(std::string command,
                 std::vector<Argument> settings,
                 const std::map<std::string, std::string>& stored)
    : m_command(std::move(command)),
      m_arguments(std::move(settings))
{
    for (const Setting& option : GetOptions())
    {
        m_values[option.name] =
            stored.count(option.name) > 0 ? stored.at(option.name) : option.fallback;
    }
    for (auto& [name, value] : m_arguments)
    {
        if (StartsWith(name, "Print"))
        {
            throw Error("--" + name + " would end the process, so it cannot be an option of a run");
        }
        value = Spell({name, value});
        CheckArgument({name, value});
        (FindSetting(name) ? m_values : m_inForce)[name] = value;
        m_given.insert(name);
    }
    // A default for an attribute of the controller is one for its option too.
    for (const Setting& option : GetOptions())
    {
        if (const auto found = m_inForce.find("ns3::coopcache::Controller::" + option.attribute);
            found != m_inForce.end() && IsOfMethod(option) && !IsGiven(option.name) &&
            found->second != option.attributeDefault)
        {
            CheckArgument({option.name, found->second});
            m_values[option.name] = Spell({option.name, found->second});
            m_given.insert(option.name);
        }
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

std::string
Options::Get(const std::string& name)
{
    std::string value = Peek(name);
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

std::string
Options::Peek(const std::string& name) const
{
    const std::optional<std::string> derived =
        IsGiven(name) ? std::nullopt : DeriveDefault(*this, name);
    return derived ? *derived : m_values.at(name);
}

void
Options::ShowStatus(const std::string& line) const
{
    if (observer.onStatus)
    {
        observer.onStatus(line);
    }
}

std::vector<Section>
ListSections(const std::string& command)
{
    // A command takes all sections up to the first of these, and then the others.
    static const std::map<std::string, std::vector<Section>> byCommand{
        {"", {Section::BATCHES}},
        {"topology", {Section::NETWORK}},
        {"plan", {Section::ALGORITHMS}},
        {"simulate", {Section::CHANGE}},
        {"compare", {Section::STUDY, Section::BATCHES}},
        {"size", {Section::CHANGE, Section::SIZING, Section::BATCHES}},
        {"failures", {Section::CHANGE, Section::FAILURES, Section::BATCHES}}};
    std::vector<Section> sections;
    if (const auto found = byCommand.find(command); found != byCommand.end())
    {
        while (static_cast<Section>(sections.size()) < found->second[0])
        {
            sections.push_back(static_cast<Section>(sections.size()));
        }
        sections.insert(sections.end(), found->second.begin(), found->second.end());
    }
    sections.insert(sections.end(), {Section::PLUGINS, Section::OUTPUT});
    return sections;
}

} // namespace ns3::coopcache
