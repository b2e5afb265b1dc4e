// SPDX-License-Identifier: GPL-2.0-only

// Prints doc/reference.rst from the declarations of the settings, the registries' entries, the
// summary's keys, the result files, the attributes and the trace sources.

#include "model/base/text.h"
#include "model/results/result-names.h"
#include "model/settings/setting.h"

#include "ns3/coop-admission.h"
#include "ns3/coop-controller.h"
#include "ns3/coop-policy.h"
#include "ns3/coop-predictor.h"
#include "ns3/coop-strategy.h"
#include "ns3/coop-trace-format.h"

#include <iostream>

using namespace ns3;
using namespace ns3::coopcache;

namespace
{

/// Prints a heading, and the label by which other pages refer to it if it has one.
void
PrintHeading(const std::string& text, char underline, const std::string& label = "")
{
    std::cout << (label.empty() ? "" : "\n.. _coop-" + label + ":\n") << '\n'
              << text << '\n'
              << std::string(text.size(), underline) << '\n';
}

std::string
Escape(const std::string& text)
{
    std::string escaped;
    for (size_t index = 0; index < text.size(); ++index)
    {
        // reStructuredText gives these characters a meaning, and Sphinx turns -- into a dash.
        const bool isSpecial = std::string_view("*|`_").find(text[index]) != std::string::npos;
        escaped.append(isSpecial || text.compare(index, 2, "--") == 0 ? "\\" : "")
            .push_back(text[index]);
    }
    return escaped;
}

void
PrintEntry(const std::string& term, const std::string& text)
{
    std::cout << "\n" << term << "\n   " << Escape(text) << '\n';
}

/// \return each of the names in a list with commas as a literal
std::string
ToLiterals(const std::string& names)
{
    return names.empty() ? "" : "``" + Join(Split(names, ','), "``, ``") + "``";
}

/// Prints a table whose first row is its header.
void
PrintTable(const std::vector<std::vector<std::string>>& rows)
{
    std::cout << "\n.. list-table::\n   :header-rows: 1\n\n";
    for (const std::vector<std::string>& row : rows)
    {
        for (size_t index = 0; index < row.size(); ++index)
        {
            std::cout << (index == 0 ? "   * -" : "     -") << (row[index].empty() ? "" : " ")
                      << row[index] << '\n';
        }
    }
}

template <typename Entry>
void
PrintRegistry(const std::string& heading, const std::string& label)
{
    PrintHeading(heading, '~', label);
    std::vector<std::vector<std::string>> rows{{"Name", "Description"}};
    for (const Entry* entry : Registry<Entry>::GetAll())
    {
        rows.push_back({ToLiterals(entry->name), Escape(entry->summary) + '.'});
    }
    PrintTable(rows);
}

void
PrintAlgorithms()
{
    const std::map<Constraint, std::string> phrases{
        {Constraint::SIZES, "objects of different sizes"},
        {Constraint::NO_ORIGIN, "objects without an origin"},
        {Constraint::COPY_LIMITS, "``--maxCopies``"},
        {Constraint::LATENCY_LIMITS, "``--maxLatency``"},
        {Constraint::LOAD_LIMITS, "``--maxLoad``"},
        {Constraint::BUDGET, "``--budget``"},
        {Constraint::UPDATE_LATENCY_LIMITS, "``--maxUpdateLatency``"},
        {Constraint::COPY_COSTS, "costs of storing and moving copies"},
        {Constraint::LENGTH_WEIGHTS, "``--lengthWeighted``"},
        {Constraint::CACHE_TYPES, "``--cacheTypes``"},
        {Constraint::LINK_LIMITS, "``--maxUtilization``"},
        {Constraint::REACH, "``--reach``, ``--serve``"},
        {Constraint::NEW_CACHES, "``--newCaches``"},
        {Constraint::MIN_COPIES, "``--minCopies``"},
        {Constraint::SURVIVAL, "``--survive``"}};
    PrintHeading("Placement algorithms", '~', "accepted-limits");
    std::vector<std::vector<std::string>> rows{{"Name", "Description", "Guarantee", "It accepts"}};
    for (const Algorithm* algorithm : Registry<Algorithm>::GetAll())
    {
        std::vector<std::string> accepted;
        for (const Constraint constraint : algorithm->honours)
        {
            accepted.push_back(phrases.at(constraint));
        }
        rows.push_back(
            {ToLiterals(algorithm->name),
             Escape(algorithm->summary) + '.',
             algorithm->guarantee.empty() ? "Nothing is proven." : Escape(algorithm->guarantee),
             Join(accepted, ", ")});
    }
    PrintTable(rows);
}

void
PrintRegistries()
{
    PrintHeading("Methods and formats", '-', "registries");
    std::cout << "\n``coopcache list`` prints these too, with those of any plug-in.\n";
    PrintAlgorithms();
    PrintRegistry<Strategy>("Strategies", "strategies");
    PrintRegistry<Policy>("Eviction policies", "policies");
    PrintRegistry<Admission>("Admission rules", "admission-rules");
    PrintRegistry<Predictor>("Predictors", "predictors");
    PrintRegistry<TopologyFormat>("Formats of maps", "map-formats");
    PrintRegistry<TraceFormat>("Formats of traces", "trace-formats");
}

void
PrintResults()
{
    PrintHeading("Summary keys", '-', "summary-keys");
    std::cout << "\nThe summary of a run is one JSON object, which ``--json`` prints and ``--out`` "
                 "stores. "
                 "A key that has no value in a run is null. Keys that end in ``Ms`` are in "
                 "milliseconds, and ratios are fractions, not percentages.\n";
    for (const SummaryKeyGroup& group : GetSummaryKeys())
    {
        PrintHeading(Escape(group.title), '~');
        std::cout << (*group.remark == 0 ? "" : '\n' + Escape(group.remark) + '\n');
        std::vector<std::vector<std::string>> rows{{"Key", "Meaning"}};
        for (const auto& [names, meaning] : group.keys)
        {
            rows.push_back({ToLiterals(names), Escape(meaning)});
        }
        PrintTable(rows);
    }
    PrintHeading("Result files", '-', "result-files");
    std::cout
        << "\nA run writes into ``--out`` those of these files that apply to it. Times are in "
           "seconds, unless the name of the column ends in ``Ms``. A name that a spreadsheet "
           "would take for a formula is written with a leading ``'``, which the program "
           "removes when it reads the file again.\n";
    std::vector<std::vector<std::string>> rows{{"File", "First columns", "Content"}};
    for (const auto& [name, columns, content] : GetResultFiles())
    {
        rows.push_back({ToLiterals(name), ToLiterals(columns), Escape(content)});
    }
    PrintTable(rows);
}

void
PrintOptions()
{
    PrintHeading("Options", '-', "options");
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
    PrintHeading("Options, methods, results and attributes", '=');
    std::cout << "\n:ref:`coop-units` says how quantities are written.\n";
    PrintOptions();
    PrintRegistries();
    PrintResults();
    PrintHeading("Attributes and trace sources", '-', "attributes");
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
