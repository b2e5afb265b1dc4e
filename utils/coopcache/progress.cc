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
    if (IsTerminal() && (std::exchange(m_isShown, !text.empty()) || m_isShown))
    {
        std::cerr << "\r\033[K" << ToOneLine(text) << std::flush;
    }
    else if (!text.empty() && m_clock.GetElapsed() >= m_shownAt + 2)
    {
        m_shownAt = m_clock.GetElapsed();
        std::cerr << ToOneLine(text) << '\n';
    }
}

RunObserver
MakeObserver(StatusLine& status, bool keepsPlan)
{
    const auto onSearch = [&status, keepsPlan](const Progress& progress) {
        // An algorithm that reports no progress has no plan to keep.
        if (static bool isTaken = false; keepsPlan && !std::exchange(isTaken, true))
        {
            g_usualHandler = std::signal(SIGINT, Interrupt);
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
    return {[&status](const std::string& text) { status.Show(text); }, onSearch};
}

} // namespace ns3::coopcache
