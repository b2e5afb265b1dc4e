// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_ABORT_ON_ERROR_H
#define COOP_ABORT_ON_ERROR_H

#include "ns3/coop-error.h"
#include "ns3/fatal-error.h"

namespace ns3::coopcache
{

/// Set by a program that catches Error around its simulation, and reports it itself.
inline bool g_catchesErrors = false;

/// Runs code that may throw Error, which reports a mistake of the user's. The error ends the
/// program with NS_FATAL_ERROR, as is usual in ns-3, unless g_catchesErrors is set.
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
