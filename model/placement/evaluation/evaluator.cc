// SPDX-License-Identifier: GPL-2.0-only

#include "limits.h"
#include "model/base/text.h"
#include "model/placement/queries.h"
#include "objectives.h"
#include "traffic.h"
#include "worst-failure.h"

#include "ns3/coop-error.h"
#include "ns3/coop-plan.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

namespace ns3::coopcache
{

namespace
{

/// Shares come from floating-point solvers.
constexpr double TOLERANCE = 1e-6;

/// Objects that their origin serves alike are added up first, if there are at least this many.
constexpr ObjectId LONG_TAIL = 10'000;

class Evaluator
{
  public:
    /// Requests find their nearest copy by `routing`, and all else goes by the problem's delays.
    Evaluator(const Problem& problem, const DelayMatrix& routing, const Plan& plan)
        : m_problem(problem),
          m_routing(routing),
          m_plan(plan),
          m_traffic(problem),
          m_cacheAt(problem.nodes.size(), nullptr),
          m_assignments(problem.catalog.GetNObjects())
    {
        m_result.caches.resize(problem.caches.size());
        for (size_t cache = 0; cache < problem.caches.size(); ++cache)
        {
            m_cacheAt[problem.caches[cache].node] = &m_result.caches[cache];
        }
        for (const Copy& copy : plan.placement.GetCopies())
        {
            Store(copy);
        }
        for (const Assignment& assignment : plan.assignments)
        {
            if (assignment.object < m_assignments.size())
            {
                m_assignments[assignment.object].emplace(assignment.client, &assignment);
            }
        }
    }

    Evaluation Run()
    {
        for (ObjectId object = 0; object < m_problem.catalog.GetNObjects();)
        {
            const ObjectId end = FindEndOfTail(object);
            if (end - object >= LONG_TAIL && ServeTail(object, end))
            {
                object = end;
            }
            for (; object < end; ++object)
            {
                ServeObject(object);
            }
        }
        const double latency = m_traffic.Predict(m_result);
        if (m_plan.measure == TimeMeasure::LATENCY && std::isfinite(m_weightedAccess))
        {
            m_weightedAccess = latency;
        }
        m_result.moveCost = CostMoves(m_problem, m_placement);
        m_result.updateCost = CostDirectUpdates(m_problem, m_placement); // unless it has trees
        try
        {
            SetLimits(m_problem, m_plan, m_result);
            CheckLimits(m_problem, m_result);
            m_result.cost = AddUp();
        }
        catch (const Error& error)
        {
            Complain(Violation::MALFORMED, error.what());
            m_result.cost = INFINITY;
        }
        if (const double total = m_problem.demand.GetTotal(); total > 0)
        {
            m_result.meanDelayMs = m_result.accessCost / total;
            m_result.hitRatio = m_hitRate / total;
        }

        return m_result;
    }

  private:
    template <typename... Parts>
    void Complain(Violation::Kind kind, const Parts&... parts)
    {
        m_result.violations.push_back({kind, Concat(parts...)});
    }

    std::string NameNode(NodeId node) const
    {
        return Quote(m_problem.nodes[node]);
    }

    std::string NameObject(ObjectId object) const
    {
        return Quote(m_problem.catalog.GetName(object));
    }

    void Store(const Copy& copy)
    {
        if (copy.node >= m_cacheAt.size() || !m_cacheAt[copy.node] ||
            copy.object >= m_problem.catalog.GetNObjects())
        {
            Complain(Violation::MALFORMED,
                     "the copy of object ",
                     copy.object,
                     " at node ",
                     copy.node,
                     " names an unknown object, or a node without a cache");
            return;
        }
        m_placement.Add(copy.node, copy.object);
        ++m_cacheAt[copy.node]->objects;
        m_cacheAt[copy.node]->bytes += m_problem.catalog[copy.object].size;
        m_result.storageCost += m_problem.GetStorageCost(copy.node, copy.object);

        const auto& limit = m_problem.catalog[copy.object].maxUpdateLatencyMs;
        const NodeId writer = limit ? m_problem.GetWriter(copy.object) : NO_NODE;
        if (writer != NO_NODE && m_problem.delays(copy.node, writer) > *limit * (1 + 1e-9))
        {
            Complain(Violation::UPDATE_LATENCY,
                     "the copy of ",
                     NameObject(copy.object),
                     " at ",
                     NameNode(copy.node),
                     " is ",
                     m_problem.delays(copy.node, writer),
                     " ms from the object's writer, and the limit (maxUpdateLatency) is ",
                     *limit,
                     " ms");
        }
    }

    bool MayUse(NodeId client, NodeId cache, ObjectId object) const
    {
        return !m_problem.mayUse ||
               m_problem.mayUse(client, cache, m_problem.catalog[object].origin);
    }

