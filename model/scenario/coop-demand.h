// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_DEMAND_H
#define COOP_DEMAND_H

#include "ns3/coop-catalog.h"

#include <memory>
#include <vector>

namespace ns3::coopcache
{

/**
 * \ingroup coop-cache
 * The rate at which one node makes requests, for one object or for all.
 */
struct NodeRate
{
    NodeId node = NO_NODE; //!< The node whose clients make the requests
    double rate = 0;       //!< The mean number of requests a second
};

/**
 * \ingroup coop-cache
 * Request rates by node and object. Zero rates take no memory, and a popularity law that all nodes
 * share takes memory for nodes + objects, not for their product.
 */
class Demand
{
  public:
    /// An empty demand, in which no node requests anything.
    Demand() = default;

    /**
     * Demand in which every node follows one popularity law.
     *
     * \param nodes each node's requests a second, for all objects together
     * \param popularity the share of a node's requests that goes to each object
     * \throws Error for a negative rate or share
     */
    Demand(const std::vector<NodeRate>& nodes, const std::vector<double>& popularity);

    /**
     * Adds to the rate at which a node asks for an object.
     * \throws Error for a negative rate
     */
    void Add(NodeId node, ObjectId object, double rate);

    /// Adds another demand to this one.
    void Add(const Demand& other);

    /// Multiplies the rate at which each node requests the object by a factor.
    /// \throws Error for a negative factor
    void Scale(ObjectId object, double factor);

    /// Replaces the rates of the object `to` by those of the object `from`.
    void CopyRates(ObjectId from, ObjectId to);

    /// \return a number that is above the id of every requested object
    uint32_t GetNObjects() const;

    /// \return the nodes that request the object, in order, each with its rate
    std::vector<NodeRate> GetRates(ObjectId object) const;

    /// \return whether any node asks for the object
    bool IsRequested(ObjectId object) const;

    /// \return the requests a second for the object, from all nodes together
    double GetTotal(ObjectId object) const;

    /// \return the requests a second for all objects, from all nodes together
    double GetTotal() const;

    /// \return whether both objects are requested, and are known to have proportional rates at all
    /// nodes. It may be false for rates that only happen to be proportional.
    bool ShareProfile(ObjectId a, ObjectId b) const;

  private:
    /// The rates of one object. They are a factor times a profile, which is a list of rates by node
    /// that other objects may share.
    struct Row
    {
        /// The nodes with a positive rate, in order; null if there are none.
        std::shared_ptr<std::vector<NodeRate>> profile;
        double scale = 1; //!< The factor by which the profile's rates are multiplied
        double total = 0; //!< The sum of the object's rates, after that multiplication
    };

    std::vector<Row> m_rows; //!< The rates of each object
};

/**
 * \ingroup coop-cache
 * \return each object's share of the requests under Zipf's law. The shares add up to 1, and that of
 * object k, counted from 0, is proportional to 1 / (k + 1 + shift)^exponent.
 */
std::vector<double> ZipfPopularity(uint32_t objects, double exponent, double shift = 0);

} // namespace ns3::coopcache

#endif // COOP_DEMAND_H
