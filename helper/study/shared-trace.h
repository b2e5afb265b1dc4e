// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_SHARED_TRACE_H
#define COOP_SHARED_TRACE_H

#include "study.h"

namespace ns3::coopcache
{

/// Reads a trace once for all the runs that replay it in the same way.
class SharedTrace
{
  public:
    /// \return the run's options that can change how its trace is read; empty if it has no trace
    static std::string GetKey(const Run& run);

    /// \return the survey of the run's trace, which is read unless the previous run had the same.
    /// It is null without a trace, and for bad input, which the run then reports itself.
    /// \throws Error if the trace of the previous run has changed since it was read
    std::shared_ptr<const TraceSurvey> Get(const Run& run);

  private:
    std::string m_key;                           //!< The key of the previous run
    std::shared_ptr<const TraceSurvey> m_survey; //!< The survey of its trace
};

} // namespace ns3::coopcache

#endif // COOP_SHARED_TRACE_H
