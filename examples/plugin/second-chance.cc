// SPDX-License-Identifier: GPL-2.0-only

// A plug-in with one eviction policy, which has a setting of its own.

#include "ns3/coop-policy.h"

#include <list>

using namespace ns3::coopcache;

namespace
{

/// Evicts the oldest copy, but first gives a copy one more round for each hit, up to a limit.
class SecondChance : public EvictionPolicy
{
  public:
    SecondChance(const CacheSite& /* site */, const CachingOptions& options)
        : m_limit(std::stoi(options.parameters.at("chances")))
    {
    }

    void OnInsert(Slot slot, const Access& /* access */) override
    {
        m_copies[slot] = {m_queue.insert(m_queue.end(), slot), 0};
    }

    void OnHit(Slot slot, const Access& /* access */) override
    {
        m_copies[slot].chances = std::min(m_copies[slot].chances + 1, m_limit);
    }

    void OnRemove(Slot slot) override
    {
        m_queue.erase(m_copies[slot].place);
    }

    Slot ChooseVictim(const Access& /* newcomer */) override
    {
        while (m_copies[m_queue.front()].chances > 0)
        {
            --m_copies[m_queue.front()].chances;
            m_queue.splice(m_queue.end(), m_queue, m_queue.begin());
        }
        return m_queue.front();
    }

  private:
    struct Held
    {
        std::list<Slot>::iterator place;
        int chances;
    };

    int m_limit;
    std::list<Slot> m_queue;
    std::map<Slot, Held> m_copies;
};

void
CheckChances(std::string_view text)
{
    if (text.size() != 1 || text[0] < '0' || text[0] > '9')
    {
        throw Error("must be from 0 to 9");
    }
}

const bool g_registered = Registry<Policy>::Add(
    {"second-chance",
     "Evicts the oldest copy that has no chances left",
     Policy::ForEachCache<SecondChance>,
     {{"chances", "N", "3", "The most rounds that hits can earn a copy", CheckChances}}});

} // namespace
