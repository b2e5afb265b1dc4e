// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_TRANSFER_TIME_H
#define COOP_TRANSFER_TIME_H

#include "link-network.h"

#include "ns3/coop-delay-matrix.h"
#include "ns3/coop-deployment.h"

#include <array>
#include <numeric>

namespace ns3::coopcache
{

/// Predicts how long a request takes on an idle network. The manual's page on latency derives the
/// formula.
class TransferModel
{
  public:
    /**
     * An idle transfer takes a sum of products, of which one factor depends only on the object's
     * size and the other only on the path. The factors of an object are, in order:
     */
    enum Term
    {
        REQUEST,       //!< The constant 1, for the time that does not depend on the size
        BYTES,         //!< The object's size in bytes
        FIRST_SEGMENT, //!< The bytes that each router stores before it forwards them
        FIRST_FRAME,   //!< The bytes that a server, the network and the last mile handle in turn
        WINDOWS,       //!< The number of times that the object fills TCP's largest window
        TERMS,         //!< The number of terms
    };

    /// The factors of an object, or those of a path in ms.
    using Terms = std::array<double, TERMS>;

    /// The bytes that a request puts on a link.
    struct WireBytes
    {
        double perRequest; //!< The bytes for each request, whatever the object's size
        double perByte;    //!< The bytes for each byte of the object
    };

    /// The path between a client and a server.
    struct Path
    {
        /// The links of the path; empty if both ends are on one node, or the links are not known.
        LinkNetwork::Route route;
        /// The time for a query to go and a full segment to return; infinite without a route.
        double roundTripMs = 0;
        double msPerByte = 0; //!< The time that the slowest link takes for each byte of an object
        Terms links{};        //!< The factors of an idle transfer between the two nodes
        /// The factors of an idle transfer, with the server's rate and the last mile included.
        Terms whole{};
    };

    /// The arguments must outlive this. Without a network, the links have unlimited rates.
    TransferModel(const Deployment& deployment,
                  const DelayMatrix& delays,
                  const LinkNetwork* network);

    /// \return the links that routes refer to
    const std::vector<LinkNetwork::Link>& GetLinks() const;

    /// \return the factors of an object of that many bytes
    Terms GetTerms(double size) const;

    /// \return the links between a client and a server; none if they are not known
    LinkNetwork::Route FindRoute(NodeId client, NodeId server) const;

    /// \return the path to a server, whose service rate in bits a second may be limited
    Path FindPath(NodeId client, NodeId server, std::optional<double> serviceRate = {}) const;

    /// \return the load of a request on the links from the server to the client
    WireBytes GetDataBytes() const;

    /// \return the load of its query and its acknowledgements on the links to the server
    WireBytes GetAckBytes() const;

    /// \return the ms that the handshake and slow start add to the first request on a connection
    double GetStartUpMs(const Path& path, double size) const;

    /// \return the ms of an idle transfer, from the factors of a path and of objects
    static double Multiply(const Terms& path, const Terms& objects)
    {
        return std::inner_product(path.begin(), path.end(), objects.begin(), 0.0);
    }

    /// Adds the factors of objects, times a rate, to a sum.
    static void Add(double rate, const Terms& objects, Terms& sum)
    {
        for (size_t term = 0; term < TERMS; ++term)
        {
            sum[term] += rate * objects[term];
        }
    }

  private:
    /// \return the number of packets of a full frame
    double CountFramePackets() const;

    const Deployment& m_deployment; //!< Has the last miles
    const DelayMatrix& m_delays;    //!< The delays between the nodes
    const LinkNetwork* m_network;   //!< Has no links if the problem does not know them
};

/// \return the service rate of the origin at that node, if it has one
std::optional<double> GetOriginServiceRate(const Deployment& deployment, NodeId node);

} // namespace ns3::coopcache

#endif // COOP_TRANSFER_TIME_H
