// SPDX-License-Identifier: GPL-2.0-only

// The part of CacheSystem that builds the stores and gives them their policies. The steps of a
// request are in cache-system.cc.

#include "cache-system.h"
#include "evicting-strategy.h"
#include "model/base/text.h"
#include "model/scenario/scenario-events.h"
#include "reactive-strategy.h"

#include <algorithm>
#include <cmath>

namespace ns3::coopcache
{

namespace
{

/// \return the factory of the named policy or admission rule, which is prepared at its first use
template <typename Entry>
const typename Entry::Factory&
GetFactory(std::map<std::string, typename Entry::Factory>& factories,
           const std::string& name,
           CacheNetwork& network,
           const CachingOptions& options)
{
    const Entry& entry = Registry<Entry>::Get(name);
    typename Entry::Factory& factory = factories[entry.name];
    if (!factory)
    {
        factory = entry.prepare(network, options);
    }
    return factory;
}

} // namespace

CacheSystem::CacheSystem(const Catalog& catalog, Engine engine)
    : m_catalog(catalog),
      m_engine(std::move(engine)),
      m_locator(catalog, m_planned, m_engine.getDelays)
{
}

CacheSystem::~CacheSystem() = default;

void
CacheSystem::SetFreshness(const CachingOptions& options)
{
    if (options.freshness != "local" && options.freshness != "http")
    {
        throw Error("the freshness must be local or http, and not " + Quote(options.freshness));
    }
    m_ttl = options.ttl.value_or(INFINITY);
    m_dropsExpired = options.freshness == "local" && (options.ttl || HasOwnTtl(m_catalog));
    if (options.freshness == "http")
    {
        m_http.emplace(*this, options);
        for (const std::unique_ptr<CacheStore>& store : m_stores)
        {
            store->KeepAges();
        }
    }
}

void
CacheSystem::AddSites(const std::vector<CacheSite>& caches)
{
    for (CacheSite cache : caches)
    {
        if (cache.servers == 0 || !(cache.diskTimeMs >= 0 && cache.diskRate.value_or(1) > 0))
        {
            throw Error("a cache needs at least one server, a disk time that is not negative, and "
                        "a disk rate above 0");
        }
        if (HasParts(cache) && !GetStore(cache.node).IsBuilt())
        {
            m_hasParts = true;
            cache.capacity.amount = 0;
            RenewPolicy(cache);
        }
    }
}

void
CacheSystem::SetStrategy(Problem problem, const CachingOptions& options)
{
    m_objects.Pack();
    m_locator.SetReach(problem.mayUse);
    m_options = CompleteOptions(options, problem.caches);
    m_reactive = std::make_shared<ReactiveStrategy>(*this,
                                                    KeepReactivePart(std::move(problem), m_options),
                                                    m_options);
    const Problem& reactive = m_reactive->GetProblem();
    for (const CacheSite& cache : reactive.caches)
    {
        RenewPolicy(cache);
    }
    for (const auto& [node, object] :
         HoldsPlan(options) ? std::vector<Copy>() : reactive.initial.GetCopies())
    {
        m_offers.push_back(
            {{node, {object, 0, 1, 0, GetFetchDelay(node, GetOrigin(object))}}, GetLatest(object)});
        AcceptOffers();
    }
}

void
CacheSystem::UpdateStrategy(Problem problem)
{
    const std::vector<CacheSite> before = m_reactive->GetProblem().caches;
    m_options = CompleteOptions(m_options, problem.caches);
    m_reactive->SetProblem(KeepReactivePart(std::move(problem), m_options));
    const std::vector<CacheSite>& caches = m_reactive->GetProblem().caches;
    const Policy& policy = Registry<Policy>::Get(m_options.policy);
    const auto isSame = [](const CacheSite& a, const CacheSite& b) { return a.node == b.node; };
    const bool renewsAll =
        policy.cooperates ||
        !std::equal(before.begin(), before.end(), caches.begin(), caches.end(), isSame);
    if (renewsAll)
    {
        m_policies.clear();
    }
    for (size_t index = 0; index < caches.size(); ++index)
    {
        if (renewsAll || caches[index].capacity.ToString() != before[index].capacity.ToString())
        {
            RenewPolicy(caches[index]);
        }
    }
    for (CacheSite cache : renewsAll ? before : std::vector<CacheSite>())
    {
        if (std::none_of(caches.begin(), caches.end(), [&](const CacheSite& other) {
                return isSame(cache, other);
            }))
        {
            cache.capacity.amount = 0;
            RenewPolicy(cache);
        }
    }
}

void
CacheSystem::SetReach(const MayUse& mayUse)
{
    m_locator.SetReach(mayUse);
    if (m_reactive)
    {
        m_reactive->SetReach(mayUse);
    }
}

void
CacheSystem::RenewPolicy(const CacheSite& cache)
{
    const auto onHandover = [this, from = cache.node](const Handover& handover) {
        const Copy copy{handover.to, handover.access.object};
        m_offers.emplace_back(handover,
                              m_engine.onHandover ? m_engine.onHandover(from, copy) : Stamp());
    };
    const auto describe = [&](ObjectId object) {
        return Access{object,
                      0,
                      cache.capacity.GetWeight(GetSize(object)),
                      m_latestId,
                      GetFetchDelay(cache.node, GetOrigin(object))};
    };
    const auto manage = [this](const CacheSite& part, uint32_t server) {
        PolicyStore::Management management{{}, {}, part.capacity.amount, {}, m_dropsExpired};
        if (part.capacity.amount == 0)
        {
            return management;
        }
        management.index = {m_catalog.GetNObjects(),
                            m_reactive->GetProblem().caches.size() * part.servers};
        if (auto* evicting = dynamic_cast<EvictingStrategy*>(&m_reactive->GetRegistered()))
        {
            management.policy = evicting->MakePolicy(part, server);
            return management;
        }
        const std::string& policy = part.policy.empty() ? m_options.policy : part.policy;
        const std::string& rule = part.admission.empty() ? m_options.admission : part.admission;
        management.policy = GetFactory<Policy>(m_policies, policy, *m_reactive, m_options)(part);
        management.admission =
            GetFactory<Admission>(m_admissions, rule, *m_reactive, m_options)(part);
        return management;
    };
    GetStore(cache.node)
        .Build(cache,
               {manage, [this](ObjectId object) { return GetSize(object); }, onHandover, describe});
}

CacheStore&
CacheSystem::AddStores(NodeId node)
{
    while (m_stores.size() <= node)
    {
        m_stores.push_back(std::make_unique<CacheStore>(m_stores.size(), m_planned));
        if (m_http)
        {
            m_stores.back()->KeepAges();
        }
    }
    return *m_stores[node];
}

} // namespace ns3::coopcache
