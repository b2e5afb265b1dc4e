// SPDX-License-Identifier: GPL-2.0-only

#include "dual-ascent.h"

#include <numeric>
#include <queue>
#include <utility>

namespace ns3::coopcache
{

namespace
{

class Ascent
{
  public:
    Ascent(const UpdateTrees& trees,
           const ConnectedFacilities& object,
           std::vector<double> payments)
        : m_object(object),
          m_caches(object.nodes.size()),
          m_payments(std::move(payments)),
          m_arcs(trees.GetArcs()),
          m_unpaid(object.copyCosts)
    {
        for (std::vector<UpdateTrees::Arc>& arcs : m_arcs)
        {
            for (UpdateTrees::Arc& arc : arcs)
            {
                arc.length *= object.updateWeight;
            }
        }
        // The clients first take back what they offer a copy beyond its cost.
        for (size_t cache = 0; cache < m_caches; ++cache)
        {
            const double offered = AddUpOffers(cache);
            for (size_t client = 0; offered > m_unpaid[cache] && client < m_payments.size();
                 ++client)
            {
                m_payments[client] -= GetOffer(client, cache) * (1 - m_unpaid[cache] / offered);
            }
        }
        for (size_t cache = 0; cache < m_caches; ++cache)
        {
            const double rest = m_unpaid[cache] - AddUpOffers(cache);
            m_unpaid[cache] = rest < 1e-12 * m_unpaid[cache] ? 0 : rest;
        }
    }

    double Run()
    {
        // The client with the smallest cut goes first, because it leaves the most to the others.
        using Turn = std::pair<size_t, size_t>;
        std::priority_queue<Turn, std::vector<Turn>, std::greater<>> turns;
        for (size_t client = 0; client < m_payments.size(); ++client)
        {
            turns.emplace(0, client);
        }
        while (!turns.empty())
        {
            const size_t client = turns.top().second;
            turns.pop();
            const double step = FindCut(client);
            if (step <= 0 || std::isinf(step))
            {
                continue;
            }
            if (turns.empty() || m_cut.size() <= turns.top().first * 5 / 4)
            {
                m_payments[client] += step;
                for (double* rest : m_cut)
                {
                    *rest -= step;
                }
            }
            turns.emplace(m_cut.size(), client);
        }
        return std::accumulate(m_payments.begin(), m_payments.end(), 0.0);
    }

  private:
    double GetOffer(size_t client, size_t cache) const
    {
        return std::max(m_payments[client] - m_object.accessCosts[client * m_caches + cache], 0.0);
    }

    double AddUpOffers(size_t cache) const
    {
        double sum = 0;
        for (size_t client = 0; client < m_payments.size(); ++client)
        {
            sum += GetOffer(client, cache);
        }
        return sum;
    }

    /// Lists the arcs into the nodes from which paid arcs lead to the client.
    /// \return how much more the client can pay for them; zero once it is connected
    double FindCut(size_t client)
    {
        const double paid = m_payments[client];
        const double* access = &m_object.accessCosts[client * m_caches];
        double step = m_object.originCosts[client] - paid;
        m_isReached.assign(m_arcs.size(), false);
        m_reached.clear();
        const auto reach = [&](NodeId node) {
            if (!std::exchange(m_isReached[node], true))
            {
                m_reached.push_back(node);
            }
        };
        for (size_t cache = 0; step > 0 && cache < m_caches; ++cache)
        {
            if (access[cache] <= paid && m_unpaid[cache] <= 0)
            {
                reach(m_object.nodes[cache]);
            }
        }
        for (size_t next = 0; next < m_reached.size() && !m_isReached[m_object.writer]; ++next)
        {
            for (const UpdateTrees::Arc& arc : m_arcs[m_reached[next]])
            {
                if (arc.length <= 0)
                {
                    reach(arc.from);
                }
            }
        }
        if (step <= 0 || m_isReached[m_object.writer])
        {
            return 0;
        }
        m_cut.clear();
        for (size_t cache = 0; cache < m_caches; ++cache)
        {
            if (m_isReached[m_object.nodes[cache]])
            {
                continue;
            }
            if (access[cache] <= paid)
            {
                m_cut.push_back(&m_unpaid[cache]);
            }
            step = std::min(step, access[cache] <= paid ? m_unpaid[cache] : access[cache] - paid);
        }
        for (const NodeId node : m_reached)
        {
            for (UpdateTrees::Arc& arc : m_arcs[node])
            {
                if (!m_isReached[arc.from])
                {
                    m_cut.push_back(&arc.length);
                    step = std::min(step, arc.length);
                }
            }
        }
        return step;
    }

    const ConnectedFacilities& m_object;
    size_t m_caches;
    std::vector<double> m_payments; //!< By client, what it has paid towards the lower bound
    /// The arcs, each with the unpaid part of its cost as its length.
    std::vector<std::vector<UpdateTrees::Arc>> m_arcs;
    std::vector<double> m_unpaid;  //!< By cache, the unpaid part of the cost of its copy
    std::vector<char> m_isReached; //!< By node, whether it is inside the present cut
    std::vector<NodeId> m_reached;
    std::vector<double*> m_cut; //!< What is not yet paid of the arcs of the last cut
};

} // namespace

double
AscendDual(const UpdateTrees& trees,
           const ConnectedFacilities& object,
           std::vector<double> payments)
{
    return Ascent(trees, object, std::move(payments)).Run();
}

} // namespace ns3::coopcache
