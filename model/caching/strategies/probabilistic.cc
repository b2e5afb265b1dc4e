// SPDX-License-Identifier: GPL-2.0-only

// These strategies ask each cache on the route to the origin, and each cache that missed keeps a
// copy with some probability. A fixed probability is from Laoutaris, Syntila and Stavrakakis, "Meta
// algorithms for hierarchical web caches". ProbCache computes it from the cache's place on the
// route and from the capacities there. It is from Psaras, Chai and Pavlou, "Probabilistic
// in-network caching for information-centric networks" (2012). Their "In-network cache management
// and resource allocation for information-centric networks" (2014) moves the copies towards the
// client.

#include "model/base/hash.h"
#include "model/base/units.h"
#include "on-path-strategy.h"

#include <cmath>

namespace ns3::coopcache
{

namespace
{

class Probabilistic : public OnPath
{
  public:
    Probabilistic(CacheNetwork& network, const CachingOptions& options)
        : OnPath(network, options),
          m_seed(Hash(options.seed))
    {
    }

    bool Keeps(const RequestRoute& route, size_t stop, size_t server) override
    {
        // The draw depends on nothing that happens between the request and its answer.
        return ToFraction(Hash(Hash(m_seed, route.id), route.stops[stop])) <
               GetProbability(route, stop, server);
    }

  private:
    virtual double GetProbability(const RequestRoute& route, size_t stop, size_t server) const = 0;

    uint64_t m_seed;
};

class FixedProbability : public Probabilistic
{
  public:
    FixedProbability(CacheNetwork& network, const CachingOptions& options)
        : Probabilistic(network, options),
          m_probability(ParseFraction(options.parameters.at("probability")))
    {
    }

  private:
    double GetProbability(const RequestRoute& /* route */,
                          size_t /* stop */,
                          size_t /* server */) const override
    {
        return m_probability;
    }

    double m_probability;
};

/// ProbCache. The probability grows with the capacity from this cache to the client, and with the
/// share of the route's caches that the object has passed. The formula of 2014 raises that share to
/// the power of the number of caches.
template <int YEAR>
class ProbCache : public Probabilistic
{
  public:
    ProbCache(CacheNetwork& network, const CachingOptions& options)
        : Probabilistic(network, options),
          m_window(ParseNumber(options.parameters.at("timeWindow")))
    {
    }

  private:
    double GetCapacity(NodeId node) const
    {
        const CacheSite* cache = m_network.FindCache(node);
        return cache ? cache->capacity.amount : 0;
    }

    double GetProbability(const RequestRoute& route, size_t stop, size_t server) const override
    {
        double ahead = 0;
        for (size_t index = 0; index <= stop; ++index)
        {
            ahead += GetCapacity(route.stops[index]);
        }
        const double timesIn = ahead / (m_window * GetCapacity(route.stops[stop]));
        const double passed = static_cast<double>(server - stop) / server;
        return timesIn * (YEAR == 2014 ? std::pow(passed, server) : passed);
    }

    double m_window;
};

const bool g_fixed =
    Registry<Strategy>::Add({"probability",
                             "Asks each cache on the route to the origin; each that missed keeps a "
                             "copy with a fixed probability",
                             Strategy::Make<FixedProbability>,
                             {{"probability",
                               "FRACTION",
                               "0.2",
                               "The probability that a cache keeps a copy after a miss",
                               ParseFraction}}});

const Parameter TIME_WINDOW{"timeWindow",
                            "N",
                            "10",
                            "ProbCache's target time window. The probability of keeping a copy is "
                            "divided by it, so a larger value leaves fewer copies",
                            ParseNumber};

const bool g_probCache = Registry<Strategy>::Add(
    {"probcache",
     "Asks each cache on the route to the origin; each that missed keeps a copy by ProbCache's "
     "formula of 2012, which favours the middle of the route",
     Strategy::Make<ProbCache<2012>>,
     {TIME_WINDOW},
     false,
     true});

const bool g_probCache2014 = Registry<Strategy>::Add(
    {"probcache-2014",
     "Asks each cache on the route to the origin; each that missed keeps a copy by ProbCache's "
     "formula of 2014, which favours the caches near the client",
     Strategy::Make<ProbCache<2014>>,
     {TIME_WINDOW},
     false,
     true});

} // namespace

} // namespace ns3::coopcache
