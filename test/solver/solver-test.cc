// SPDX-License-Identifier: GPL-2.0-only

#include "model/solver/assignment.h"
#include "model/solver/linear-program.h"
#include "model/solver/min-cost-flow.h"
#include "test/harness.h"
#include "test/placement/instances.h"

namespace ns3::coopcache
{

namespace
{

/// Covers the edges of a triangle with its corners: three halves, or two whole ones.
LinearProgram
MakeTriangleCover(bool integer)
{
    LinearProgram program;
    for (int corner = 0; corner < 3; ++corner)
    {
        program.AddColumn(1, 1, integer);
        program.AddRow({{corner, 1}, {(corner + 1) % 3, 1}}, LinearProgram::AT_LEAST, 1);
    }
    return program;
}

COOP_TEST("solver", EveryBackEndSolves)
{
    for (const LpSolver* solver : Registry<LpSolver>::GetAll())
    {
        test::SetContext(solver->name);
        const LpSolution relaxed = Minimise(MakeTriangleCover(false), *solver);
        COOP_NEAR(relaxed.bound.value(), 1.5);
        COOP_NEAR(relaxed.values[1], 0.5);
        LinearProgram program = MakeTriangleCover(true);
        COOP_NEAR(program.GetCost(Minimise(program, *solver).values), 2);
        program.AddRow({{0, 1}, {1, 1}, {2, 1}}, LinearProgram::AT_MOST, 1.9);
        COOP_EQUAL(Minimise(program, *solver).status, LpSolution::INFEASIBLE);
        COOP_EQUAL(Minimise({}, *solver).bound.value(), 0);
        COOP_REFUSES(CheckSize(*solver, 1e9, "think again"), "think again");
    }
}

} // namespace

} // namespace ns3::coopcache
