// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_SETTING_H
#define COOP_SETTING_H

#include "ns3/coop-planner.h"
#include "ns3/coop-scenario.h"

#include <cmath>

namespace ns3::coopcache
{

/// The groups of settings in the help and the manual. A command takes the options of some of them.
enum class Section
{
    NETWORK,
    DEPLOYMENT,
    DEMAND,
    PLANNING,
    ALGORITHMS,
    REACTIVE,
    STRATEGIES,
    RUNNING,
    CHANGE,
    STUDY,
    SIZING,
    FAILURES,
    BATCHES,
    PLUGINS,
    OUTPUT,
    SCRIPTS, //!< Attributes of the controller that are no options
};

/// The values that a setting takes.
struct ValueType
{
    std::string placeholder; //!< Stands for a value in the help; empty for a switch
    /// Throws Error for bad text. It returns the number that the text stands for, or 0 if it is no
    /// quantity.
    std::function<double(std::string_view)> parse{};
    double low = 0;                     //!< The least number that is allowed
    double high = INFINITY;             //!< The greatest number that is allowed
    std::vector<std::string> choices{}; //!< The words that are allowed, if it is a choice
    /// Gives the name that a registry has for a text, in its own letter case; empty for other
    /// types.
    std::function<std::string(const std::string&)> spell{};
};

/// The one declaration of a setting. The option, the attribute and the manual's entry are made from
/// it.
struct Setting : Parameter
{
    /// Stores the text of a value in the options of a scenario.
    using ScenarioSetter = std::function<void(ScenarioOptions&, const std::string&)>;

    /// A setting of that type. An empty default leaves it unset, and the help then says what that
    /// means.
    Setting(const char* option,
            const ValueType& valueType,
            const std::string& usual,
            const char* description);

    /// The setting for a parameter that an algorithm, strategy or policy declares itself.
    Setting(const Parameter& parameter, Section group);

    /// Makes the setting an attribute too, whose default may differ from the option's.
    /// \return this setting
    Setting& Attribute(const char* attributeName, const char* usual = nullptr);

    /// Says how the setting's value is stored in the options of a scenario.
    /// \return this setting
    Setting& Into(ScenarioSetter setter);

    /// \copydoc Into
    template <typename Value>
    Setting& Into(Value ScenarioOptions::*member)
    {
        return Into(
            [member, parse = type.parse](ScenarioOptions& options, const std::string& text) {
                if constexpr (std::is_same_v<Value, std::string>)
                {
                    options.*member = text;
                }
                else if constexpr (std::is_same_v<Value, std::optional<Capacity>>)
                {
                    options.*member = Capacity::Parse(text);
                }
                else
                {
                    options.*member = parse(text);
                }
            });
    }

    ValueType type;                    //!< The values that it takes
    Section section = Section::OUTPUT; //!< Where the help lists it
    std::string attribute;             //!< The name of its attribute; empty if it is only an option
    std::string attributeDefault; //!< The default of that attribute, as the option would write it
    /// Stores a value in ScenarioOptions; empty if the setting is no part of the scenario.
    ScenarioSetter store;
};

/// \return the settings that the module declares, in the order of the help. It reads no registry,
/// so TypeIds can call it before main().
const std::vector<Setting>& GetSettings();

/// \return the settings that are options of the program, and the parameters of all registered
/// entries, such as algorithms and policies
const std::vector<Setting>& GetOptions();

/// \return the number of entries in the registries that a plug-in can add to
size_t CountRegistered();

/// \return the setting that has the name, or null
const Setting* FindSetting(const std::string& name,
                           const std::vector<Setting>& settings = GetOptions());

/// \return whether the setting is a part of CachingOptions or of ReplanOptions
bool IsOfMethod(const Setting& setting);

/// \return the files in the value of --trace or --plugin, which stand between semicolons unless it
/// is one file
std::vector<std::string> SplitTraces(const std::string& value);

/// \return the keys and numbers in a list such as hitRatio:0.9,failed:0
/// \throws Error for other text
std::vector<std::pair<std::string, double>> ParseTargets(std::string_view text);

/// \return the heading of a section
std::string GetHeading(Section section);

} // namespace ns3::coopcache

#endif // COOP_SETTING_H
