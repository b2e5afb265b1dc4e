// SPDX-License-Identifier: GPL-2.0-only

#include "certificate.h"

#include "model/placement/costs.h"
#include "model/solver/parallel.h"

#include <numeric>

namespace ns3::coopcache
{

double
Certify(const PackedProblem& packed, const Prices& prices)
{
    const Problem& problem = packed.problem;
    std::vector<double> terms(packed.items.size());
    ForEachIndex(
        packed.threads,
        terms.size(),
        0.5 * packed.rates.size() * packed.caches,
        [&](size_t index) {
            const PackedProblem::Item& item = packed.items[index];
            const std::vector<NodeRate> clients = GetWeightedRates(problem, item.object);
            const std::vector<uint32_t> places = packed.GetPlaces(item, clients);
            std::vector<double> paid(clients.size());
            double income = 0;
            for (size_t j = 0; j < clients.size(); ++j)
            {
                paid[j] = std::min(prices.clients[item.first + places[j]] * packed.delayUnit,
                                   packed.GetExactDelay(clients[j].node, NO_CACHE, item.object));
                income += clients[j].rate * paid[j];
            }
            terms[index] = income - packed.costUnit * prices.items[index] * item.maxCopies;

            // Floats only rule out the copies whose loss is a thousand times their rounding error.
            float* gains = GetScratch(1, packed.caches);
            packed.GetGains(index, &prices.clients[item.first], gains);
            for (CacheId cache = 0; cache < packed.caches; ++cache)
            {
                const double weight = packed.countsBytes[cache]
                                          ? problem.catalog[item.object].size / packed.sizeUnit
                                          : 1;
                const double price =
                    packed.costUnit * (prices.caches[cache] * weight + prices.items[index]);
                if (packed.costUnit * gains[cache] < price - 1e-3 * income)
                {
                    continue;
                }
                const NodeId node = problem.caches[cache].node;
                double profit = -price - GetCopyCost(problem, node, item.object);
                for (size_t j = 0; j < clients.size(); ++j)
                {
                    profit +=
                        clients[j].rate *
                        std::max(paid[j] -
                                     packed.GetExactDelay(clients[j].node, cache, item.object),
                                 0.0);
                }
                terms[index] -= std::max(profit, 0.0);
            }
        });
    double bound = std::accumulate(terms.begin(), terms.end(), 0.0);
    for (CacheId cache = 0; cache < packed.caches; ++cache)
    {
        bound -= prices.caches[cache] > 0
                     ? packed.costUnit * prices.caches[cache] * packed.rooms[cache]
                     : 0;
    }
    return std::max(bound, 0.0);
}

} // namespace ns3::coopcache