    /// \return the nearest copy that the client may use: at equal delay the client's own, then the
    /// first cache, then the origin
    NodeId FindNearest(NodeId client, ObjectId object) const
    {
        NodeId nearest = NO_NODE;
        double least = INFINITY;
        for (const NodeId holder : m_placement.GetHolders(object))
        {
            const double delay = m_routing(client, holder);
            if ((delay < least || (delay == least && holder == client)) &&
                MayUse(client, holder, object))
            {
                nearest = holder;
                least = delay;
            }
        }
        const NodeId origin = m_problem.catalog[object].origin;
        return origin != NO_NODE && m_routing(client, origin) < least ? origin : nearest;
    }

    /// \return the delay at which the server serves that many of the client's requests a second
    double Serve(NodeId client, ObjectId object, NodeId server, double rate, bool isAssigned)
    {
        const double delay = server == NO_NODE ? INFINITY : m_problem.delays(client, server);
        m_result.accessCost += rate * delay;
        m_weightedAccess += rate * delay * WeighLength(m_problem, object);
        const bool isCache = m_placement.Has(server, object) && MayUse(client, server, object);
        if (isCache)
        {
            m_cacheAt[server]->load += rate;
            m_hitRate += rate;
        }
        if (std::isfinite(delay))
        {
            m_traffic.Add({client, server, isCache, isAssigned, IsLarge(object)}, rate, m_factors);
        }
        return delay;
    }

    /// \return the longest delay of the client's requests
    double ServeClient(const NodeRate& client, ObjectId object)
    {
        const auto [first, last] = m_assignments[object].equal_range(client.node);
        if (first == last)
        {
            return Serve(client.node, object, FindNearest(client.node, object), client.rate, false);
        }
        double longest = 0;
        double total = 0;
        for (auto entry = first; entry != last; ++entry)
        {
            const Assignment& part = *entry->second;
            const bool holds =
                (m_placement.Has(part.server, object) &&
                 MayUse(client.node, part.server, object)) ||
                (part.server != NO_NODE && part.server == m_problem.catalog[object].origin);
            if (holds && part.share > 0)
            {
                longest = std::max(
                    longest,
                    Serve(client.node, object, part.server, client.rate * part.share, true));
                total += part.share;
            }
        }
        if (std::abs(total - 1) > TOLERANCE)
        {
            Complain(Violation::MALFORMED,
                     "the shares of ",
                     NameNode(client.node),
                     " at the servers that it may use and that hold ",
                     NameObject(object),
                     " add up to ",
                     total,
                     ", not 1");
        }
        return longest;
    }

    bool IsLarge(ObjectId object) const
    {
        return m_problem.catalog[object].size > WireFormat::MAX_BODY;
    }

    /// \return the end of the objects from this one on that their origin serves alike; at least the
    /// next object
    ObjectId FindEndOfTail(ObjectId first) const
    {
        const ObjectInfo& info = m_problem.catalog[first];
        ObjectId end = first;
        while (end < m_problem.catalog.GetNObjects() && info.origin != NO_NODE &&
               m_problem.catalog[end].origin == info.origin &&
               m_problem.catalog[end].maxLatencyMs == info.maxLatencyMs &&
               m_problem.demand.ShareProfile(first, end) && m_placement.GetHolders(end).empty() &&
               m_assignments[end].empty())
        {
            ++end;
        }
        return std::max(end, first + 1);
    }

    /// Serves such objects together, unless that breaks a limit. \return whether it did
    bool ServeTail(ObjectId first, ObjectId end)
    {
        const ObjectInfo& info = m_problem.catalog[first];
        const std::vector<NodeRate> clients = m_problem.demand.GetRates(first);
        double longest = 0;
        for (const NodeRate& client : clients)
        {
            longest = std::max(longest, m_problem.delays(client.node, info.origin));
        }
        if (!(longest < info.maxLatencyMs.value_or(INFINITY)))
        {
            return false;
        }
        NoteLongest(info, longest);
        std::map<bool, TransferModel::Terms> sums; // by IsLarge(), for each request for the first
        for (ObjectId object = first; object < end; ++object)
        {
            TransferModel::Add(m_problem.demand.GetTotal(object) / m_problem.demand.GetTotal(first),
                               m_traffic.GetFactors(m_problem.catalog[object].size),
                               sums[IsLarge(object)]);
        }
        for (const auto& [isLarge, sum] : sums)
        {
            for (const auto& [node, rate] : clients)
            {
                const double cost = rate * m_problem.delays(node, info.origin);
                m_result.accessCost += cost * sum[TransferModel::REQUEST];
                m_weightedAccess +=
                    cost *
                    sum[m_problem.lengthWeighted ? TransferModel::BYTES : TransferModel::REQUEST];
                m_traffic.Add({node, info.origin, false, false, isLarge}, rate, sum);
            }
        }
        return true;
    }

