// SPDX-License-Identifier: GPL-2.0-only

// TinyLFU lets an object in only if it was lately asked for more often than the copy that the
// policy would evict for it. It is from Einziger, Friedman and Manes, "TinyLFU: a highly efficient
// cache admission policy". A newcomer that needs the space of several copies is compared with the
// first of them.

#include "model/caching/stores/frequency-sketch.h"

#include "ns3/coop-admission.h"

namespace ns3::coopcache
{

namespace
{

class TinyLfu : public AdmissionRule
{
  public:
    explicit TinyLfu(uint64_t copies)
        : m_sketch(copies)
    {
    }

    void OnRequest(const Access& access) override
    {
        m_sketch.Add(access.object);
    }

    bool Admit(const Access& newcomer, const VictimFinder& findVictim) override
    {
        const std::optional<ObjectId> victim = findVictim();
        return !victim || m_sketch.Estimate(newcomer.object) > m_sketch.Estimate(*victim);
    }

  private:
    FrequencySketch m_sketch;
};

Admission::Factory
PrepareTinyLfu(CacheNetwork& network, const CachingOptions& /* options */)
{
    return [countCopies = MakeCopyEstimator(network.GetProblem().catalog)](const CacheSite& site) {
        return std::make_unique<TinyLfu>(countCopies(site.capacity));
    };
}

const bool g_registered = Registry<Admission>::Add(
    {"tinylfu",
     "Accepts an object into free space, or if it has had more recent requests than the first copy "
     "that it would displace; a sketch counts them, and halves its counts after ten requests for "
     "each copy that fits",
     PrepareTinyLfu});

} // namespace

} // namespace ns3::coopcache
