// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_INTERRUPTION_H
#define COOP_INTERRUPTION_H

#include <exception>

namespace ns3::coopcache
{

/// Ends a run early. It is no Error, so nothing takes it for a mistake that it can work around.
struct Interruption : std::exception
{
};

/// A host of runs, such as Python, may set this. Any thread calls it, and often. Once it has
/// returned true, it must go on doing so until the run has ended.
inline bool (*g_wantsInterruption)() = nullptr;

/// \return whether the run is to end early
inline bool
IsInterrupted()
{
    return g_wantsInterruption != nullptr && g_wantsInterruption();
}

/// \throws Interruption if the run is to end early
inline void
EndIfInterrupted()
{
    if (IsInterrupted())
    {
        throw Interruption();
    }
}

} // namespace ns3::coopcache

#endif // COOP_INTERRUPTION_H
