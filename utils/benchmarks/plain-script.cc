// SPDX-License-Identifier: GPL-2.0-only

#include "plain-script.h"

#include "ns3/config.h"
#include "ns3/coop-error.h"
#include "ns3/data-rate.h"
#include "ns3/internet-stack-helper.h"
#include "ns3/ipv4-address-helper.h"
#include "ns3/ipv4-global-routing-helper.h"
#include "ns3/point-to-point-helper.h"
#include "ns3/simulator.h"
#include "ns3/tcp-socket-factory.h"
#include "ns3/uinteger.h"

namespace ns3::coopcache
{

namespace
{

constexpr uint16_t PORT = 80;

/// What all receivers have got.
struct Arrivals
{
    uint64_t missing = 0;                   //!< Bytes
    std::map<const Socket*, double> latest; //!< By connection, the time of its last bytes
};

void
CountHop(uint64_t* hops, Ptr<const Packet> /* packet */)
{
    ++*hops;
}

void
Receive(Arrivals* arrivals, Ptr<Socket> socket)
{
    for (Ptr<Packet> packet = socket->Recv(); packet && packet->GetSize() > 0;
         packet = socket->Recv())
    {
        arrivals->missing -= packet->GetSize();
        arrivals->latest[PeekPointer(socket)] = Simulator::Now().GetSeconds();
    }
}

void
Accept(Arrivals* arrivals, Ptr<Socket> socket, const Address& /* peer */)
{
    socket->SetRecvCallback(MakeBoundCallback(Receive, arrivals));
}

void
Send(Ptr<Node> from, Ptr<Node> to, uint32_t bytes)
{
    const Ptr<Socket> socket = Socket::CreateSocket(from, TcpSocketFactory::GetTypeId());
    socket->SetAttribute("SndBufSize", UintegerValue(bytes));
    socket->Bind();
    socket->Connect(InetSocketAddress(to->GetObject<Ipv4>()->GetAddress(1, 0).GetLocal(), PORT));
    socket->Send(Create<Packet>(bytes));
}

} // namespace

PlainResult
RunPlainScript(const Topology& topology, const std::vector<RequestRecord>& requests)
{
    Config::SetDefault("ns3::TcpSocket::SegmentSize",
                       UintegerValue(1448)); // the module's, for packets of one size
    NodeContainer nodes;
    nodes.Create(topology.GetNNodes());
    InternetStackHelper().Install(nodes);

    uint64_t hops = 0;
    PointToPointHelper links;
    Ipv4AddressHelper addresses("10.0.0.0", "255.255.255.252");
    for (const Link& link : topology.GetLinks())
    {
        links.SetChannelAttribute("Delay", TimeValue(Seconds(link.delayMs / 1e3)));
        links.SetDeviceAttribute("DataRate", DataRateValue(DataRate(link.rate)));
        const NetDeviceContainer ends = links.Install(nodes.Get(link.a), nodes.Get(link.b));
        for (const uint32_t end : {0, 1})
        {
            ends.Get(end)->TraceConnectWithoutContext("PhyTxBegin",
                                                      MakeBoundCallback(CountHop, &hops));
        }
        addresses.Assign(ends);
        addresses.NewNetwork();
    }
    Ipv4GlobalRoutingHelper::PopulateRoutingTables();

    Arrivals arrivals;
    double seconds = 0; // the sum of the ends, less that of the starts
    for (auto node = nodes.Begin(); node != nodes.End(); ++node)
    {
        const Ptr<Socket> socket = Socket::CreateSocket(*node, TcpSocketFactory::GetTypeId());
        socket->Bind(InetSocketAddress(Ipv4Address::GetAny(), PORT));
        socket->Listen();
        socket->SetAcceptCallback(MakeNullCallback<bool, Ptr<Socket>, const Address&>(),
                                  MakeBoundCallback(Accept, &arrivals));
    }
    for (const RequestRecord& request : requests)
    {
        if (request.servedBy != request.node)
        {
            arrivals.missing += request.bytes;
            seconds -= request.time;
            Simulator::Schedule(Seconds(request.time),
                                Send,
                                nodes.Get(request.servedBy),
                                nodes.Get(request.node),
                                request.bytes);
        }
    }
    Simulator::Run();
    Simulator::Destroy();
    if (arrivals.missing != 0)
    {
        throw Error("the plain script did not deliver every byte");
    }
    for (const auto& [socket, time] : arrivals.latest)
    {
        seconds += time;
    }
    return {hops, 1e3 * seconds / requests.size()};
}

} // namespace ns3::coopcache
