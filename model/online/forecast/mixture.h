// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_MIXTURE_H
#define COOP_MIXTURE_H

#include "calibration.h"

#include "ns3/coop-predictor.h"

namespace ns3::coopcache
{

/**
 * The forecast of the predictor `mixture` and of the strategy `adaptive`: which object the next
 * request is for, and from which node it comes. An object's requests are divided among the nodes
 * partly as all requests are, and partly as its own have been. The weight of its own counts is
 * learned for each number of requests, so it is high only where nodes differ in taste.
 */
class Mixture
{
  public:
    /// Learns from one request.
    void Learn(NodeId node, ObjectId object);

    /// Learns from the reports of one interval.
    void Learn(const std::vector<DemandReport>& reports);

    /// \return the forecast of the objects
    const Popularity& GetObjects() const
    {
        return m_objects;
    }

    /// \return an object's share of the coming requests, after learning from single requests
    float GetLiveShare(ObjectId object) const
    {
        return m_calibration.GetShare(m_objects, object);
    }

    /// Sets, for each of that many nodes, the probability that a request for the object is its own.
    void GetNodeShares(ObjectId object, float* shares, size_t nodes) const;

    /// \return the rates of the known objects, if all nodes together make that many requests a
    /// second
    Demand GetDemand(double rate) const;

  private:
    /// Which nodes have requested one object.
    struct Taste
    {
        std::vector<Popularity::Count> nodes; //!< Their counts, in order of node
        float requests = 0;                   //!< The sum of these counts
    };

    /// How well their own counts predict the objects that have had a similar number of requests.
    struct Trust
    {
        float weight = 0.1F; //!< The weight of an object's own counts
        float credit = 0;    //!< Their part in the requests since the weight was renewed
        float scored = 0;    //!< The number of those requests
        double before = 0;   //!< The number of all requests before them
    };

    /// \return the index in m_trusts for an object that has had requests
    static size_t GetLevel(const Taste& taste);

    /// Credits an object's own counts with their part in the prediction of a node's requests.
    void Score(ObjectId object, const Popularity::Count& node);

    /// Adds a node's requests to an object's counts.
    void Add(ObjectId object, const Popularity::Count& node);

    /// Halves an object's counts, and drops those of single requests.
    void Halve(Taste& taste);

    /// Renews the weights and the nodes' shares, and forgets counts if there are too many.
    void Renew();

    Popularity m_objects{16};       //!< Forecasts the objects
    Popularity m_nodes{20'000};     //!< Forecasts the nodes
    Calibration m_calibration;      //!< Corrects the objects' shares
    std::vector<float> m_shares;    //!< By node, its share of all requests, as of the last Renew()
    std::vector<Taste> m_tastes;    //!< By object
    std::array<Trust, 12> m_trusts; //!< By GetLevel()
    size_t m_pairs = 0;             //!< The number of counts in all tastes
    uint64_t m_requests = 0;        //!< The number of single requests so far
};

} // namespace ns3::coopcache

#endif // COOP_MIXTURE_H
