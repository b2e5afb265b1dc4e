// SPDX-License-Identifier: GPL-2.0-only

// Prints doc/reference.rst from the declarations of the settings, attributes and trace sources.

#include "model/settings/setting.h"

#include "ns3/coop-controller.h"

#include <iostream>

using namespace ns3;
using namespace ns3::coopcache;

namespace
{

void
PrintHeading(const std::string& text, char underline)
{
    std::cout << '\n' << text << '\n' << std::string(text.size(), underline) << '\n';
}

void
PrintEntry(const std::string& term, const std::string& text)
{
    std::cout << "\n" << term << "\n   ";
    for (size_t index = 0; index < text.size(); ++index)
    {
        // reStructuredText gives these characters a meaning, and Sphinx turns -- into a dash.
        const bool isSpecial = std::string_view("*|`_").find(text[index]) != std::string::npos;
        std::cout << (isSpecial || text.compare(index, 2, "--") == 0 ? "\\" : "") << text[index];
    }
    std::cout << '\n';
}

void
PrintOptions()
{
    PrintHeading("Options", '-');
    std::optional<Section> section;
    std::multimap<Section, const Setting*> options;
    for (const Setting& option : GetOptions())
    {
        options.emplace(option.section, &option);
    }
    for (const auto& [group, option] : options)
    {
        if (std::exchange(section, group) != group)
        {
            PrintHeading(GetHeading(group), '~');
        }
        const bool isSwitch = option->placeholder.empty();
        const bool hasDefault = !isSwitch && !option->fallback.empty();
        PrintEntry(
            "``--" + option->name + (isSwitch ? "" : '=' + option->placeholder) + "``" +
                (hasDefault ? ", by default ``" + option->fallback + "``" : "") +
                (option->attribute.empty() ? "" : "; attribute ``" + option->attribute + "``"),
            option->help + '.');
    }
}

/// \return an attribute's default, with a time in seconds
std::string
GetDefault(const TypeId::AttributeInformation& attribute)
{
    if (const auto time = DynamicCast<const TimeValue>(attribute.initialValue))
    {
        return std::to_string(time->Get().ToInteger(Time::S)) + 's';
    }
    return attribute.initialValue->SerializeToString(attribute.checker);
}

void
PrintType(TypeId type)
{
    PrintHeading(type.GetName(), '~');
    for (size_t index = 0; index < type.GetAttributeN(); ++index)
    {
        const TypeId::AttributeInformation attribute = type.GetAttribute(index);
        const std::string usual = GetDefault(attribute);
        const std::string value = attribute.checker->GetValueTypeName();
        PrintEntry("Attribute ``" + attribute.name + "`` (``" + value + "``)" +
                       (usual.empty() ? "" : ", by default ``" + usual + "``"),
                   attribute.help);
    }
    for (size_t index = 0; index < type.GetTraceSourceN(); ++index)
    {
        const TypeId::TraceSourceInformation source = type.GetTraceSource(index);
        PrintEntry("Trace source ``" + source.name + "`` (``" + source.callback + "``)",
                   source.help);
    }
}

} // namespace

int
main()
{
    std::cout << ".. This page is generated. Change the declarations, and run: utils/lint "
                 "--write-reference\n";
    PrintHeading("Reference", '=');
    std::cout << "\nTimes take units, as in ``20s`` or ``34ms``. A bare number is seconds, but a "
                 "bare delay is milliseconds.\n";
    PrintOptions();
    PrintHeading("Attributes and trace sources", '-');
    std::cout << "\nCaches and origins also have those of ``ServerApplication``.\n";
    for (const TypeId& type : {Controller::GetTypeId(),
                               ClientApplication::GetTypeId(),
                               ServerApplication::GetTypeId(),
                               CacheApplication::GetTypeId(),
                               TypeId::LookupByName("ns3::coopcache::YieldingQueue<Packet>")})
    {
        PrintType(type);
    }
    return 0;
}
