// SPDX-License-Identifier: GPL-2.0-only

#include "progress.h"

#include "model/base/text.h"

#include <atomic>
#include <cmath>
#include <csignal>
#include <iomanip>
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

/// Takes Ctrl-C over from a search's first report to its end.
class InterruptGuard
{
  public:
    InterruptGuard() = default;
    InterruptGuard(const InterruptGuard&) = delete;
    InterruptGuard& operator=(const InterruptGuard&) = delete;

    ~InterruptGuard()
    {
        if (m_isActive)
        {
            std::signal(SIGINT, g_usualHandler);
        }
    }

    void Activate()
    {
        if (!std::exchange(m_isActive, true))
        {
            g_usualHandler = std::signal(SIGINT, Interrupt);
        }
    }

  private:
    bool m_isActive = false;
};

bool
IsTerminal()
{
    static const bool isTerminal = isatty(STDERR_FILENO) != 0;
    return isTerminal;
}

} // namespace

StatusLine::~StatusLine()
{
    std::cerr << (m_isShown ? "\r\033[K" : "");
}

void
StatusLine::Show(const std::string& text)
{
    m_isShown = IsTerminal();
    if (m_isShown)
    {
        std::cerr << "\r\033[K" << ToOneLine(text) << std::flush;
    }
    else if (GetElapsed() >= m_shownAt + 2)
    {
        m_shownAt = GetElapsed();
        std::cerr << ToOneLine(text) << '\n';
    }
}

Solution
SolveInteractively(const Problem& problem, PlanOptions options, OnInterrupt onInterrupt)
{
    const bool keepsPlan = onInterrupt == OnInterrupt::KEEP_PLAN;
    InterruptGuard guard;
    StatusLine status;
    options.progress = [&](const Progress& progress) {
        if (keepsPlan)
        {
            guard.Activate();
        }
        if (IsTerminal() && std::isfinite(progress.cost))
        {
            status.Show(Concat(
                Fixed(progress.seconds, 1),
                " s: cost ",
                std::setprecision(6),
                progress.cost,
                progress.lowerBound > 0
                    ? ", gap " + Fixed(100 * (progress.cost / progress.lowerBound - 1), 3) + "%"
                    : "",
                keepsPlan ? "; Ctrl-C keeps this plan" : ""));
        }
        return g_isInterrupted == 0;
    };
    return Solve(problem, options);
}

} // namespace ns3::coopcache
