// SPDX-License-Identifier: GPL-2.0-only

// Traverso, Ahmed, Garetto, Giaccone, Leonardi and Niccolini, "Temporal locality in today's content
// caching: why it matters and how to model it".

#include "demand-sampler.h"
#include "model/base/hash.h"
#include "workloads.h"

#include "ns3/coop-error.h"

#include <algorithm>
#include <cmath>
#include <queue>

namespace ns3::coopcache
{

namespace
{

/**
 * Shots start as a Poisson process, and take the objects in a random order, over and over. A shot's
 * requests are Poisson too, at a rate that decays exponentially.
 */
class ShotRequests : public RequestSource
{
  public:
    ShotRequests(const Demand& demand, const ShotNoise& shots, uint64_t seed)
        : m_random(seed),
          m_clients(demand),
          m_life(shots.life),
          m_start(-10 * shots.life) // so that time 0 is like any other
    {
        for (const ObjectId object : DrawOrder(demand.GetNObjects(), m_random))
        {
            if (demand.IsRequested(object))
            {
                m_volumes.emplace_back(object, demand.GetTotal(object) * shots.cycle);
            }
        }
        m_meanGap = shots.cycle / m_volumes.size();
    }

    std::optional<Request> Next() override
    {
        if (m_volumes.empty())
        {
            return std::nullopt;
        }
        while (m_shots.empty() || m_start < m_shots.top().time)
        {
            const auto [object, volume] = m_volumes[m_started++ % m_volumes.size()];
            const double age = std::max(-m_start, 0.0);
            Continue({m_start + age, object, volume * std::exp(-age / m_life)});
            m_start += m_meanGap * DrawExponential();
        }
        const Shot shot = m_shots.top();
        m_shots.pop();
        Continue(shot);
        return Request{shot.time, m_clients.Draw(shot.object, m_random()), shot.object};
    }

  private:
    struct Shot
    {
        double time;
        ObjectId object;
        double volume; //!< The number of requests that the shot is expected to make after `time`

        bool operator<(const Shot& other) const
        {
            return time > other.time;
        }
    };

    double DrawExponential()
    {
        return -std::log(1 - ToFraction(m_random()));
    }

    /// Queues the shot's next request, if it has one.
    void Continue(const Shot& shot)
    {
        if (const double spent = DrawExponential(); spent < shot.volume)
        {
            m_shots.push({shot.time - m_life * std::log1p(-spent / shot.volume),
                          shot.object,
                          shot.volume - spent});
        }
    }

    SplitMix m_random;
    ClientSampler m_clients;
    double m_life;
    double m_start; //!< The time at which the next shot starts
    double m_meanGap = 0;
    uint64_t m_started = 0;
    std::vector<std::pair<ObjectId, double>> m_volumes;
    std::priority_queue<Shot> m_shots;
};

} // namespace

std::unique_ptr<RequestSource>
MakeShotNoise(const Demand& demand, const ShotNoise& shots, uint64_t seed)
{
    const double total = demand.GetTotal();
    if (!(shots.life > 0 && shots.life <= shots.cycle) || (total > 0 && total * shots.cycle < 1))
    {
        throw Error("the cycle of shot noise must be at least as long as a shot's life, and long "
                    "enough to hold one request; raise --shotCycle");
    }
    return std::make_unique<ShotRequests>(demand, shots, seed);
}

} // namespace ns3::coopcache
