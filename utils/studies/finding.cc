// SPDX-License-Identifier: GPL-2.0-only

#include "finding.h"

#include "model/base/text.h"
#include "model/results/report/estimate.h"

#include <algorithm>
#include <cstdio>

namespace ns3::coopcache
{

Measurements::Measurements(std::string x, std::string y)
    : m_x(std::move(x)),
      m_y(std::move(y))
{
}

void
Measurements::Add(const std::string& series, double x, double y)
{
    if (std::none_of(m_places.begin(), m_places.end(), [&](const auto& place) {
            return place.first == x;
        }))
    {
        m_places.emplace_back(x, Concat(x));
    }
    auto known = std::find_if(m_series.begin(), m_series.end(), [&](const auto& each) {
        return each.first == series;
    });
    (known == m_series.end() ? m_series.insert(known, {series, {}}) : known)
        ->second[x]
        .push_back(y);
}

void
Measurements::Add(const std::string& series, const std::string& row, double y)
{
    auto known = std::find_if(m_places.begin(), m_places.end(), [&](const auto& place) {
        return place.second == row;
    });
    Add(series,
        (known == m_places.end() ? m_places.insert(known, {m_places.size(), row}) : known)->first,
        y);
}

void
Measurements::Print() const
{
    std::printf("%s%s\n", m_y.c_str(), m_x.empty() ? "" : (", by: " + m_x).c_str());
    for (const auto& [name, values] : m_series)
    {
        std::printf("%s\n", name.c_str());
        for (const auto& [x, place] : m_places)
        {
            if (values.count(x) > 0)
            {
                const Estimate estimate = Average(values.at(x));
                std::printf("  %*s %9.3f", m_x.empty() ? -44 : 8, place.c_str(), estimate.mean);
                if (estimate.error)
                {
                    std::printf(" +/- %.3f\n", *estimate.error);
                }
                else
                {
                    std::printf("\n");
                }
            }
        }
    }
}

std::string
Measurements::Draw() const
{
    Chart chart{m_x.empty() ? m_y : m_x, m_y, {}, m_places};
    for (const auto& [name, values] : m_series)
    {
        Series& series = chart.series.emplace_back(Series{name});
        for (const auto& [x, replications] : values)
        {
            const Estimate estimate = Average(replications);
            series.points.push_back({x, estimate.mean, estimate.error.value_or(0)});
        }
    }
    return m_x.empty() ? DrawBars(chart) : DrawLines(chart);
}

} // namespace ns3::coopcache
