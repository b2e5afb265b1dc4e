// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_GAINS_H
#define COOP_GAINS_H

#include "trials.h"

namespace ns3::coopcache
{

/// Measures what further storage gains at each site, and proposes divisions that follow from it.
class Gains
{
  public:
    /// Puts the sites that can change into at most that many groups, each of sites that serve a
    /// similar number of hits for their storage. The sites must outlive this.
    Gains(const Sites& sites, Trial base, size_t groups);

    /// \return for each group, the base's division with a little more storage at its sites
    const std::vector<Division>& GetProbes() const
    {
        return m_probes;
    }

    /**
     * Finds the cheapest division that still meets the targets, in a model of diminishing gains.
     *
     * \param probes the trial of each of GetProbes()
     * \param curvature the power of a site's storage by which its gain from a further byte falls
     * \return the storage of each site
     */
    std::vector<double> Propose(const std::vector<Trial>& probes, double curvature) const;

  private:
    const Sites& m_sites; //!< Have the limits
    Trial m_base;         //!< The trial from which the gains count
    double m_margin;      //!< Is added to each capacity, so that an empty site can grow
    std::vector<std::vector<size_t>> m_groups; //!< The sites that are probed together
    std::vector<Division> m_probes;            //!< The division that probes each group
};

} // namespace ns3::coopcache

#endif // COOP_GAINS_H
