// SPDX-License-Identifier: GPL-2.0-only

#include "gains.h"

#include "model/solver/linear-program.h"

#include <algorithm>
#include <array>
#include <numeric>

namespace ns3::coopcache
{

namespace
{

/// The multiples of a site's storage between which the model's gain is constant.
constexpr std::array LEVELS{0.0, 0.25, 0.5, 0.7, 0.85, 0.95, 1.0, 1.05, 1.15, 1.4, 2.0, 3.0};

} // namespace

Gains::Gains(const Sites& sites, Trial base, size_t groups)
    : m_sites(sites),
      m_base(std::move(base)),
      m_margin(std::max(
          {1.0, 0.25 * AddUp(m_base.division) / sites.upper.size(), 1e-4 * sites.footprint.amount}))
{
    const Division& division = m_base.division;
    const std::vector<double> open = sites.ListOpen(division);
    const std::vector<double> rates = sites.WeighByDemand();
    std::vector<size_t> order;
    for (size_t site = 0; site < open.size(); ++site)
    {
        order.insert(order.end(), open[site] > 0 ? 1 : 0, site);
    }
    const auto getYield = [&](size_t site) {
        return std::pair(m_base.hits[site] / (division[site] + 1), rates[site]);
    };
    std::stable_sort(order.begin(), order.end(), [&](size_t a, size_t b) {
        return getYield(a) > getYield(b);
    });
    m_groups.resize(std::min(groups, order.size()));
    m_probes.resize(m_groups.size(), division);
    for (size_t place = 0; place < order.size(); ++place)
    {
        const size_t group = place * m_groups.size() / order.size();
        m_groups[group].push_back(order[place]);
    }
    for (size_t group = 0; group < m_groups.size(); ++group)
    {
        // A group that is at its limits shows its gain by what it loses.
        const bool isFull =
            std::all_of(m_groups[group].begin(), m_groups[group].end(), [&](size_t site) {
                return division[site] >= sites.upper[site];
            });
        for (const size_t site : m_groups[group])
        {
            const auto step = static_cast<uint64_t>(std::ceil(0.3 * (division[site] + m_margin)));
            m_probes[group][site] =
                isFull ? division[site] - std::min(step, division[site])
                       : std::clamp(sites.upper[site], division[site], division[site] + step);
        }
    }
}

std::vector<double>
Gains::Propose(const std::vector<Trial>& probes, double curvature) const
{
    // Each variable is the share of one step between two levels that a site takes.
    LinearProgram program;
    std::vector<std::vector<LinearProgram::Term>> rows(m_base.slacks.size());
    std::vector<std::pair<size_t, double>> steps;
    for (size_t group = 0; group < m_groups.size(); ++group)
    {
        const Trial& probe = probes[group];
        const double added = 1.0 * AddUp(m_probes[group]) - AddUp(m_base.division);
        const double price = (probe.sitePrice - m_base.sitePrice) / added;
        const double saving = price - (probe.price - m_base.price) / added;
        for (const size_t site : probe.error.empty() ? m_groups[group] : std::vector<size_t>())
        {
            const auto getStorage = [&](double level) {
                return std::clamp<double>(level * (m_base.division[site] + m_margin) - m_margin,
                                          0,
                                          m_sites.upper[site]);
            };
            for (size_t index = 1; index < LEVELS.size(); ++index)
            {
                const double middle = (LEVELS[index - 1] + LEVELS[index]) / 2;
                const double step = (getStorage(LEVELS[index]) - getStorage(LEVELS[index - 1])) *
                                    (middle < 1 ? -1 : 1);
                const double worth = step * std::pow(middle, -curvature);
                const int column = program.AddColumn(step * price - worth * saving, 1);
                steps.emplace_back(site, step);
                for (size_t target = 0; target < rows.size(); ++target)
                {
                    rows[target].push_back(
                        {column, -worth * (probe.slacks[target] - m_base.slacks[target]) / added});
                }
            }
        }
    }
    std::vector<double> storage(m_base.division.begin(), m_base.division.end());
    if (steps.empty())
    {
        return storage;
    }
    program.AddRow({{0, 1}}, LinearProgram::AT_MOST, 1); // a solver needs at least one row
    for (size_t target = 0; target < rows.size(); ++target)
    {
        program.AddLimit(rows[target], std::max(m_base.slacks[target], 0.0));
    }
    const std::vector<double> shares = Minimise(program, ChooseSolver("")).values;
    for (size_t column = 0; column < shares.size(); ++column)
    {
        storage[steps[column].first] += shares[column] * steps[column].second;
    }
    std::replace_if(
        storage.begin(),
        storage.end(),
        [](double amount) { return amount < 1e-3; },
        0);
    return storage;
}

} // namespace ns3::coopcache
