// SPDX-License-Identifier: GPL-2.0-only

// No link may carry more than a share of its rate.

#include "model/placement/search/core/term.h"

namespace ns3::coopcache
{

namespace
{

void
DeclareLinkLimits(CostModel& model)
{
    if (const std::optional<double>& most = model.problem.maxUtilization)
    {
        model.eachLink.limit = std::min(model.eachLink.limit, *most);
        model.suitsSolver = false;
    }
}

const bool g_registered = Registry<TermKind>::Add({"link limits", DeclareLinkLimits});

} // namespace

} // namespace ns3::coopcache
