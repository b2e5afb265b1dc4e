// SPDX-License-Identifier: GPL-2.0-only

#include "estimate.h"

#include "model/base/text.h"

#include <boost/math/distributions/students_t.hpp>
#include <iomanip>
#include <numeric>

namespace ns3::coopcache
{

Estimate
Average(const std::vector<double>& values)
{
    const double count = values.size();
    // Summing the differences keeps the mean of equal values exact.
    const double mean =
        values[0] +
        std::accumulate(values.begin(), values.end(), 0.0, [&](double sum, double value) {
            return sum + (value - values[0]);
        }) / count;
    if (count < 2)
    {
        return {mean};
    }
    const double squares =
        std::accumulate(values.begin(), values.end(), 0.0, [&](double sum, double value) {
            return sum + (value - mean) * (value - mean);
        });
    return {mean,
            quantile(boost::math::students_t(count - 1), 0.975) *
                std::sqrt(squares / (count - 1) / count)};
}

std::string
FormatMeanCount(double mean)
{
    return mean < 10 ? Concat(std::setprecision(2), mean) : Fixed(mean, 0);
}

} // namespace ns3::coopcache
