// SPDX-License-Identifier: GPL-2.0-only

// The cost of a request is its one-way delay.

#include "model/placement/search/core/term.h"

namespace ns3::coopcache
{

namespace
{

void
DeclareDelay(CostModel& model)
{
    model.countsDelay = model.goal.hasCosts && model.goal.measure == TimeMeasure::DELAY;
}

const bool g_registered = Registry<TermKind>::Add({"delay", DeclareDelay});

} // namespace

} // namespace ns3::coopcache
