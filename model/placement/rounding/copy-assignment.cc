// SPDX-License-Identifier: GPL-2.0-only

#include "copy-assignment.h"

#include "model/base/text.h"

#include "ns3/coop-error.h"

#include <cmath>

namespace ns3::coopcache
{

CopyAssignment::CopyAssignment(const Problem& problem, uint32_t parts)
    : m_problem(problem),
      m_parts(parts)
{
}

void
CopyAssignment::AddJob(ObjectId object, const std::vector<Option>& options)
{
    const ObjectInfo& info = m_problem.catalog[object];
    AssignmentProblem::Job job{object, {}};
    for (const Option& option : options)
    {
        if (!std::isfinite(option.cost))
        {
            throw Error("rounding needs a route from each client of " +
                        Quote(m_problem.catalog.GetName(object)) +
                        " to each of its servers; add links that connect them");
        }
        job.options.push_back({AssignmentProblem::NO_MACHINE, option.cost, option.share});
        if (option.server && option.server->cache != NO_CACHE)
        {
            job.options.back().machine = option.server->cache;
            job.options.back().size =
                m_problem.caches[option.server->cache].capacity.GetWeight(info.size);
        }
    }
    if (info.maxCopies)
    {
        m_assignment.groupLimits[object] = uint64_t{*info.maxCopies} * m_parts;
    }
    m_assignment.jobs.push_back(std::move(job));
    m_options.push_back(options);
}

std::vector<std::optional<Server>>
CopyAssignment::Solve() const
{
    std::vector<uint64_t> slots;
    for (const Capacity& capacity : SimplifyCapacities(m_problem).first)
    {
        slots.push_back(std::min<uint64_t>(capacity.amount, m_options.size()) * m_parts);
    }
    const auto choices = SizesMatter(m_problem) ? RoundAssignment(m_assignment)
                                                : AssignWithinSlots(m_assignment, slots);
    if (!choices)
    {
        throw Error("the fractional placement that was to be rounded is not feasible; try another "
                    "--relaxation or --solver");
    }
    std::vector<std::optional<Server>> servers;
    for (size_t job = 0; job < choices->size(); ++job)
    {
        servers.push_back(m_options[job][(*choices)[job]].server);
    }
    return servers;
}

Placement
CopyAssignment::SolveForCopies() const
{
    Placement placement;
    const auto servers = Solve();
    for (size_t job = 0; job < servers.size(); ++job)
    {
        if (const auto& server = servers[job]; server && server->cache != NO_CACHE)
        {
            placement.Add(server->node, m_assignment.jobs[job].group);
        }
    }
    return placement;
}

} // namespace ns3::coopcache
