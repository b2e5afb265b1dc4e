// SPDX-License-Identifier: GPL-2.0-only

// The coopcache program: chooses a command, and turns errors into one line and exit status 2.

#include "helper/description/ns3-options.h"
#include "helper/description/option-files.h"
#include "helper/run/commands.h"
#include "model/base/output-folder.h"
#include "model/base/text.h"
#include "model/network/parallel/ranks.h"
#include "progress.h"

#include "ns3/coop-error.h"

#include <algorithm>
#include <csignal>
#include <filesystem>
#include <iomanip>
#include <iostream>
#include <thread>
#include <unistd.h>
#include <utility>

using namespace ns3::coopcache;

namespace
{

struct ProgramCommand
{
    std::string name;
    std::string summary;
    std::string example;
    RunResult (*run)(const RunDescription&, const RunObserver&);
};

/// Compares two plans and LRU on Abilene.
RunResult
RunDemo(const RunDescription& given, const RunObserver& observer)
{
    // If the current folder cannot be written to, the results go to a temporary one.
    RunDescription demo{{"algorithm", "auto,local-popularity"},
                        {"objective", "latency"},
                        {"strategy", "lce"},
                        {"capacity", "20,50,100"},
                        {"requests", "1000"},
                        {"warmup", "20000"},
                        {"replications", "3"},
                        {"out",
                         access(".", W_OK) == 0 ? "coopcache-demo"
                                                : (std::filesystem::temp_directory_path() /
                                                   ("coopcache-demo-" + std::to_string(getuid())))
                                                      .string()}};
    const Options options = ReadOptions("demo", given);
    for (const auto& [name, value] : options.GetArguments())
    {
        if (name != "out" && FindSetting(name))
        {
            throw Error("the demo takes no --" + name + "; use 'coopcache compare'");
        }
        demo.Set(name, value);
    }
    std::cout << "The demo compares two plans (auto and local-popularity) with LRU caches "
                 "(lce/lru) on Abilene.\n"
                 "Each of its 11 cities has a cache for 20, 50 or 100 of the 1,000 objects. Times "
                 "run from a request\n"
                 "to its last byte. The latency model predicts the planned ones, and the others "
                 "are measured over TCP.\n"
              << std::endl;
    return RunStudy(demo, observer);
}

const std::vector<ProgramCommand> COMMANDS{
    {"topology",
     "Reads a network, and prints its size, its delays and rates, and what had to be assumed",
     "--topology=abilene",
     [](const auto& description, const auto&) {
         return RunAlone(DescribeTopology, ReadOptions("topology", description));
     }},
    {"plan",
     "Computes which cache should hold which objects, and prints the plan's cost and, if the "
     "algorithm gives one, a lower bound",
     "--topology=abilene --capacity=5 --objects=100 --algorithm=exact --out=results",
     RunPlan},
    {"simulate",
     "Simulates the clients' requests under one plan or strategy, and measures latency, hit ratio "
     "and traffic",
     "--topology=abilene --capacity=100 --fill=push --out=results",
     RunSimulation},
    {"compare",
     "Simulates several algorithms and strategies over lists of values, repeats each run, and "
     "writes a table and a report",
     "--algorithm=auto,greedy --strategy=lce,lcd --capacity=20,50,100 --out=study",
     RunStudy},
    {"size",
     "Finds the least storage, or the least money, that meets targets under one plan or strategy, "
     "and divides it among the sites",
     "--topology=abilene --strategy=lce --atLeast=byteOffload:0.5 --out=sizes",
     RunSizing},
    {"failures",
     "Tries the failure of each cache, link and node at the busiest time, and ranks them",
     "--topology=abilene --capacity=100 --out=failures",
     RunFailures},
    {"list",
     "Lists the algorithms with their guarantees, and the strategies, eviction policies, admission "
     "rules, solvers, built-in topologies and file formats",
     "--json",
     [](const auto& description, const auto&) {
         return RunAlone(ListRegistries, ReadOptions("list", description));
     }},
    {"demo",
     "Compares two plans with LRU caches on the Abilene network. It is also what the program does "
     "without arguments",
     "--RngRun=2",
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
PrintHelp(const ProgramCommand* command)
{
    if (command)
    {
        std::cout << "Usage: coopcache " << command->name << " [--name=value ...]\n"
                  << command->summary << ".\n\n"
                  << "Example: coopcache " << command->name << ' ' << command->example << '\n';
        PrintOptions(command->name == "demo" ? std::vector<Section>()
                                             : ListSections(command->name));
        return;
    }
    std::cout << "Usage: coopcache COMMAND [--name=value ...]\n"
                 "Decides what each cache should hold, and measures what clients then see.\n"
                 "A topology and a capacity are enough: coopcache simulate --topology=abilene "
                 "--capacity=100\n\nCommands:\n";
    for (const ProgramCommand& each : COMMANDS)
    {
        PrintEntry(each.name, each.summary);
    }
    PrintEntry("--version", "Prints the version of the program");
    PrintOptions(ListSections(""));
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

/// \return the exit status
int
RunCommand(const std::vector<std::string>& arguments)
{
    const auto isHelp = [](const std::string& word) {
        return word == "--help" || word == "-h" || word == "help" || word == "--PrintHelp";
    };
    const std::string name = arguments.empty() ? "demo" : arguments.front();
    const auto command =
        std::find_if(COMMANDS.begin(), COMMANDS.end(), [&](const ProgramCommand& each) {
            return each.name == name;
        });
    std::vector<Argument> unchecked;
    for (const std::string& argument : arguments)
    {
        if (const size_t equals = argument.find('=');
            StartsWith(argument, "--") && equals != argument.npos)
        {
            unchecked.emplace_back(argument.substr(2, equals - 2), argument.substr(equals + 1));
        }
    }
    LoadPlugins(name, unchecked);
    if (std::any_of(arguments.begin(), arguments.end(), isHelp))
    {
        PrintHelp(command == COMMANDS.end() ? nullptr : &*command);
        return 0;
    }
    if (std::count(arguments.begin(), arguments.end(), "--version") > 0)
    {
        std::cout << "coopcache " << COOP_CACHE_VERSION << '\n';
        return 0;
    }
    for (const std::string& argument : arguments)
    {
        if (StartsWith(argument, "--Print")) // ns-3 prints what is asked for, and ends the program
        {
            const Argument print = ParseArgument(argument);
            CheckArgument(print);
            ApplyNs3Option(print.first, print.second);
        }
    }
    if (command == COMMANDS.end())
    {
        std::vector<std::string> names(COMMANDS.size());
        std::transform(COMMANDS.begin(),
                       COMMANDS.end(),
                       names.begin(),
                       [](const ProgramCommand& each) { return each.name; });
        throw Error("unknown command " + Quote(name) +
                    (StartsWith(name, "-") ? "; the command comes before the options" : "") +
                    "; choose from " + Join(names, ", "));
    }
    RunDescription description;
    std::transform(arguments.begin() + (arguments.empty() ? 0 : 1),
                   arguments.end(),
                   std::back_inserter(description.options),
                   ParseArgument);
    if (ReadLauncher({"OMPI_COMM_WORLD_SIZE", "PMI_SIZE"}) > 1)
    {
        const Options options = ReadOptions(name, description);
        if (name != "simulate" || options.Peek("engine") != "packet")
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
    StatusLine status;
    const RunResult result = command->run(description, MakeObserver(status, name == "plan"));
    status.Show("");
    for (const std::string& notice : result.notices)
    {
        std::cerr << "note: " << notice << '\n';
    }
    std::cout << result.text;
    return result.GetNumber("failedRuns").value_or(0) > 0 ? 1 : 0;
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
main(int argc, char* argv[])
{
    for (const int signal : {SIGINT, SIGTERM, SIGHUP})
    {
        if (std::signal(signal, EndOnSignal) == SIG_IGN)
        {
            std::signal(signal, SIG_IGN); // as under nohup
        }
    }
    // Only the first rank speaks, unless another fails alone.
    const bool isQuiet = ReadLauncher({"OMPI_COMM_WORLD_RANK", "PMI_RANK"}) > 0;
    for (std::ostream* stream : {&std::cout, &std::cerr, &std::clog})
    {
        stream->setstate(isQuiet ? std::ios::failbit : std::ios::goodbit);
    }
    int status = 0;
    std::string complaint;
    try
    {
        status = RunCommand({argv + 1, argv + argc});
        complaint = isQuiet || std::cout.flush() ? "" : "cannot write to standard output";
    }
    catch (const Error& error)
    {
        complaint = error.what();
    }
    catch (const std::bad_alloc&)
    {
        complaint = "out of memory";
    }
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
