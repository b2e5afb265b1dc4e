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
 * How often one node asks for something.
 */
struct NodeRate
{
    NodeId node = NO_NODE; //!< Where the clients are
    double rate = 0;       //!< Requests a second
};

/**
 * \ingroup coop-cache
 * Request rates by node and object. Zero rates take no memory, and a popularity law that all nodes
 * share takes memory for nodes + objects, not for their product.
 */
class Demand
{
  public:
    /// No demand.
    Demand() = default;

    /**
     * Demand in which every node follows one popularity law.
     *
     * \param nodes each node's total rate
     * \param popularity each object's share of it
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

    /// Multiplies all of an object's rates.
    /// \throws Error for a negative factor
    void Scale(ObjectId object, double factor);

    /// Gives an object the same rates as another has, in place of its own.
    void CopyRates(ObjectId from, ObjectId to);

    /// \return a number above every object that is asked for
    uint32_t GetNObjects() const;

    /// \return the object's positive rates, in order of node
    std::vector<NodeRate> GetRates(ObjectId object) const;

    /// \return whether any node asks for the object
    bool IsRequested(ObjectId object) const;

    /// \return the rate of requests for the object
    double GetTotal(ObjectId object) const;

    /// \return the rate of all requests
    double GetTotal() const;

    /// \return whether two requested objects are known to have proportional rates at all nodes
    bool ShareProfile(ObjectId a, ObjectId b) const;

  private:
    /// The rates of one object: a profile over the nodes, which other objects may share, scaled.
    struct Row
    {
        std::shared_ptr<std::vector<NodeRate>> profile; //!< Positive rates by node, or null
        double scale = 1;                               //!< Factor of the profile
        double total = 0;                               //!< Sum of the scaled rates
    };

    std::vector<Row> m_rows; //!< By object
};

/**
 * \ingroup coop-cache
 * \return shares that add up to 1, with object k's proportional to 1 / (k + 1 + shift)^exponent
 */
std::vector<double> ZipfPopularity(uint32_t objects, double exponent, double shift = 0);

} // namespace ns3::coopcache

#endif // COOP_DEMAND_H
