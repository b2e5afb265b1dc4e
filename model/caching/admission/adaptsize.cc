// SPDX-License-Identifier: GPL-2.0-only

// AdaptSize lets an object of size s in with the probability exp(-s / c). From time to time it
// chooses the c for which a Markov model of an LRU cache predicts the highest hit ratio. It is from
// Berger, Sitaraman and Harchol-Balter, "AdaptSize: orchestrating the hot object memory cache in a
// content delivery network".
//
// Two things are added to the paper. The first periods are short, so that a short run is tuned too.
// And the model counts an object only as far as it can be admitted within a few periods, because in
// the steady state alone an ever smaller c would look ever better.

#include "model/base/hash.h"
#include "model/base/units.h"

#include "ns3/coop-admission.h"

#include <algorithm>
#include <cmath>
#include <unordered_map>

namespace ns3::coopcache
{

namespace
{

/// Objects that have about the same size and request rate.
struct ObjectClass
{
    double count = 0; //!< How many objects there are
    double size = 0;  //!< The mean size of the objects
    double rate = 0;  //!< The mean of their requests in a period
};

/// \return the hits in a period that the model predicts for a cache with that parameter c
double
PredictHits(const std::vector<ObjectClass>& classes, double capacity, double scale)
{
    constexpr double periods = 4;                   // within which an object must get in
    std::vector<std::pair<double, double>> chances; // to be admitted at one request, and at any
    for (const ObjectClass& each : classes)
    {
        const double admitted = std::exp(-each.size / scale);
        chances.emplace_back(admitted, -std::expm1(-periods * each.rate * admitted));
    }
    // The paper's 1 / mu is the time for which a copy stays without a request. It is found by
    // bisection, as the time at which the expected copies fill the cache.
    double logTime = -20;
    double hits = 0;
    for (int step = 0; step < 20; ++step)
    {
        const double trial = logTime + std::ldexp(16, -step);
        const double time = std::exp(trial);
        double bytes = 0;
        double trialHits = 0;
        for (size_t index = 0; index < classes.size(); ++index)
        {
            const auto& [count, size, rate] = classes[index];
            const double odds = std::expm1(std::min(rate * time, 100.0)) * chances[index].first;
            const double present = std::min(odds / (1 + odds), chances[index].second);
            bytes += count * present * size;
            trialHits += count * present * rate;
        }
        if (bytes <= capacity)
        {
            logTime = trial;
            hits = trialHits;
        }
    }
    return hits;
}

/// \return the best c. The hit ratio can have several peaks, so all powers of two are tried first.
double
ChooseScale(const std::vector<ObjectClass>& classes, double capacity)
{
    double best = INFINITY;
    double mostHits = PredictHits(classes, capacity, best);
    const auto consider = [&](double scale) {
        if (const double hits = PredictHits(classes, capacity, scale); hits > mostHits)
        {
            mostHits = hits;
            best = scale;
        }
    };
    for (int power = std::ilogb(classes.back().size) + 3; power >= std::ilogb(classes[0].size) - 3;
         --power)
    {
        consider(std::ldexp(1, power));
    }
    for (const double power : {0.5, -0.5, 0.25, -0.25})
    {
        consider(best * std::exp2(power));
    }
    return best;
}

class AdaptSize : public AdmissionRule
{
  public:
    AdaptSize(const CacheSite& site, const CachingOptions& options)
        : m_capacity(site.capacity.amount),
          m_seed(Hash(options.seed, site.node)),
          m_longestPeriod(ParseCount(options.parameters.at("tuningPeriod"))),
          m_period(std::min<uint64_t>(m_longestPeriod, 1000))
    {
    }

    void OnRequest(const Access& access) override
    {
        Usage& usage = m_usages[access.object];
        usage = {access.weight, usage.requests + 1};
        if (++m_requests == m_period)
        {
            m_scale = ChooseScale(EndPeriod(), m_capacity);
            m_requests = 0;
            m_period = std::min(2 * m_period, m_longestPeriod);
        }
    }

    bool Admit(const Access& newcomer, const VictimFinder& /* findVictim */) override
    {
        return ToFraction(Hash(m_seed, newcomer.request)) < std::exp(-(newcomer.weight / m_scale));
    }

  private:
    struct Usage
    {
        uint64_t size = 0;
        /// The object's requests, of which those of earlier periods count less and less
        double requests = 0;
    };

    /// Lets the counts of requests fade. \return the classes of objects, from the smallest on
    std::vector<ObjectClass> EndPeriod()
    {
        std::map<std::pair<long, long>, ObjectClass> sums;
        for (auto entry = m_usages.begin(); entry != m_usages.end();)
        {
            auto& [size, requests] = entry->second;
            ObjectClass& sum =
                sums[{std::lround(3 * std::log2(size)), std::lround(3 * std::log2(requests))}];
            sum = {sum.count + 1, sum.size + size, sum.rate + requests};
            requests *= 0.3;
            entry = requests < 0.1 ? m_usages.erase(entry) : std::next(entry);
        }
        std::vector<ObjectClass> classes;
        classes.reserve(sums.size());
        for (const auto& [key, sum] : sums)
        {
            classes.push_back({sum.count, sum.size / sum.count, sum.rate / sum.count});
        }
        return classes;
    }

    double m_capacity;                            //!< What the cache can hold
    uint64_t m_seed;                              //!< The seed of the draws for admission
    uint64_t m_longestPeriod;                     //!< The requests between tunings, in the long run
    uint64_t m_period;                            //!< The requests that the current period lasts
    uint64_t m_requests = 0;                      //!< The requests so far in that period
    double m_scale = INFINITY;                    //!< The parameter c; at first everything gets in
    std::unordered_map<ObjectId, Usage> m_usages; //!< The objects that were lately asked for
};

Admission::Factory
PrepareAdaptSize(CacheNetwork& /* network */, const CachingOptions& options)
{
    return [options](const CacheSite& site) { return std::make_unique<AdaptSize>(site, options); };
}

void
CheckTuningPeriod(std::string_view text)
{
    if (ParseCount(text) < 100)
    {
        throw Error("must be at least 100 requests");
    }
}

const bool g_registered = Registry<Admission>::Add(
    {"adaptsize",
     "Accepts an object of size s with the probability exp(-s/c), and tunes c for the highest hit "
     "ratio that a Markov model of LRU predicts; it needs a capacity in bytes to have an effect",
     PrepareAdaptSize,
     {{"tuningPeriod",
       "N",
       "250000",
       "The number of requests at a cache between two tunings of the probability of admission",
       CheckTuningPeriod}}});

} // namespace

} // namespace ns3::coopcache
