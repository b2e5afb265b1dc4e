// SPDX-License-Identifier: GPL-2.0-only

#include "runner.h"

#include "model/base/deadline.h"
#include "model/base/output-folder.h"
#include "model/base/subprocess.h"
#include "model/base/text.h"
#include "model/base/units.h"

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

/// Removes what killed runs have left beside the study's, even if the study does not repeat them.
void
TidyRuns(const Study& study)
{
    std::error_code problem;
    const std::filesystem::path runs = study.points.at(0).runs.at(0).folder.parent_path();
    for (std::filesystem::directory_iterator run(runs, problem), end; !problem && run != end;
         run.increment(problem))
    {
        OutputFolder::RemoveAbandoned(*run);
    }
}

/// Makes a run in a copy of this process, whose errors go to the run's log.
pid_t
Start(const Run& run, const std::function<void()>& make)
{
    const int log = open(run.GetLog().c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666);
    if (log < 0)
    {
        throw Error(run.GetLog().string() + ": cannot write: " + std::strerror(errno));
    }
    const auto work = [&] {
        try
        {
            make();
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
    const pid_t child = Spawn(work, -1, -1, log);
    close(log);
    return child;
}

} // namespace

size_t
ReadJobs(Options& options)
{
    return options.Find("jobs", ParseCount)
        .value_or(std::max(std::thread::hardware_concurrency(), 1U));
}

size_t
MakeRuns(const Study& study, Options& options, const RunPreparer& prepare)
{
    TidyRuns(study);
    std::vector<const Run*> runs = PrepareRuns(study);
    std::map<const Run*, std::string> traces;
    for (const Run* run : runs)
    {
        traces[run] = SharedTrace::GetKey(*run);
    }
    std::stable_sort(runs.begin(), runs.end(), [&](const Run* a, const Run* b) {
        return traces[a] < traces[b];
    });

    const Deadline clock;
    size_t ended = 0;
    size_t failed = 0;
    const auto showStatus = [&] {
        options.ShowStatus(
            Concat(ended,
                   " of ",
                   Plural(runs.size(), "run"),
                   failed > 0 ? Concat(", ", failed, " failed") : "",
                   ended > 0 ? Concat(", about ",
                                      std::ceil(clock.GetElapsed() / ended * (runs.size() - ended)),
                                      " s left")
                             : ""));
    };
    const auto start = [&](size_t index) {
        showStatus();
        return Start(*runs[index], prepare(*runs[index]));
    };
    RunProcesses(runs.size(), ReadJobs(options), start, [&](size_t index, int status) {
        ++ended;
        if (!runs[index]->IsFinished())
        {
            ++failed;
            std::ofstream(runs[index]->GetLog(), std::ios::app)
                << (WIFSIGNALED(status)
                        ? Concat("ended by a signal: ", strsignal(WTERMSIG(status)), '\n')
                        : "");
        }
        showStatus();
    });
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
