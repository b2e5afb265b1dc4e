// SPDX-License-Identifier: GPL-2.0-only

#include "runner.h"

#include "model/base/subprocess.h"
#include "model/base/text.h"
#include "utils/coopcache/commands.h"
#include "utils/coopcache/progress.h"

#include <cmath>
#include <cstring>
#include <fcntl.h>
#include <fstream>
#include <iostream>
#include <sys/wait.h>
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
        return RunAndReport({command.begin() + 1, command.end()}, survey);
    };
    const pid_t child = Spawn(simulate, -1, -1, log);
    close(log);
    return child;
}

} // namespace

size_t
MakeRuns(const Study& study, size_t jobs, SharedTrace& trace)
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
    StatusLine progress;
    size_t failed = 0;
    std::map<pid_t, const Run*> running;
    for (size_t started = 0; started < runs.size() || !running.empty();)
    {
        for (; started < runs.size() && running.size() < jobs; ++started)
        {
            running[Start(*runs[started], trace.Get(*runs[started]))] = runs[started];
        }
        const size_t ended = started - running.size();
        progress.Show(Concat(
            ended,
            " of ",
            Plural(runs.size(), "run"),
            failed > 0 ? Concat(", ", failed, " failed") : "",
            ended > 0 ? Concat(", about ",
                               std::ceil(progress.GetElapsed() / ended * (runs.size() - ended)),
                               " s left")
                      : ""));

        int status = 0;
        const pid_t child = wait(&status);
        if (child < 0 && errno != EINTR)
        {
            throw Error(std::string("cannot wait for a run: ") + std::strerror(errno));
        }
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

void
PrintRuns(const Study& study)
{
    for (const Run* run : PrepareRuns(study))
    {
        std::cout << ToShell(run->GetCommand()) << " 2>" << ToShell({run->GetLog()}) << '\n';
    }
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
