// SPDX-License-Identifier: GPL-2.0-only

#include "demand-sampler.h"
#include "model/base/hash.h"
#include "workloads.h"

#include "ns3/coop-requests.h"

#include <array>

// Unlike the standard library's, Boost's distributions draw the same numbers everywhere.
#include <boost/random/exponential_distribution.hpp>

namespace ns3::coopcache
{

namespace
{

constexpr size_t BATCH = 32;

/// Draws the object by its total rate, and then the node by its rate for that object.
class PoissonRequests : public RequestSource
{
  public:
    PoissonRequests(const Demand& demand, uint64_t seed)
        : m_random(seed),
          m_meanGap(1 / demand.GetTotal()),
          m_clients(demand)
    {
        std::vector<double> totals(demand.GetNObjects());
        for (ObjectId object = 0; object < totals.size(); ++object)
        {
            totals[object] = demand.GetTotal(object);
        }
        m_objects = demand.GetTotal() > 0 ? std::optional(AliasTable(totals)) : std::nullopt;
    }

    std::optional<Request> Next() override
    {
        if (!m_objects)
        {
            return std::nullopt;
        }
        if (m_next == m_batch.size())
        {
            DrawBatch();
        }
        return m_batch[m_next++];
    }

  private:
    /// The reads from a large table overlap with the drawing of the times.
    void DrawBatch()
    {
        SplitMix random = m_random;
        std::array<uint64_t, BATCH> bits{};
        for (size_t index = 0; index < BATCH; ++index)
        {
            m_objects->Prefetch(bits[index] = random());
            m_batch[index].time = m_time +=
                m_meanGap * boost::random::exponential_distribution<double>()(random);
        }
        for (size_t index = 0; index < BATCH; ++index)
        {
            Request& request = m_batch[index];
            request.object = m_objects->Draw(bits[index]);
            request.node = m_clients.Draw(request.object, random());
        }
        m_random = random;
        m_next = 0;
    }

    SplitMix m_random;
    double m_meanGap;
    double m_time = 0;
    ClientSampler m_clients;
    std::optional<AliasTable> m_objects;
    std::array<Request, BATCH> m_batch;
    size_t m_next = m_batch.size();
};

} // namespace

std::unique_ptr<RequestSource>
MakePoissonRequests(const Demand& demand, uint64_t seed)
{
    return std::make_unique<PoissonRequests>(demand, seed);
}

} // namespace ns3::coopcache
