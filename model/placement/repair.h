// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_REPAIR_H
#define COOP_REPAIR_H

#include "model/base/deadline.h"

#include "ns3/coop-plan.h"

namespace ns3::coopcache
{

/// \return whether the plan breaks a limit other than one on the clients' latency, which no repair
/// mends
bool NeedsRepair(const Evaluation& evaluation);

/**
 * Keeps the most useful of the plan's copies that fit, moves an object's last copy if it must, and
 * routes the requests within the load limits. The result has no guarantee.
 *
 * \throws Error if it cannot make the plan fit
 */
Plan Repair(const Problem& problem,
            const Plan& plan,
            const Evaluation& evaluation,
            const Deadline& deadline = {});

} // namespace ns3::coopcache

#endif // COOP_REPAIR_H