    /// Takes the longest delay of an object's requests.
    void NoteLongest(const ObjectInfo& info, double longest)
    {
        m_result.maxDelayMs = std::max(m_result.maxDelayMs, longest);
        if (info.maxLatencyMs)
        {
            m_result.latencyFactor =
                std::max(m_result.latencyFactor, GetFactor(longest, *info.maxLatencyMs));
        }
        else
        {
            m_longestUnlimited = std::max(m_longestUnlimited, longest);
        }
    }

    void ServeObject(ObjectId object)
    {
        const ObjectInfo& info = m_problem.catalog[object];
        m_factors = m_traffic.GetFactors(info.size);
        NodeId farthest = NO_NODE;
        double longest = 0;
        for (const NodeRate& client : m_problem.demand.GetRates(object))
        {
            if (const double delay = ServeClient(client, object); delay > longest)
            {
                longest = delay;
                farthest = client.node;
            }
        }
        NoteLongest(info, longest);
        if (std::isinf(longest))
        {
            Complain(Violation::UNSERVED,
                     NameNode(farthest),
                     " reaches no copy of ",
                     NameObject(object));
        }
        else if (info.maxLatencyMs && longest > *info.maxLatencyMs * (1 + 1e-9))
        {
            Complain(Violation::LATENCY,
                     NameNode(farthest),
                     " is ",
                     longest,
                     " ms from ",
                     NameObject(object),
                     ", whose latency limit is ",
                     *info.maxLatencyMs,
                     " ms");
        }
        if (const size_t copies = m_placement.GetHolders(object).size();
            info.maxCopies && copies > *info.maxCopies)
        {
            Complain(Violation::COPIES,
                     NameObject(object),
                     " has ",
                     copies,
                     " copies, and its limit (maxCopies) is ",
                     *info.maxCopies);
        }
        else if (copies > 0 && copies < m_problem.minCopies)
        {
            Complain(Violation::COPIES,
                     NameObject(object),
                     " is in only ",
                     Plural(copies, "cache"),
                     ", and minCopies is ",
                     m_problem.minCopies);
        }
    }

    /// \return the cost by the plan's objective. \throws Error if a part of the plan is malformed
    double AddUp()
    {
        const double common = m_weightedAccess + m_result.storageCost + m_result.moveCost;
        if (std::isinf(common))
        {
            return common;
        }
        switch (m_plan.objective)
        {
        case Objective::CONNECTED:
        case Objective::CONNECTED_OPENING:
            m_result.updateCost = CostTrees(m_problem, m_placement, m_plan.trees);
            return common + m_result.updateCost + m_result.openingCost;
        case Objective::CACHE_COUNT:
            return std::accumulate(
                m_plan.openings.begin(),
                m_plan.openings.end(),
                0.0,
                [](double sum, const Opening& opening) { return sum + opening.count; });
        case Objective::MAX_LATENCY:
            return m_longestUnlimited;
        case Objective::HIERARCHICAL:
            return CostHierarchy(m_problem, m_placement, m_plan.hierarchy.value_or(Hierarchy()));
        default:
            return common + m_result.openingCost;
        }
    }

    const Problem& m_problem;
    const DelayMatrix& m_routing;
    const Plan& m_plan;
    Traffic m_traffic;
    Evaluation m_result;
    std::vector<CacheUse*> m_cacheAt; //!< By node, its entry in the result; null without a cache
    Placement m_placement;            //!< The plan's copies that are well formed
    /// By object and client, the plan's assignments.
    std::vector<std::multimap<NodeId, const Assignment*>> m_assignments;
    TransferModel::Terms m_factors{}; //!< The factors of the object that is being served
    double m_weightedAccess = 0;
    double m_longestUnlimited = 0;
    double m_hitRate = 0;
};

} // namespace

Evaluation
Evaluate(const Problem& problem, const Plan& plan)
{
    problem.Validate();
    Evaluation evaluation = Evaluator(problem, problem.delays, plan).Run();
    if (plan.measure == TimeMeasure::IDLE_LATENCY)
    {
        // The costs and the limits on latency are in idle times. The delays stay the real ones.
        const Problem idle = MakeIdleProblem(problem);
        const Evaluation real =
            std::exchange(evaluation, Evaluator(idle, problem.delays, plan).Run());
        evaluation.accessCost = real.accessCost;
        evaluation.meanDelayMs = real.meanDelayMs;
        evaluation.maxDelayMs = real.maxDelayMs;
        evaluation.latency = real.latency;
    }
    evaluation.normalCost = evaluation.cost;
    if (problem.survives && std::isfinite(evaluation.cost))
    {
        EvaluateFailures(problem, plan, evaluation);
    }
    return evaluation;
}

} // namespace ns3::coopcache
