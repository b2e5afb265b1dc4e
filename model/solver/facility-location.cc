// SPDX-License-Identifier: GPL-2.0-only

#include "facility-location.h"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <tuple>
#include <utility>

namespace ns3::coopcache
{

namespace
{

/// The first phase: all clients raise their bids together, and pay towards the facilities that they
/// reach.
class Auction
{
  public:
    explicit Auction(const FacilityProblem& problem)
        : bids(problem.clients.size(), INFINITY),
          m_problem(problem),
          m_facilities(problem.openCosts.size()),
          m_paysTo(problem.clients.size())
    {
        const size_t penalty = m_facilities.size(); // stands for a facility in an event
        std::vector<std::tuple<double, uint32_t, uint32_t>> events;
        for (size_t j = 0; j < problem.clients.size(); ++j)
        {
            const FacilityProblem::Client& client = problem.clients[j];
            for (size_t i = 0; i <= penalty; ++i)
            {
                const double time = i == penalty ? client.penalty : client.distances[i];
                if (std::isfinite(time) && time <= client.penalty)
                {
                    events.emplace_back(time, j, i);
                }
            }
        }
        std::sort(events.begin(), events.end());
        for (const auto& [time, j, i] : events)
        {
            if (IsBidding(j))
            {
                OpenPaidUntil(time);
            }
            if (IsBidding(j) && (i == penalty || m_facilities[i].isOpen))
            {
                Freeze(j, time);
            }
            else if (IsBidding(j))
            {
                m_facilities[i].reachedBy.push_back(j);
                m_paysTo[j].push_back(i);
                ChangePayers(i, j, time, 1);
            }
        }
        OpenPaidUntil(INFINITY);
    }

    /// By client, its final bid per unit of weight; infinite while it still bids.
    std::vector<double> bids;
    std::vector<size_t> opened; //!< The open facilities, in the order in which they opened

  private:
    struct Facility
    {
        bool isOpen = false;
        std::vector<size_t> reachedBy;
        int payers = 0;  //!< The number of clients that pay towards it and still bid
        double pace = 0; //!< The total weight of the payers, at which the payment grows
        double paid = 0; //!< What had been paid by the time `since`
        double since = 0;
        double due = INFINITY; //!< When the opening cost will be paid in full, at the present pace
    };

    bool IsBidding(size_t j) const
    {
        return std::isinf(bids[j]);
    }

    void ChangePayers(size_t i, size_t j, double time, int change)
    {
        Facility& facility = m_facilities[i];
        facility.paid += facility.pace * (time - facility.since);
        facility.since = time;
        facility.payers += change;
        // The floor keeps rounding error from stopping a light client's payment.
        facility.pace =
            facility.payers == 0
                ? 0
                : std::max(facility.pace + change * m_problem.clients[j].weight, 1e-200);
        facility.due =
            facility.payers == 0
                ? INFINITY
                : time + std::max(m_problem.openCosts[i] - facility.paid, 0.0) / facility.pace;
    }

    void Freeze(size_t j, double time)
    {
        bids[j] = time;
        for (const size_t i : m_paysTo[j])
        {
            if (!m_facilities[i].isOpen)
            {
                ChangePayers(i, j, time, -1);
            }
        }
    }

    void OpenPaidUntil(double time)
    {
        while (!m_facilities.empty())
        {
            const auto next = std::min_element(
                m_facilities.begin(),
                m_facilities.end(),
                [](const Facility& a, const Facility& b) { return a.due < b.due; });
            if (next->due > time || std::isinf(next->due))
            {
                return;
            }
            const double now = std::exchange(next->due, INFINITY);
            next->isOpen = true;
            opened.push_back(next - m_facilities.begin());
            for (const size_t j : next->reachedBy)
            {
                if (IsBidding(j))
                {
                    Freeze(j, now);
                }
            }
        }
    }

    const FacilityProblem& m_problem;
    std::vector<Facility> m_facilities;
    std::vector<std::vector<size_t>> m_paysTo; //!< By client, the facilities that it pays towards
};

} // namespace

FacilitySolution
LocateFacilities(const FacilityProblem& problem)
{
    const Auction auction(problem);
    const auto& clients = problem.clients;
    FacilitySolution solution{std::vector<bool>(problem.openCosts.size()), {}};

    // The second phase: a facility stays open unless a client paid both for it and for an earlier
    // one.
    std::vector<bool> hasPaid(clients.size());
    for (const size_t i : auction.opened)
    {
        std::vector<size_t> payers;
        for (size_t j = 0; j < clients.size(); ++j)
        {
            if (auction.bids[j] > clients[j].distances[i])
            {
                payers.push_back(j);
            }
        }
        solution.isOpen[i] =
            std::none_of(payers.begin(), payers.end(), [&](size_t j) { return hasPaid[j]; });
        for (const size_t j : payers)
        {
            hasPaid[j] = hasPaid[j] || solution.isOpen[i];
        }
    }

    for (size_t j = 0; j < clients.size(); ++j)
    {
        solution.duals.push_back(clients[j].weight * auction.bids[j]);
        // Outside a metric, what took the place of a client's facility may be closed to it.
        const std::vector<double>& distances = clients[j].distances;
        const bool isServed =
            std::isfinite(clients[j].penalty) ||
            std::any_of(auction.opened.begin(), auction.opened.end(), [&](size_t i) {
                return solution.isOpen[i] && std::isfinite(distances[i]);
            });
        if (!isServed)
        {
            solution
                .isOpen[std::min_element(distances.begin(), distances.end()) - distances.begin()] =
                true;
        }
    }
    return solution;
}

} // namespace ns3::coopcache
