// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_ABORT_ON_ERROR_H
#define COOP_ABORT_ON_ERROR_H

#include "ns3/coop-error.h"
#include "ns3/fatal-error.h"

namespace ns3::coopcache
{

/// Set by a program that catches Error around its simulation, and reports it itself.
inline bool g_catchesErrors = false;

/// Runs a step of the plain layers. Its Error is the user's mistake, and ends the program as ns-3
/// does, unless the program catches it.
template <typename Step>
void
AbortOnError(const Step& step)
{
    try
    {
        step();
    }
    catch (const Error& error)
    {
        if (g_catchesErrors)
        {
            throw;
        }
        NS_FATAL_ERROR("coop-cache: " << error.what());
    }
}

} // namespace ns3::coopcache

#endif // COOP_ABORT_ON_ERROR_H
