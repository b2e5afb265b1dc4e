// SPDX-License-Identifier: GPL-2.0-only

#include "directory.h"

#include "model/network/transport/tcp/wan-socket.h"
#include "reactive/reactive-caches.h"

#include "ns3/ipv4.h"

namespace ns3::coopcache
{

NodeId
Directory::AddNode(Ptr<Node> node, const std::string& name)
{
    const auto [entry, isNew] = m_indices.emplace(node->GetId(), m_nodes.size());
    if (isNew)
    {
        m_nodes.push_back(node);
        m_names.push_back(name);
    }
    return entry->second;
}

Ptr<Node>
Directory::GetNode(NodeId node) const
{
    return m_nodes.at(node);
}

const std::vector<std::string>&
Directory::GetNames() const
{
    return m_names;
}

Deployment&
Directory::GetDeployment()
{
    return m_deployment;
}

const Catalog&
Directory::GetCatalog() const
{
    return m_deployment.catalog;
}

const DelayMatrix&
Directory::GetDelays()
{
    if (!m_network.links || m_network.links->nodes != m_nodes.size())
    {
        m_network = ProbeNetwork(m_nodes, m_survey.emplace(m_nodes, m_names), GetWanFormat());
    }
    return m_network.delays;
}

void
Directory::ForgetDelays()
{
    m_network = ProbedNetwork();
}

void
Directory::Publish(ServerId server, uint16_t port, Service service)
{
    m_running.insert_or_assign(server, Listing{port, std::move(service)});
    m_started.insert(server);
    if (m_hooks.published && server.role != ServerId::AGENT)
    {
        m_hooks.published();
    }
}

void
Directory::Withdraw(ServerId server)
{
    m_running.erase(server);
}

bool
Directory::HasStarted(ServerId server) const
{
    return m_started.count(server) > 0;
}

bool
Directory::IsRunning(ServerId server) const
{
    return m_running.count(server) > 0;
}

InetSocketAddress
Directory::GetAddress(ServerId server) const
{
    return {GetServerAddress(GetNode(server.node)), m_running.at(server).port};
}

const Service&
Directory::GetService(ServerId server) const
{
    return m_running.at(server).service;
}

Placement&
Directory::GetCopies()
{
    return m_copies;
}

bool
Directory::Holds(const Copy& copy) const
{
    return m_copies.Has(copy.node, copy.object) ||
           (m_hooks.reactive && m_hooks.reactive->Holds(copy));
}

std::vector<NodeId>
Directory::FindRoutes(NodeId root) const
{
    return ProbeRoutes(m_nodes, root);
}

void
Directory::SetAssignments(const std::vector<Assignment>& assignments)
{
    m_assignments = Assignments(assignments);
}

bool
Directory::IsAssigned(NodeId client, ObjectId object) const
{
    return m_assignments.Has(client, object);
}

std::optional<ServerId>
Directory::FindAssigned(NodeId client, ObjectId object, double draw) const
{
    const ServerId server = m_assignments.Choose(client, object, draw, m_copies);
    const bool hasIt = server.role == ServerId::CACHE || GetCatalog()[object].origin == server.node;
    return hasIt && IsRunning(server) ? std::optional(server) : std::nullopt;
}

std::optional<ServerId>
Directory::FindNearestCopy(NodeId client,
                           ObjectId object,
                           const std::function<bool(ServerId)>& isSkipped)
{
    const std::vector<NodeId> claimed =
        m_hooks.findHolders ? m_hooks.findHolders(client, object) : std::vector<NodeId>();
    return FindNearestServer(
        GetDelays(),
        client,
        m_hooks.findHolders ? claimed : m_copies.GetHolders(object),
        GetCatalog()[object].origin,
        [&](ServerId server) { return IsRunning(server) && !isSkipped(server); });
}

std::optional<ServerId>
Directory::FindNearestCache(NodeId client)
{
    const DelayMatrix& delays = GetDelays();
    std::optional<ServerId> nearest;
    for (const auto& [server, listing] : m_running)
    {
        if (server.role == ServerId::CACHE &&
            (!nearest || delays(client, server.node) < delays(client, nearest->node)))
        {
            nearest = server;
        }
    }
    return nearest;
}

Directory::Hooks&
Directory::GetHooks()
{
    return m_hooks;
}

MetricsCollector&
Directory::GetLedger()
{
    return m_ledger;
}

Ranks&
Directory::GetRanks()
{
    return m_ranks;
}

uint64_t
Directory::NoteRequest(NodeId client, ObjectId object)
{
    if (m_hooks.requested)
    {
        m_hooks.requested(client, object);
    }
    return m_ledger.TakeRequestId();
}

std::shared_ptr<const LinkNetwork>
Directory::GetLinks()
{
    GetDelays();
    return m_network.links;
}

LinkNetwork
Directory::SurveyLinks()
{
    LinkNetwork network = *GetLinks();
    for (uint32_t link = 0; link < network.links.size(); ++link)
    {
        network.links[link].rate = m_survey->GetPresentRate(link);
    }
    network.findRoute = [this](NodeId server, NodeId client) {
        return GetLinks()->findRoute(server, client);
    };
    return network;
}

PathLimits
Directory::GetPathLimits(NodeId server, NodeId client)
{
    PathLimits limits;
    if (const auto route = GetLinks()->findRoute(server, client))
    {
        limits.roundTrip = 2e-3 * GetDelays()(client, server);
        for (const uint32_t link : route->data)
        {
            limits.rate = std::min(limits.rate, m_survey->GetPresentRate(link) / 8);
        }
    }
    return limits;
}

NodeId
Directory::FindNode(Ipv4Address address) const
{
    const auto node = std::find_if(m_nodes.begin(), m_nodes.end(), [&](const Ptr<Node>& each) {
        return each->GetObject<Ipv4>()->GetInterfaceForAddress(address) >= 0;
    });
    return node == m_nodes.end() ? NO_NODE : node - m_nodes.begin();
}

uint32_t
Directory::GetVersion(ObjectId object) const
{
    const auto version = m_versions.find(object);
    return version == m_versions.end() ? 0 : version->second;
}

void
Directory::RenewVersion(ObjectId object)
{
    m_versions[object] = (GetVersion(object) + 1) % AnswerPart::VERSIONS;
}

uint32_t
Directory::GetVersion(const Copy& copy) const
{
    const auto version = m_copyVersions.find({copy.node, copy.object});
    return version == m_copyVersions.end() ? 0 : version->second;
}

void
Directory::SetVersion(const Copy& copy, uint32_t version)
{
    m_copyVersions.erase({copy.node, copy.object});
    if (version != 0)
    {
        m_copyVersions[{copy.node, copy.object}] = version;
    }
}

void
Directory::AddPace(uint64_t ticket, const PushPace& pace)
{
    m_paces[ticket] = std::make_shared<PushPace>(pace);
}

std::shared_ptr<PushPace>
Directory::FindPace(uint64_t ticket) const
{
    const auto pace = m_paces.find(ticket);
    return pace == m_paces.end() ? nullptr : pace->second;
}

void
Directory::CancelPace(uint64_t ticket)
{
    if (const auto pace = m_paces.extract(ticket))
    {
        pace.mapped()->isCancelled = true;
    }
}

} // namespace ns3::coopcache
