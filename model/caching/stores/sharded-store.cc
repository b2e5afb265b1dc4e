// SPDX-License-Identifier: GPL-2.0-only

#include "sharded-store.h"

#include "model/base/hash.h"

#include <cmath>

namespace ns3::coopcache
{

namespace
{

/// Loads are taken over this many of the latest reads for each server.
constexpr uint32_t WINDOW = 100;

/// A server is overloaded above this many times the mean load, which chance alone hardly gives it.
constexpr double OVERLOAD = 1.5;

/// An object is hot from this many of the latest reads, which is a tenth of a server's mean load.
constexpr uint32_t HOT = WINDOW / 10;

/// \return one server's share of a capacity
Capacity
Divide(Capacity capacity, uint32_t server, uint32_t servers)
{
    if (capacity.amount != Capacity::UNLIMITED)
    {
        capacity.amount = capacity.amount / servers + (server < capacity.amount % servers ? 1 : 0);
    }
    return capacity;
}

} // namespace

ShardedStore::ShardedStore(const CacheSite& site,
                           const std::set<uint32_t>& failed,
                           const Maker& makeServer,
                           const Owner& owner)
    : m_node(site.node),
      m_failed(failed),
      m_owner(owner),
      m_sites(site.servers, site),
      m_loads(site.servers)
{
    for (uint32_t server = 0; server < site.servers; ++server)
    {
        m_sites[server].capacity = Divide(site.capacity, server, site.servers);
        m_sites[server].memory = Divide(site.memory, server, site.servers);
        Owner ofServer = owner;
        ofServer.onRemoved = [this, server](ObjectId object) {
            m_copies.erase({object, server});
            if (GetExpiry(object) == -INFINITY)
            {
                m_owner.onRemoved(object);
            }
        };
        m_servers.push_back(makeServer(m_sites[server], server, ofServer));
    }
}

template <typename Filter>
uint32_t
ShardedStore::FindFirst(ObjectId object, const Filter& accepts) const
{
    const uint64_t key = Hash(object, m_node + uint64_t{1});
    uint32_t first = NONE;
    uint64_t highest = 0;
    for (uint32_t server = 0; server < m_sites.size(); ++server)
    {
        if (const uint64_t rank = Hash(key, server); rank >= highest && accepts(server))
        {
            highest = rank;
            first = server;
        }
    }
    return first;
}

uint32_t
ShardedStore::FindHome(ObjectId object) const
{
    return FindFirst(object, [](uint32_t) { return true; });
}

uint32_t
ShardedStore::FindServer(ObjectId object) const
{
    // A cache of very few objects has servers without capacity, which only send a plan's copies.
    const bool hasCapacity = m_sites[0].capacity.amount > 0;
    return FindFirst(object, [&](uint32_t server) {
        return m_failed.count(server) == 0 && (m_sites[server].capacity.amount > 0 || !hasCapacity);
    });
}

uint32_t
ShardedStore::Locate(ObjectId object, double time) const
{
    const uint32_t holder = FindFirst(object, [&](uint32_t server) {
        return m_servers[server]->GetExpiry(object) > time;
    });
    return holder != NONE ? holder : FindServer(object);
}

void
ShardedStore::Empty(uint32_t server)
{
    for (const ObjectId object : m_servers[server]->List())
    {
        m_servers[server]->Remove(object);
    }
}

bool
ShardedStore::Lookup(const Access& access, double time)
{
    const uint32_t server = Locate(access.object, time);
    return server != NONE && m_servers[server]->Lookup(access, time);
}

bool
ShardedStore::IsOverloaded(uint32_t server) const
{
    return m_loads[server] * (m_servers.size() - m_failed.size()) >
           OVERLOAD * WINDOW * m_servers.size();
}

void
ShardedStore::NoteRead(ObjectId object, uint32_t server)
{
    m_owner.counts.serverHits.resize(m_servers.size());
    ++m_owner.counts.serverHits[server];
    ++m_loads[server];
    ++m_heat[object];
    m_latest.emplace_back(object, server);
    if (m_latest.size() > WINDOW * m_servers.size())
    {
        const auto [oldObject, oldServer] = m_latest.front();
        m_latest.pop_front();
        --m_loads[oldServer];
        if (--m_heat[oldObject] == 0)
        {
            m_heat.erase(oldObject);
        }
    }
}

Reading
ShardedStore::Read(const Access& access, double time)
{
    const ObjectId object = access.object;
    uint32_t server = Locate(object, time);
    if (server == NONE)
    {
        return {};
    }
    const auto heat = m_heat.find(object);
    const bool spills = IsOverloaded(server) && heat != m_heat.end() && heat->second >= HOT;
    if (const uint32_t other = !spills ? NONE
                                       : FindFirst(object,
                                                   [this](uint32_t each) {
                                                       return m_failed.count(each) == 0 &&
                                                              !IsOverloaded(each);
                                                   });
        other != NONE)
    {
        const double expiry = m_servers[std::exchange(server, other)]->GetExpiry(object);
        ++m_owner.counts.spills;
        if (expiry > time && !m_servers[other]->Lookup(access, time) &&
            m_servers[other]->Insert({access, expiry}, time, false))
        {
            m_copies.emplace(object, other);
        }
    }
    NoteRead(object, server);
    return {server, m_servers[server]->Read(access, time).isFromDisk};
}

double
ShardedStore::GetExpiry(ObjectId object) const
{
    const auto copy = m_copies.lower_bound({object, 0});
    return copy == m_copies.end() || copy->first != object
               ? -INFINITY
               : m_servers[copy->second]->GetExpiry(object);
}

bool
ShardedStore::HasSpace(ObjectId object, uint64_t weight) const
{
    const uint32_t server = FindServer(object);
    return server != NONE && m_servers[server]->HasSpace(object, weight);
}

bool
ShardedStore::Insert(const Held& copy, double time, bool asksAdmission)
{
    const ObjectId object = copy.access.object;
    const uint32_t server = FindServer(object);
    const double expiry = GetExpiry(object);
    if (server == NONE || expiry > time)
    {
        return false;
    }
    if (std::isfinite(expiry))
    {
        Remove(object); // from the servers that have not looked at their expired copies yet
    }
    return m_servers[server]->Insert(copy, time, asksAdmission) &&
           m_copies.emplace(object, server).second;
}

void
ShardedStore::Remove(ObjectId object)
{
    for (const std::unique_ptr<Store>& server : m_servers)
    {
        server->Remove(object);
    }
}

std::vector<ObjectId>
ShardedStore::List() const
{
    std::vector<ObjectId> objects;
    for (const auto& [object, server] : m_copies)
    {
        if (objects.empty() || objects.back() != object)
        {
            objects.push_back(object);
        }
    }
    return objects;
}

std::vector<Store::Held>
ShardedStore::Drain(const Describer& describe)
{
    std::vector<Held> copies;
    std::set<ObjectId> seen;
    for (const std::unique_ptr<Store>& server : m_servers)
    {
        for (const Held& copy : server->Drain(describe))
        {
            if (seen.insert(copy.access.object).second)
            {
                copies.push_back(copy);
            }
        }
    }
    return copies;
}

void
ShardedStore::Refill(const std::vector<Held>& copies)
{
    std::vector<std::vector<Held>> byServer(m_servers.size());
    for (const Held& copy : copies)
    {
        if (const uint32_t server = FindServer(copy.access.object); server == NONE)
        {
            m_owner.onRemoved(copy.access.object);
        }
        else
        {
            byServer[server].push_back(copy);
            m_copies.emplace(copy.access.object, server);
        }
    }
    for (uint32_t server = 0; server < m_servers.size(); ++server)
    {
        m_servers[server]->Refill(byServer[server]);
    }
}

} // namespace ns3::coopcache
