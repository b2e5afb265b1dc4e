// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_OPTIONS_H
#define COOP_OPTIONS_H

#include "arguments.h"
#include "model/settings/setting.h"

#include "ns3/coop-run.h"

#include <map>
#include <optional>
#include <set>

namespace ns3::coopcache
{

/// A RunDescription as one command reads it: checked, and with a default for each option. It
/// remembers which options were read, because only those have had an effect. They are said to be in
/// force.
class Options
{
  public:
    /**
     * \param command the name of the command
     * \param settings the given options; of an option's values the last counts
     * \param stored defaults from an earlier run, which take the place of the usual ones
     * \throws Error for a bad option
     */
    Options(std::string command,
            std::vector<Argument> settings,
            const std::map<std::string, std::string>& stored = {});

    /// \return the name of the command
    const std::string& GetCommand() const
    {
        return m_command;
    }

    /// \return whether the command simulates one method
    bool IsRun() const
    {
        return m_command == "simulate" || m_command == "size" || m_command == "failures";
    }

    /// \return the options that the user gave, in order
    const std::vector<Argument>& GetArguments() const
    {
        return m_arguments;
    }

    /// \return the given options that belong to runs, each with all its values, which are then in
    /// force
    std::vector<std::pair<std::string, std::vector<std::string>>> TakeLists();

    /// \return whether the user gave the option
    bool IsGiven(const std::string& name) const
    {
        return m_given.count(name) > 0;
    }

    /// \return the option's value or default; empty if it has neither
    std::string Get(const std::string& name);

    /// Puts options in force whose values are taken from GetInForce().
    void Use(const std::vector<std::string>& names)
    {
        for (const std::string& name : names)
        {
            Get(name);
        }
    }

    /// \return the option's value or default, without putting the option in force
    std::string Peek(const std::string& name) const;

    /// \return parse(value), or nothing if the option has neither value nor default
    template <typename Parser>
    auto Find(const std::string& name, const Parser& parse)
    {
        const std::string text = Get(name);
        return text.empty() ? std::nullopt : std::optional(parse(text));
    }

    /// \return the values that were read, and ns-3's options
    const std::map<std::string, std::string>& GetInForce() const
    {
        return m_inForce;
    }

    /// \return the options that the user gave and that nothing read
    std::vector<std::string> GetUnused() const;

    /// A trace that was read for another run, and is not read again if this run has the same.
    std::shared_ptr<const TraceSurvey> traceSurvey;
    uint64_t trainingRequests = 0; //!< As in the Scenario, once that is read
    bool isRepetition = false;     //!< Whether the options come from the summary of an earlier run
    /// The names of methods whose code may differ from that of any earlier run with these names.
    std::set<std::string> freshMethods;
    RunObserver observer; //!< Is told how far the run has come

    /// Tells the observer how far a long task has come.
    void ShowStatus(const std::string& line) const;

  private:
    std::string m_command;             //!< The name of the command
    std::vector<Argument> m_arguments; //!< The options that the user gave, in order

    std::map<std::string, std::string> m_values;  //!< The value or fixed default of every option
    std::set<std::string> m_given;                //!< The options that the user gave
    std::map<std::string, std::string> m_inForce; //!< The values that were read, and ns-3's options
};

/// \return the sections whose options a command takes; all for an empty name
std::vector<Section> ListSections(const std::string& command);

} // namespace ns3::coopcache

#endif // COOP_OPTIONS_H
