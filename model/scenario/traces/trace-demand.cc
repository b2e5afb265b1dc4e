// SPDX-License-Identifier: GPL-2.0-only

// Turns the requests of a trace into mean rates.

#include "model/base/large-tables.h"
#include "model/scenario/chunks.h"
#include "trace.h"

#include "ns3/coop-error.h"

#include <algorithm>
#include <numeric>
#include <utility>

namespace ns3::coopcache
{

namespace
{

/// Counts requests by object and node. It gathers several for each object and sorts them by object,
/// because a Demand is slow to add to in random order.
class Tally
{
  public:
    explicit Tally(const Scenario& scenario)
        : m_ends(scenario.catalog.GetNObjects() + 1),
          m_byNode(scenario.topology.GetNNodes())
    {
        m_waiting.reserve(std::max<size_t>(8 * m_ends.size(), 1 << 16));
    }

    void Add(NodeId node, ObjectId object)
    {
        m_waiting.emplace_back(object, node);
        if (m_waiting.size() == m_waiting.capacity())
        {
            Flush();
        }
    }

    Demand TakeCounts()
    {
        Flush();
        return std::move(m_counts);
    }

  private:
    void Flush()
    {
        std::fill(m_ends.begin(), m_ends.end(), 0);
        for (const auto& [object, node] : m_waiting)
        {
            ++m_ends[object + 1];
        }
        std::partial_sum(m_ends.begin(), m_ends.end(), m_ends.begin());
        m_sorted.resize(m_waiting.size());
        for (const auto& [object, node] : m_waiting)
        {
            m_sorted[m_ends[object]++] = node;
        }
        m_waiting.clear();
        uint32_t start = 0;
        for (ObjectId object = 0; start < m_sorted.size(); start = m_ends[object++])
        {
            for (uint32_t index = start; index < m_ends[object]; ++index)
            {
                ++m_byNode[m_sorted[index]];
            }
            for (uint32_t index = start; index < m_ends[object]; ++index)
            {
                if (const uint32_t count = std::exchange(m_byNode[m_sorted[index]], 0); count > 0)
                {
                    m_counts.Add(m_sorted[index], object, count);
                }
            }
        }
    }

    LargeVector<std::pair<ObjectId, NodeId>> m_waiting; //!< The requests that are not counted yet
    LargeVector<NodeId> m_sorted;   //!< The nodes of the waiting requests, in order of object
    LargeVector<uint32_t> m_ends;   //!< Where each object's nodes end in m_sorted
    std::vector<uint32_t> m_byNode; //!< Scratch space for one object's counts
    Demand m_counts;                //!< The requests that have been counted
};

} // namespace

Demand
MeasureDemand(uint64_t requests, const Scenario& scenario)
{
    const std::unique_ptr<RequestSource> source = ToRequests(OpenTrace(scenario));
    Tally tally(scenario);
    double first = 0;
    double last = 0;
    for (uint64_t count = 0; count < requests; ++count)
    {
        const std::optional<Request> request = source->Next();
        if (!request)
        {
            throw Error(scenario.traceFile + ": has changed while it was read");
        }
        first = count == 0 ? request->time : first;
        last = request->time;
        if (scenario.catalog.GetChunkSize() == 0)
        {
            tally.Add(request->node, request->object);
            continue;
        }
        for (const Piece& piece : ListPieces(scenario.catalog, request->object, source->GetRange()))
        {
            tally.Add(request->node, piece.chunk);
        }
    }
    Demand demand = tally.TakeCounts();
    for (ObjectId object = 0; last > first && object < demand.GetNObjects(); ++object)
    {
        demand.Scale(object, 1 / (last - first));
    }
    return demand;
}

} // namespace ns3::coopcache
