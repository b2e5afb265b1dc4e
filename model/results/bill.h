// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_BILL_H
#define COOP_BILL_H

#include "summary.h"

#include "ns3/coop-metrics.h"
#include "ns3/coop-scenario.h"

namespace ns3::coopcache
{

/// What an operator pays, in any one currency. A month has 30 days, and a GB is 10^9 bytes.
struct PriceList
{
    /// Reads a table with the columns item, price, node and peer. A row that names no node holds
    /// wherever no other row does. Remarks on the file go to the notices.
    /// \throws Error on bad input
    static PriceList Read(const std::string& path,
                          const Scenario& scenario,
                          std::vector<std::string>& notices);

    std::vector<double> egress; //!< By the node of an origin, the price of each GB that it sends
    /// By link, the monthly price of each Mbit/s at the 95th percentile, in the busier direction.
    std::vector<double> transit;
    std::vector<double> storage; //!< By node, the monthly price of each GB of capacity
    std::vector<double> sites;   //!< By node, the monthly price of having a cache
};

/// Reports the bill for a month like the measured time. Where a plan has divided a budget, a cache
/// is billed for what the last plan has put there.
void ReportBill(const PriceList& prices,
                const Scenario& scenario,
                const Metrics& metrics,
                const Placement& planned,
                Summary& summary);

/// Adds the line on a bill whose parts are as in the key "costs".
void SayBill(const nlohmann::ordered_json& costs, Summary& summary);

/// \return an amount of money, with two decimals unless it is large
std::string FormatMoney(double amount);

/// \return the bytes of a capacity; one that counts objects has their mean size
double GetBytes(const Capacity& capacity, const Catalog& catalog);

} // namespace ns3::coopcache

#endif // COOP_BILL_H
