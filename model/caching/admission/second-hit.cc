// SPDX-License-Identifier: GPL-2.0-only

// Lets an object in from its second request on, which keeps out the many objects that are asked for
// only once. It is the cache-on-second-hit rule in Maggs and Sitaraman, "Algorithmic nuggets in
// content delivery". Where a server would use Bloom filters, this remembers exactly and for ever.

#include "ns3/coop-admission.h"

namespace ns3::coopcache
{

namespace
{

class SecondHit : public AdmissionRule
{
  public:
    void OnRequest(const Access& access) override
    {
        if (access.object >= m_wasSeen.size())
        {
            m_wasSeen.resize(2 * size_t{access.object} + 1);
            m_wasSeenTwice.resize(m_wasSeen.size());
        }
        m_wasSeenTwice[access.object] = m_wasSeen[access.object];
        m_wasSeen[access.object] = true;
    }

    bool Admit(const Access& newcomer, const VictimFinder& /* findVictim */) override
    {
        return newcomer.object < m_wasSeenTwice.size() && m_wasSeenTwice[newcomer.object];
    }

  private:
    std::vector<bool> m_wasSeen;      //!< By object, whether a request for it has come
    std::vector<bool> m_wasSeenTwice; //!< By object, whether a second request has come
};

Admission::Factory
PrepareSecondHit(CacheNetwork& /* network */, const CachingOptions& /* options */)
{
    return [](const CacheSite& /* site */) { return std::make_unique<SecondHit>(); };
}

const bool g_registered = Registry<Admission>::Add(
    {"second-hit",
     "Accepts an object once the cache has seen two requests for it, and forgets no object",
     PrepareSecondHit});

} // namespace

} // namespace ns3::coopcache
