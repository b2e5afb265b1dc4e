// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_LINE_H
#define COOP_LINE_H

// A problem that is small enough to work out on paper.

#include "instances.h"

namespace ns3::coopcache
{

namespace test
{

/// n0 --1-- n1 --2-- n2 --10-- n3, the origin. Caches at n0 (1 object) and n2 (150 bytes).
inline Problem
MakeLine()
{
    Problem problem = test::MakeNetwork(4, {{0, 1, 1}, {1, 2, 2}, {2, 3, 10}});
    problem.catalog.Add("a", {100, 3});
    problem.catalog.Add("b", {100, 3});
    problem.demand.Add(0, 0, 2);
    problem.demand.Add(1, 0, 3);
    problem.demand.Add(1, 1, 5);
    problem.caches = {{0, {1}}, {2, {150, true}}};
    return problem;
}

inline Plan
MakePlan(const std::vector<Copy>& copies)
{
    Plan plan;
    for (const Copy& copy : copies)
    {
        plan.placement.Add(copy.node, copy.object);
    }
    return plan;
}

} // namespace test

} // namespace ns3::coopcache

#endif // COOP_LINE_H
