// SPDX-License-Identifier: GPL-2.0-only

// Optima from Beasley's OR-Library.

#include "model/base/units.h"
#include "model/scenario/files/table-reader.h"
#include "test/harness.h"
#include "test/placement/instances.h"

#include <fstream>

namespace ns3::coopcache
{

namespace
{

/// Solves each instance of the folder whose name passes, and compares with the published optimum.
void
CheckOptima(const std::string& folder,
            size_t count,
            const std::function<bool(const std::string&)>& isWanted,
            const std::function<Problem(std::istream&)>& read)
{
    const std::string path = test::GetDataFolder() + "/" + folder + "/";

    size_t solved = 0;
    for (TableReader table(path + "optima.csv", {{"name", "optimum"}}); table.Next();)
    {
        const std::string name(table.Require("name"));
        if (isWanted(name))
        {
            test::SetContext(name);
            std::ifstream file(path + name + ".txt");
            const Solution solution = Solve(read(file), {"exact"});
            COOP_WITHIN(solution.evaluation.cost, table.Get("optimum", ParseNumber), 2e-8);
            COOP_CHECK(solution.evaluation.violations.empty() && solution.GetGap() == 0);
            ++solved;
        }
    }
    COOP_EQUAL(solved, count);
}

Problem
ReadMedians(std::istream& file)
{
    uint32_t nodes = 0;
    uint32_t edges = 0;
    uint32_t medians = 0;
    file >> nodes >> edges >> medians;
    std::map<std::pair<NodeId, NodeId>, double> lengths; // of repeated edges, the last counts
    for (Link link; file >> link.a >> link.b >> link.delayMs;)
    {
        lengths[std::minmax(link.a, link.b)] = link.delayMs;
    }
    std::vector<Link> links;
    links.reserve(lengths.size());
    for (const auto& [ends, length] : lengths)
    {
        links.push_back({ends.first - 1, ends.second - 1, length});
    }
    Problem problem = test::MakeNetwork(nodes, links);
    problem.catalog.Add("a", {1, NO_NODE, medians});
    for (NodeId node = 0; node < nodes; ++node)
    {
        problem.demand.Add(node, 0, 1);
        problem.caches.push_back({node, {1}});
    }
    return problem;
}

Problem
ReadWarehouses(std::istream& file)
{
    uint32_t sites = 0;
    uint32_t clients = 0;
    file >> sites >> clients;
    Problem problem = test::MakeNetwork(sites + clients, {});
    problem.catalog = Catalog(1, 1);
    std::string ignored;
    for (NodeId site = 0; site < sites; ++site)
    {
        file >> ignored >> problem.storageCosts[{site, 0}];
        problem.caches.push_back({site, {1}});
    }
    for (NodeId client = sites; client < sites + clients; ++client)
    {
        file >> ignored;
        problem.demand.Add(client, 0, 1);
        for (NodeId site = 0; site < sites; ++site)
        {
            double cost = -1;
            file >> cost;
            problem.delays.Set(client, site, cost);
        }
    }
    return problem;
}

COOP_DATA_TEST("published", ExactSolvesPmed1To5)
{
    CheckOptima(
        "orlib-pmed",
        5,
        [](const std::string& name) { return name.size() == 5 && name <= "pmed5"; },
        ReadMedians);
}

COOP_DATA_TEST("published", TheBestNewCachesAreTheMediansOfPmed1To6)
{
    const std::string path = test::GetDataFolder() + "/orlib-pmed/";
    for (TableReader table(path + "optima.csv", {{"name", "optimum"}}); table.Next();)
    {
        const std::string name(table.Require("name"));
        if (name.size() == 5)
        {
            test::SetContext(name);
            std::ifstream file(path + name + ".txt");
            Problem problem = ReadMedians(file);
            problem.newCaches = std::exchange(problem.catalog[0].maxCopies, std::nullopt);
            const Solution solution = Solve(problem);
            const double optimum = table.Get("optimum", ParseNumber);
            COOP_CHECK(solution.evaluation.violations.empty());
            COOP_AT_MOST(solution.plan.lowerBound.value(), optimum);
            COOP_AT_MOST(0.98 * optimum, solution.plan.lowerBound.value());
            COOP_AT_MOST(solution.evaluation.cost, 1.005 * optimum);
        }
    }
}

COOP_DATA_TEST("published", AutoComesWithinAFifthOfAPercentOfEachPmed)
{
    const std::string path = test::GetDataFolder() + "/orlib-pmed/";
    for (TableReader table(path + "optima.csv", {{"name", "optimum"}}); table.Next();)
    {
        test::SetContext(std::string(table.Require("name")));
        std::ifstream file(path + std::string(table.Require("name")) + ".txt");
        const Solution solution = Solve(ReadMedians(file));
        COOP_AT_MOST(solution.plan.lowerBound.value(), table.Get("optimum", ParseNumber));
        COOP_AT_MOST(solution.evaluation.cost, 1.002 * table.Get("optimum", ParseNumber));
    }
}

COOP_DATA_TEST("published", ExactSolvesTheWarehouseProblems)
{
    CheckOptima(
        "orlib-uncap",
        6,
        [](const std::string&) { return true; },
        ReadWarehouses);
}

} // namespace

} // namespace ns3::coopcache
