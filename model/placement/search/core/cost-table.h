// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_COST_TABLE_H
#define COOP_COST_TABLE_H

#include "model/transfer/transfer-time.h"

#include <cmath>

namespace ns3::coopcache
{

/**
 * What a request costs at each server, where that is not simply the delay. The cost is a sum of
 * products of a factor of the object and a factor of the client and the server, as the time of an
 * idle transfer is.
 */
struct CostTable
{
    /// Stands for the origin of an object that has none.
    static constexpr uint32_t NO_SERVER = UINT32_MAX;

    /// What all tables of one problem have in common.
    struct Layout
    {
        std::vector<NodeId> clients;    //!< The nodes that have demand, in ascending order
        std::vector<uint32_t> clientOf; //!< By node, its index in `clients`
        std::vector<NodeId> servers;    //!< The nodes of the caches, and then those of the origins
        std::vector<uint32_t> originOf; //!< By object, the index of its origin among the servers
        /// By object, the factors of the cost that depend on its size.
        std::vector<TransferModel::Terms> objects;
    };

    std::shared_ptr<const Layout> layout; //!< Numbers the clients and the servers
    /// By client and server, the factors of the cost that depend on the path. The first factor is
    /// infinite if the client cannot use the server.
    std::vector<TransferModel::Terms> pairs;

    /// \return the index of a client and a server in `pairs`
    size_t GetPair(uint32_t client, uint32_t server) const
    {
        return client * layout->servers.size() + server;
    }

    /// \return the cost of one request
    double Get(uint32_t client, uint32_t server, ObjectId object) const
    {
        return server == NO_SERVER ? INFINITY
                                   : TransferModel::Multiply(pairs[GetPair(client, server)],
                                                             layout->objects[object]);
    }
};

} // namespace ns3::coopcache

#endif // COOP_COST_TABLE_H
