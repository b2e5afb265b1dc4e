// SPDX-License-Identifier: GPL-2.0-only

#include "model/network/runs/runs.h"
#include "model/network/support/abort-on-error.h"
#include "model/scenario/chunks.h"

#include "ns3/coop-cache-helper.h"

#include <algorithm>

namespace ns3::coopcache
{

CoopCacheHelper::CoopCacheHelper(const Catalog& catalog)
    : m_controller(CreateObject<Controller>())
{
    m_controller->GetDeployment().catalog = catalog;
    m_origins.SetTypeId(OriginApplication::GetTypeId());
    m_caches.SetTypeId(CacheApplication::GetTypeId());
    m_clients.SetTypeId(ClientApplication::GetTypeId());
}

void
CoopCacheHelper::SetControllerAttribute(const std::string& name, const AttributeValue& value)
{
    m_controller->SetAttribute(name, value);
}

void
CoopCacheHelper::SetOriginAttribute(const std::string& name, const AttributeValue& value)
{
    m_origins.Set(name, value);
}

void
CoopCacheHelper::SetCacheAttribute(const std::string& name, const AttributeValue& value)
{
    m_caches.Set(name, value);
}

void
CoopCacheHelper::SetClientAttribute(const std::string& name, const AttributeValue& value)
{
    m_clients.Set(name, value);
}

ApplicationContainer
CoopCacheHelper::Install(const ObjectFactory& factory, const NodeContainer& nodes)
{
    ApplicationContainer applications;
    for (auto node = nodes.Begin(); node != nodes.End(); ++node)
    {
        const auto application = factory.Create<CoopApplication>();
        (*node)->AddApplication(application);
        m_controller->Add(application);
        applications.Add(application);
    }
    m_installed.Add(applications);
    return applications;
}

ApplicationContainer
CoopCacheHelper::InstallOrigins(const NodeContainer& nodes)
{
    std::vector<NodeId> origins;
    for (auto node = nodes.Begin(); node != nodes.End(); ++node)
    {
        origins.push_back(m_controller->AddNode(*node));
    }
    Catalog& catalog = m_controller->GetDeployment().catalog;
    std::vector<ObjectId> homeless;
    bool named = origins.empty();
    for (ObjectId object = 0; object < catalog.GetNWholeObjects() && !named; ++object)
    {
        named = std::find(origins.begin(), origins.end(), catalog[object].origin) != origins.end();
        if (catalog[object].origin == NO_NODE)
        {
            homeless.push_back(object);
        }
    }
    for (size_t i = 0; !named && i < homeless.size(); ++i)
    {
        for (const ObjectId chunk : ListChunks(catalog, homeless[i]))
        {
            catalog[chunk].origin = origins[i % origins.size()];
        }
    }
    return Install(m_origins, nodes);
}

ApplicationContainer
CoopCacheHelper::InstallCaches(const NodeContainer& nodes)
{
    return Install(m_caches, nodes);
}

ApplicationContainer
CoopCacheHelper::InstallClients(const NodeContainer& nodes)
{
    return Install(m_clients, nodes);
}

void
CoopCacheHelper::AddDemand(const NodeContainer& nodes,
                           double rate,
                           const std::vector<double>& popularity)
{
    Deployment& deployment = m_controller->GetDeployment();
    NS_ABORT_MSG_IF(popularity.size() > deployment.catalog.GetNObjects(),
                    "coop-cache: AddDemand() was given the popularity of "
                        << popularity.size() << " objects, but the catalogue has only "
                        << deployment.catalog.GetNObjects()
                        << "; shorten the vector, or enlarge the catalogue");
    std::vector<NodeRate> rates;
    for (auto node = nodes.Begin(); node != nodes.End(); ++node)
    {
        rates.push_back({m_controller->AddNode(*node), rate});
    }
    const Catalog& catalog = deployment.catalog;
    AbortOnError([&] {
        const Demand demand(rates, popularity);
        deployment.demand.Add(popularity.size() > catalog.GetNWholeObjects()
                                  ? demand
                                  : SpreadOverChunks(catalog, demand));
    });
    NotifyPlanOutdated(*m_controller);
}

void
CoopCacheHelper::ReplaySchedule(const std::string& path)
{
    AbortOnError(
        [&] { m_controller->SetSchedule(ReadSchedule(path, m_controller->GetProblem())); });
}

Ptr<Controller>
CoopCacheHelper::GetController() const
{
    return m_controller;
}

int64_t
CoopCacheHelper::AssignStreams(int64_t stream)
{
    int64_t next = stream;
    for (auto application = m_installed.Begin(); application != m_installed.End(); ++application)
    {
        const auto client = DynamicCast<ClientApplication>(*application);
        next += client ? client->AssignStreams(next)
                       : DynamicCast<ServerApplication>(*application)->AssignStreams(next);
    }
    return next - stream;
}

void
CoopCacheHelper::ReplayTrace(const std::string& path, const TraceOptions& options)
{
    AbortOnError([&] { StartReplay(*m_controller, path, options, m_clientNodes); });
}

void
CoopCacheHelper::SetClientNodes(const std::string& path)
{
    m_clientNodes = path;
}

} // namespace ns3::coopcache
