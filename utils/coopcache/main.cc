// SPDX-License-Identifier: GPL-2.0-only

// The coopcache program: chooses a command, and turns errors into one line and exit status 2.

#include "commands.h"
#include "model/base/output-folder.h"
#include "model/base/text.h"
#include "model/network/parallel/ranks.h"
#include "model/network/support/abort-on-error.h"
#include "option-files.h"

#include "ns3/coop-error.h"
#include "ns3/simulator.h"

#include <algorithm>
#include <csignal>
#include <iomanip>
#include <iostream>
#include <thread>
#include <utility>

using namespace ns3::coopcache;

namespace
{

struct Command
{
    std::string name;
    std::string summary;
    std::string example;
    std::vector<Section> sections;
    void (*run)(Options&);
};

/// \return the sections of the help from the first to `last`, and the section on output
std::vector<Section>
ListSections(Section last)
{
    std::vector<Section> sections;
    while (sections.empty() || sections.back() != last)
    {
        sections.push_back(static_cast<Section>(sections.size()));
    }
    sections.push_back(Section::OUTPUT);
    return sections;
}

const std::vector<Command> COMMANDS{
    {"topology",
     "Reads a network, and prints its size, its delays and rates, and what had to be assumed",
     "--topology=abilene",
     ListSections(Section::NETWORK),
     RunTopology},
    {"plan",
     "Computes which cache should hold which objects, and prints the plan's cost and, if the "
     "algorithm gives one, a lower bound",
     "--topology=abilene --capacity=5 --objects=100 --algorithm=exact --out=results",
     ListSections(Section::ALGORITHMS),
     RunPlan},
    {"simulate",
     "Simulates the clients' requests under one plan or strategy, and measures latency, hit ratio "
     "and traffic",
     "--topology=abilene --capacity=100 --fill=push --out=results",
     ListSections(Section::CHANGE),
     RunSimulate},
    {"compare",
     "Simulates several algorithms and strategies over lists of values, repeats each run, and "
     "writes a table and a report",
     "--algorithm=auto,greedy --strategy=lce,lcd --capacity=20,50,100 --out=study",
     ListSections(Section::STUDY),
     RunCompare},
    {"list",
     "Lists the algorithms with their guarantees, and the strategies, eviction policies, admission "
     "rules, solvers, built-in topologies and file formats",
     "--json",
     {Section::OUTPUT},
     RunList},
    {"demo",
     "Compares two plans with LRU caches on the Abilene network. It is also what the program does "
     "without arguments",
     "--RngRun=2",
     {},
     RunDemo},
};

/// Prints a label, and text that wraps to the right of it.
void
PrintEntry(const std::string& label, const std::string& text)
{
    constexpr size_t indent = 26;
    constexpr size_t width = 100;
    std::string margin = Concat("  ", std::left, std::setw(indent - 2), label);
    for (const std::string& line : Wrap(text, width - indent - 1))
    {
        std::cout << std::exchange(margin, std::string(indent, ' ')) << ' ' << line << '\n';
    }
}

void
PrintOptions(const std::vector<Section>& sections)
{
    for (const Section section : sections)
    {
        std::cout << '\n' << GetHeading(section) << ":\n";
        for (const Setting& option : GetOptions())
        {
            if (option.section == section)
            {
                const bool isSwitch = option.placeholder.empty();
                PrintEntry("--" + option.name + (isSwitch ? "" : "=" + option.placeholder),
                           option.help + (isSwitch || option.fallback.empty()
                                              ? ""
                                              : " [" + option.fallback + "]"));
            }
        }
    }
    std::cout << "\nTimes take units (20s, 34ms); a bare number is seconds, but a bare delay is "
                 "milliseconds.\n"
                 "ns-3's own options work too, such as --RngRun=3 and "
                 "--ns3::TcpSocket::SegmentSize=1200.\n";
}

void
PrintHelp(const Command* command)
{
    if (command)
    {
        std::cout << "Usage: coopcache " << command->name << " [--name=value ...]\n"
                  << command->summary << ".\n\n"
                  << "Example: coopcache " << command->name << ' ' << command->example << '\n';
        PrintOptions(command->sections);
        return;
    }
    std::cout << "Usage: coopcache COMMAND [--name=value ...]\n"
                 "Decides what each cache should hold, and measures what clients then see.\n"
                 "A topology and a capacity are enough: coopcache simulate --topology=abilene "
                 "--capacity=100\n\nCommands:\n";
    for (const Command& each : COMMANDS)
    {
        PrintEntry(each.name, each.summary);
    }
    PrintEntry("--version", "Prints the version of the program");
    PrintOptions(ListSections(Section::STUDY));
}

/// \return the number in the first of these variables that an MPI launcher has set, or 0
long
ReadLauncher(std::initializer_list<const char*> variables)
{
    for (const char* variable : variables)
    {
        if (const char* value = std::getenv(variable))
        {
            return std::strtol(value, nullptr, 10);
        }
    }
    return 0;
}

void
RunCommand(const std::vector<std::string>& arguments,
           const std::shared_ptr<const TraceSurvey>& survey)
{
    const auto isHelp = [](const std::string& word) {
        return word == "--help" || word == "-h" || word == "help" || word == "--PrintHelp";
    };
    const std::string name = arguments.empty() ? "demo" : arguments.front();
    const auto command = std::find_if(COMMANDS.begin(), COMMANDS.end(), [&](const Command& each) {
        return each.name == name;
    });
    if (std::any_of(arguments.begin(), arguments.end(), isHelp))
    {
        PrintHelp(command == COMMANDS.end() ? nullptr : &*command);
        return;
    }
    if (std::count(arguments.begin(), arguments.end(), "--version") > 0)
    {
        std::cout << "coopcache " << COOP_CACHE_VERSION << '\n';
        return;
    }
    if (StartsWith(name, "--Print")) // ns-3 prints what is asked for, and ends the program
    {
        CheckArgument(ParseArgument(name));
    }
    if (command == COMMANDS.end())
    {
        std::vector<std::string> names(COMMANDS.size());
        std::transform(COMMANDS.begin(), COMMANDS.end(), names.begin(), [](const Command& each) {
            return each.name;
        });
        throw Error("unknown command " + Quote(name) +
                    (StartsWith(name, "-") ? "; the command comes before the options" : "") +
                    "; choose from " + Join(names, ", "));
    }
    Options options =
        ReadOptions(name, {arguments.begin() + (arguments.empty() ? 0 : 1), arguments.end()});
    if (ReadLauncher({"OMPI_COMM_WORLD_SIZE", "PMI_SIZE"}) > 1)
    {
        if (name != "simulate" || options.Get("engine") != "packet")
        {
            throw Error("only 'simulate' at packet level runs on several ranks; start any other "
                        "command or engine without MPI");
        }
        if (options.IsGiven("hindsight"))
        {
            throw Error("--hindsight makes a second run, and so cannot run on several ranks");
        }
        Ranks::Enable();
    }
    options.traceSurvey = survey;
    command->run(options);
}

/// Ends the program as the signal would, without leaving half-written files.
void
EndOnSignal(int signal)
{
    OutputFolder::RemoveUnfinished();
    std::signal(signal, SIG_DFL);
    std::raise(signal);
}

} // namespace

