// SPDX-License-Identifier: GPL-2.0-only

#include "model/scenario/hash.h"
#include "model/scenario/units.h"
#include "on-path-strategy.h"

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

/// Psaras, Chai and Pavlou, "Probabilistic in-network caching for information-centric networks".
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
        return timesIn * (server - stop) / server;
    }

    double m_window;
};

const bool g_fixed = Registry<Strategy>::Add(
    {"probability",
     "Like lce, but each cache keeps a copy with a fixed probability",
     Strategy::Make<FixedProbability>,
     {{"probability", "FRACTION", "0.2", "That a cache keeps a copy", ParseFraction}}});

const bool g_probCache = Registry<Strategy>::Add(
    {"probcache",
     "The probability grows towards the client, and with the space that is left on the way",
     Strategy::Make<ProbCache>,
     {{"timeWindow",
       "N",
       "10",
       "ProbCache's target time window, which divides the probability",
       ParseNumber}},
     false,
     true});

} // namespace

} // namespace ns3::coopcache
