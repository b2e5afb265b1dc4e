// SPDX-License-Identifier: GPL-2.0-only

#include "scheduler.h"

#include <algorithm>
#include <cmath>
#include <deque>
#include <set>

namespace ns3::coopcache
{

namespace
{

/// Half of TCP's buffer. No push is planned to need more of it for one round trip.
constexpr double WINDOW = 2 << 20;

/// A push does not start with less than this share of the rate that it would have alone.
constexpr double LEAST_SHARE = 0.01;

/// Holders beyond the nearest few are not tried, other than the origin.
constexpr size_t MOST_HOLDERS = 3;

/// Simulates the pushes as flows. Rates are bytes a second of data on the wire.
class Scheduler
{
  public:
    Scheduler(const Problem& problem,
              const Placement& sources,
              const std::vector<Copy>& copies,
              PushLimits& limits)
        : m_problem(problem),
          m_copies(copies),
          m_limits(limits),
          m_wire(limits.GetWire()),
          m_holders(sources),
          m_free(limits.GetRates())
    {
        for (size_t rank = 0; rank < copies.size(); ++rank)
        {
            const auto [node, object] = copies[rank];
            if (node == problem.catalog[object].origin)
            {
                m_schedule.push_back({0, 0, node, object, node, problem.catalog[object].size});
            }
            else if (ChooseFlow(rank).rate > 0)
            {
                m_queues[node].push_back(rank);
            }
        }
        for (const auto& [node, queue] : m_queues)
        {
            m_heads.insert(queue.front());
        }
    }

    Schedule Run()
    {
        for (StartAll(); !m_ends.empty(); StartAll())
        {
            m_now = m_ends.begin()->first;
            while (!m_ends.empty() && m_ends.begin()->first <= m_now)
            {
                const size_t rank = m_ends.begin()->second;
                m_schedule.push_back(Stop(rank).push);
                m_arriving.emplace(m_now + GetRoundTrip(m_schedule.back()), rank);
            }
            for (; !m_arriving.empty() && m_arriving.begin()->first <= m_now;
                 m_arriving.erase(m_arriving.begin()))
            {
                m_holders.Add(m_copies[m_arriving.begin()->second].node,
                              m_copies[m_arriving.begin()->second].object);
            }
            if (m_flows.empty())
            {
                m_free = m_limits.GetRates(); // without the rounding error so far
            }
            for (const size_t rank : std::set(m_slow))
            {
                SpeedUp(rank);
            }
        }
        std::stable_sort(m_schedule.begin(), m_schedule.end(), [](const auto& a, const auto& b) {
            return a.start < b.start;
        });
        return m_schedule;
    }

  private:
    struct Flow
    {
        ScheduledPush push;
        double rate = 0;
        double alone = 0; //!< The rate that the push would have if no other were running
        double ackRatio = 0;
    };

    double GetRoundTrip(const ScheduledPush& push) const
    {
        return 2e-3 * m_problem.delays(push.node, push.source);
    }

    /// \return the push as it would run from now, on the bandwidth that is free
    Flow MakeFlow(ScheduledPush push)
    {
        const auto& uses = m_limits.GetUses(push.source, push.node);
        if (!uses)
        {
            return {push};
        }
        // The flow may be cut after any whole frame.
        const auto getRatio = [&](uint64_t bytes) {
            return m_wire.GetAckBytes(bytes) / m_wire.GetDataBytes(bytes);
        };
        const double most = WINDOW / GetRoundTrip(push);
        Flow flow{
            push,
            most,
            most,
            std::max(getRatio(push.bytes), getRatio(std::min(push.bytes, m_wire.GetFrameBody())))};
        for (const auto& [limit, isAck] : *uses)
        {
            // On a shared medium, data and acknowledgements count against one limit.
            const bool isShared =
                isAck && std::any_of(uses->begin(), uses->end(), [limit = limit](const auto& use) {
                    return use.limit == limit && !use.isAck;
                });
            const double weight = (isAck ? flow.ackRatio : 1) + (isShared ? 1 : 0);
            flow.rate = std::min(flow.rate, m_free[limit] / weight);
            flow.alone = std::min(flow.alone, m_limits.GetRates()[limit] / weight);
        }
        flow.rate = flow.rate >= LEAST_SHARE * flow.alone ? flow.rate : 0;
        flow.push.start = m_now;
        flow.push.end =
            std::nextafter(m_now + m_wire.GetDataBytes(push.bytes) / flow.rate, INFINITY);
        return flow;
    }

