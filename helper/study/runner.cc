// SPDX-License-Identifier: GPL-2.0-only

#include "runner.h"

#include "helper/description/option-files.h"
#include "helper/run/commands.h"
#include "model/base/deadline.h"
#include "model/base/subprocess.h"
#include "model/base/text.h"

#include <cmath>
#include <cstring>
#include <fcntl.h>
#include <fstream>
#include <iostream>
#include <sys/wait.h>
#include <thread>
#include <unistd.h>

namespace ns3::coopcache
{

namespace
{

/// \return the runs that are not finished, once there is a folder for their logs
std::vector<const Run*>
PrepareRuns(const Study& study)
{
    std::vector<const Run*> runs;
    std::set<std::filesystem::path> folders; // two files with one content give one run
    for (const Point& point : study.points)
    {
        for (const Run& run : point.runs)
        {
            if (!run.IsFinished() && folders.insert(run.folder).second)
            {
                runs.push_back(&run);
            }
        }
    }
    std::error_code problem;
    if (!runs.empty() &&
        !std::filesystem::create_directories(runs[0]->folder.parent_path(), problem) && problem)
    {
        throw Error(runs[0]->folder.parent_path().string() +
                    ": cannot make the folder: " + problem.message());
    }
    return runs;
}

/// Makes a run in a copy of this process, which has the trace already.
pid_t
Start(const Run& run, const std::shared_ptr<const TraceSurvey>& survey)
{
    const int log = open(run.GetLog().c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666);
    if (log < 0)
    {
        throw Error(run.GetLog().string() + ": cannot write: " + std::strerror(errno));
    }
    const std::vector<std::string> command = run.GetCommand();
    const auto simulate = [&] {
        try
        {
            RunDescription description;
            std::transform(command.begin() + 2,
                           command.end(),
                           std::back_inserter(description.options),
                           ParseArgument);
            Options options = ReadOptions("simulate", description);
            options.traceSurvey = survey;
            for (const std::string& notice : RunAlone(Simulate, options).notices)
            {
                std::cerr << "note: " << notice << '\n';
            }
            return 0;
        }
        catch (const Error& error)
        {
            std::cerr << "coopcache: " << ToOneLine(error.what()) << '\n';
        }
        catch (const std::bad_alloc&)
        {
            std::cerr << "coopcache: out of memory\n";
        }
        return 2;
    };
    const pid_t child = Spawn(simulate, -1, -1, log);
    close(log);
    return child;
}

/// Waits for one of these processes to end. A script may have others, which are left to it.
/// \return its id and its status
std::pair<pid_t, int>
AwaitAny(const std::map<pid_t, const Run*>& running)
{
    while (true)
    {
        for (const auto& [child, run] : running)
        {
            if (int status = 0; waitpid(child, &status, WNOHANG) != 0)
            {
                return {child, status};
            }
        }
        std::this_thread::sleep_for(std::chrono::milliseconds(1));
    }
}

} // namespace

size_t
MakeRuns(const Study& study, size_t jobs, SharedTrace& trace, const Options& options)
{
    std::map<std::string, std::vector<const Run*>> byTrace;
    for (const Run* run : PrepareRuns(study))
    {
        byTrace[SharedTrace::GetKey(*run)].push_back(run);
    }
    std::vector<const Run*> runs;
    for (const auto& [key, group] : byTrace)
    {
        runs.insert(runs.end(), group.begin(), group.end());
    }
    const Deadline clock;
    size_t failed = 0;
    std::map<pid_t, const Run*> running;
    for (size_t started = 0; started < runs.size() || !running.empty();)
    {
        for (; started < runs.size() && running.size() < jobs; ++started)
        {
            running[Start(*runs[started], trace.Get(*runs[started]))] = runs[started];
        }
        const size_t ended = started - running.size();
        options.ShowStatus(
            Concat(ended,
                   " of ",
                   Plural(runs.size(), "run"),
                   failed > 0 ? Concat(", ", failed, " failed") : "",
                   ended > 0 ? Concat(", about ",
                                      std::ceil(clock.GetElapsed() / ended * (runs.size() - ended)),
                                      " s left")
                             : ""));

        const auto [child, status] = AwaitAny(running);
        if (const auto run = running.extract(child); run && !run.mapped()->IsFinished())
        {
            ++failed;
            std::ofstream(run.mapped()->GetLog(), std::ios::app)
                << (WIFSIGNALED(status)
                        ? Concat("ended by a signal: ", strsignal(WTERMSIG(status)), '\n')
                        : "");
        }
    }
    return runs.size();
}

std::string
ListCommands(const Study& study)
{
    std::string lines;
    for (const Run* run : PrepareRuns(study))
    {
        lines += ToShell(run->GetCommand()) + " 2>" + ToShell({run->GetLog()}) + '\n';
    }
    return lines;
}

std::string
ExplainFailure(const Run& run)
{
    std::ifstream log(run.GetLog());
    std::string reason = log ? "it has not finished" : "it has not been run";
    for (std::string line; std::getline(log, line);)
    {
        reason = line.empty()
                     ? reason
                     : line.substr(StartsWith(line, "coopcache: ") ? line.find(' ') + 1 : 0);
    }
    return reason;
}

} // namespace ns3::coopcache