int
ns3::coopcache::RunAndReport(const std::vector<std::string>& arguments,
                             const std::shared_ptr<const TraceSurvey>& survey)
{
    // Only the first rank speaks, unless another fails alone.
    const bool isQuiet = ReadLauncher({"OMPI_COMM_WORLD_RANK", "PMI_RANK"}) > 0;
    for (std::ostream* stream : {&std::cout, &std::cerr, &std::clog})
    {
        stream->setstate(isQuiet ? std::ios::failbit : std::ios::goodbit);
    }
    g_catchesErrors = true;
    int status = 0;
    std::string complaint;
    try
    {
        RunCommand(arguments, survey);
        complaint = isQuiet || std::cout.flush() ? "" : "cannot write to standard output";
    }
    catch (const PartialFailure&)
    {
        status = 1;
    }
    catch (const Error& error)
    {
        complaint = error.what();
    }
    catch (const std::bad_alloc&)
    {
        complaint = "out of memory";
    }
    ns3::Simulator::Destroy();
    if (complaint.empty())
    {
        Ranks::Disable();
        return status;
    }
    if (isQuiet)
    {
        std::this_thread::sleep_for(
            std::chrono::seconds(3)); // in which the launcher ends it, if the first has failed too
        std::cerr.clear();
    }
    std::cerr << "coopcache: " << ToOneLine(complaint) << '\n';
    return 2;
}

int
main(int argc, char* argv[])
{
    for (const int signal : {SIGINT, SIGTERM, SIGHUP})
    {
        if (std::signal(signal, EndOnSignal) == SIG_IGN)
        {
            std::signal(signal, SIG_IGN); // as under nohup
        }
    }
    return RunAndReport({argv + 1, argv + argc}, nullptr);
}
