// SPDX-License-Identifier: GPL-2.0-only

#include "progress.h"

#include "model/scenario/text.h"

#include <atomic>
#include <cmath>
#include <csignal>
#include <iostream>
#include <unistd.h>
#include <utility>

namespace ns3::coopcache
{

namespace
{

volatile std::sig_atomic_t g_isInterrupted = 0;
std::atomic<void (*)(int)> g_usualHandler;

void
Interrupt(int signal)
{
    g_isInterrupted = 1;
    std::signal(signal, g_usualHandler); // so that a second one ends the program
}

/// Takes Ctrl-C over while a search reports, and leaves the terminal's line as it was.
class Watcher
{
  public:
    Watcher() = default;
    Watcher(const Watcher&) = delete;
    Watcher& operator=(const Watcher&) = delete;

    ~Watcher()
    {
        if (m_isWatching)
        {
            std::signal(SIGINT, g_usualHandler);
            std::cerr << (m_isTerminal ? "\r\033[K" : "");
        }
    }

    bool Report(const Progress& progress)
    {
        if (!std::exchange(m_isWatching, true))
        {
            g_usualHandler = std::signal(SIGINT, Interrupt);
        }
        if (m_isTerminal && std::isfinite(progress.cost))
        {
            std::cerr << "\r\033[K" << Fixed(progress.seconds, 1) << " s: cost " << progress.cost
                      << (progress.lowerBound > 0
                              ? ", gap " +
                                    Fixed(100 * (progress.cost / progress.lowerBound - 1), 3) + "%"
                              : "")
                      << "; Ctrl-C keeps this plan" << std::flush;
        }
        return g_isInterrupted == 0;
    }

  private:
    bool m_isTerminal = isatty(STDERR_FILENO) != 0;
    bool m_isWatching = false;
};

} // namespace

Solution
SolveInteractively(const Problem& problem, PlanOptions options)
{
    Watcher watcher;
    options.progress = [&](const Progress& progress) { return watcher.Report(progress); };
    return Solve(problem, options);
}

} // namespace ns3::coopcache
