// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_FINDING_H
#define COOP_FINDING_H

#include "model/results/report/charts.h"

#include "ns3/coop-registry.h"

#include <functional>
#include <map>

namespace ns3::coopcache
{

/// What a study has measured. Values at one place of a series are replications.
class Measurements
{
  public:
    /// Takes the labels of the axes. Without one for x, the places are names, and the values are
    /// bars.
    Measurements(std::string x, std::string y);

    /// Adds a value to a line.
    void Add(const std::string& series, double x, double y);

    /// Adds a value to a bar.
    void Add(const std::string& series, const std::string& row, double y);

    /// Prints the means as a table.
    void Print() const;

    /// \return the means as an SVG element, with 95% confidence intervals; empty without gnuplot
    std::string Draw() const;

  private:
    std::string m_x; //!< The label of the x axis
    std::string m_y; //!< The label of the y axis
    std::vector<std::pair<double, std::string>>
        m_places; //!< The places on the x axis, with their names
    /// The name of each series, with its measured values at each place on the x axis.
    std::vector<std::pair<std::string, std::map<double, std::vector<double>>>> m_series;
};

/// An experiment of doc/findings.rst; see Registry.
struct Finding
{
    static constexpr const char* KIND = "study"; //!< What messages call an entry

    std::string name;    //!< The word that chooses it on the command line, and of its figure
    std::string summary; //!< The line that describes it in the usage
    std::function<Measurements(const std::vector<std::string>& arguments)>
        run; //!< Throws Error on bad input
};

} // namespace ns3::coopcache

#endif // COOP_FINDING_H