    /// \return the fastest flow that could bring the copy; its rate is 0 if there is none
    Flow ChooseFlow(size_t rank)
    {
        const auto [node, object] = m_copies[rank];
        const auto isNearer = [&, node = node](NodeId a, NodeId b) {
            return m_problem.delays(node, a) < m_problem.delays(node, b);
        };
        const std::vector<NodeId>& holders = m_holders.GetHolders(object);
        std::vector<NodeId> sources(std::min(holders.size(), MOST_HOLDERS));
        std::partial_sort_copy(holders.begin(),
                               holders.end(),
                               sources.begin(),
                               sources.end(),
                               isNearer);
        if (const NodeId origin = m_problem.catalog[object].origin; origin != NO_NODE)
        {
            sources.insert(std::upper_bound(sources.begin(), sources.end(), origin, isNearer),
                           origin);
        }
        Flow best;
        for (const NodeId source : sources)
        {
            const Flow flow =
                MakeFlow({0, 0, node, object, source, m_problem.catalog[object].size});
            if (flow.rate > 1.001 * best.rate)
            {
                best = flow;
            }
        }
        return best;
    }

    void Book(const Flow& flow, double sign)
    {
        for (const auto& [limit, isAck] :
             m_limits.GetUses(flow.push.source, flow.push.node).value())
        {
            m_free[limit] -= sign * flow.rate * (isAck ? flow.ackRatio : 1);
        }
    }

    void Start(size_t rank, const Flow& flow)
    {
        Book(flow, 1);
        m_flows[rank] = flow;
        m_ends.emplace(flow.push.end, rank);
        if (flow.rate < 0.999 * flow.alone)
        {
            m_slow.insert(rank);
        }
    }

    Flow Stop(size_t rank)
    {
        const Flow flow = m_flows.extract(rank).mapped();
        Book(flow, -1);
        m_ends.erase({flow.push.end, rank});
        m_slow.erase(rank);
        return flow;
    }

    /// Cuts a slow flow after its last whole frame, if the rest ends sooner on what is free now.
    void SpeedUp(size_t rank)
    {
        const Flow slow = Stop(rank);
        const uint64_t body = m_wire.GetFrameBody();
        const auto frames = static_cast<uint64_t>(slow.rate * (m_now - slow.push.start) /
                                                  m_wire.GetDataBytes(body));
        ScheduledPush sent = slow.push;
        sent.end = m_now;
        sent.bytes = std::min(frames, (slow.push.bytes - 1) / body) * body;
        ScheduledPush rest = slow.push;
        rest.bytes -= sent.bytes;

        const Flow fast = MakeFlow(rest);
        const bool gains = fast.rate > 1.001 * slow.rate && fast.push.end < slow.push.end;
        if (gains && sent.bytes > 0)
        {
            m_schedule.push_back(sent);
        }
        Start(rank, gains ? fast : slow);
    }

    /// Offers the free bandwidth to the next copy of each cache, in order of value.
    void StartAll()
    {
        for (auto head = m_heads.begin(); head != m_heads.end();)
        {
            const size_t rank = *head;
            const uint32_t limit = m_limits.GetLimitOf(m_copies[rank].node);
            const Flow flow =
                m_free[limit] > 1e-9 * m_limits.GetRates()[limit] ? ChooseFlow(rank) : Flow();
            if (flow.rate > 0)
            {
                Start(rank, flow);
                std::deque<size_t>& queue = m_queues[flow.push.node];
                queue.pop_front();
                m_heads.erase(rank);
                m_heads.insert(queue.begin(), queue.begin() + (queue.empty() ? 0 : 1));
            }
            head = m_heads.upper_bound(rank);
        }
    }

    const Problem& m_problem;
    const std::vector<Copy>& m_copies; //!< The copies to deliver; a copy's index is its rank
    PushLimits& m_limits;
    WireFormat m_wire;
    Placement m_holders;
    std::vector<double> m_free; //!< By limit, the rate that the running pushes leave
    double m_now = 0;
    /// By cache, the ranks of the pushes that have not started.
    std::map<NodeId, std::deque<size_t>> m_queues;
    std::set<size_t> m_heads;       //!< The first rank of each queue
    std::map<size_t, Flow> m_flows; //!< The running pushes, by rank
    std::set<size_t> m_slow;        //!< The ranks of the running pushes that would be faster alone
    std::set<std::pair<double, size_t>> m_ends; //!< The end time and the rank of each running push
    /// Copies that are sent, and when they can be sources.
    std::set<std::pair<double, size_t>> m_arriving;
    Schedule m_schedule;
};

} // namespace

Schedule
MakeSchedule(const Problem& problem,
             const Placement& sources,
             const std::vector<Copy>& copies,
             PushLimits& limits)
{
    return Scheduler(problem, sources, copies, limits).Run();
}

} // namespace ns3::coopcache
