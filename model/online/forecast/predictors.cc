// SPDX-License-Identifier: GPL-2.0-only

#include "mixture.h"

#include "ns3/coop-predictor.h"

#include <map>
#include <optional>
#include <utility>

namespace ns3::coopcache
{

namespace
{

class MovingAverage : public DemandPredictor
{
  public:
    void Observe(const DemandReport& report) override
    {
        // The newest report weighs a quarter. A single request is forgotten after about 20.
        const double weight = m_rates.count(report.node) > 0 ? 0.25 : 1;
        const double seconds = report.end - report.start;
        std::map<ObjectId, double>& rates = m_rates[report.node];
        for (auto rate = rates.begin(); rate != rates.end();)
        {
            rate->second *= 1 - weight;
            rate = rate->second * seconds < 1e-3 ? rates.erase(rate) : std::next(rate);
        }
        for (const auto& [object, count] : report.counts)
        {
            rates[object] += weight * count / seconds;
        }
    }

    Demand Forecast() override
    {
        Demand demand;
        for (const auto& [node, rates] : m_rates)
        {
            for (const auto& [object, rate] : rates)
            {
                demand.Add(node, object, rate);
            }
        }
        return demand;
    }

  private:
    std::map<NodeId, std::map<ObjectId, double>> m_rates;
};

class MixturePredictor : public DemandPredictor
{
  public:
    void Observe(const DemandReport& report) override
    {
        if (!m_reports.empty() && report.end > m_reports[0].end)
        {
            Learn();
        }
        m_reports.push_back(report);
    }

    Demand Forecast() override
    {
        Learn();
        return m_mixture.GetDemand(m_rate.value_or(0));
    }

  private:
    /// Learns from the reports of one interval together, so that none of them predicts another.
    void Learn()
    {
        double rate = 0;
        for (const DemandReport& report : m_reports)
        {
            for (const auto& [object, count] : report.counts)
            {
                rate += count / (report.end - report.start);
            }
        }
        if (!m_reports.empty())
        {
            m_rate = (m_rate.value_or(rate) + rate) / 2;
            m_mixture.Learn(std::exchange(m_reports, {}));
        }
    }

    std::vector<DemandReport> m_reports; //!< The reports that have not been learned yet
    Mixture m_mixture;
    std::optional<double> m_rate; //!< The requests a second of all nodes together
};

const bool g_average = Registry<Predictor>::Add(
    {"average",
     "A moving average of each node's counts, in which the newest report weighs a quarter",
     [] { return std::make_unique<MovingAverage>(); }});

const bool g_mixture =
    Registry<Predictor>::Add({"mixture",
                              "Mixes counts that fade at different speeds, and learns how fast "
                              "popularity changes and how far the nodes differ in taste",
                              [] { return std::make_unique<MixturePredictor>(); }});

} // namespace

} // namespace ns3::coopcache
