// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_CALIBRATION_H
#define COOP_CALIBRATION_H

#include "model/base/hash.h"
#include "popularity.h"

namespace ns3::coopcache
{

/**
 * Corrects a forecast that is a sum of counts, and so takes a single old request too seriously, or
 * a second one not seriously enough. Beside each real request it draws one from the forecast. If
 * the forecast is right, each kind of item gets as many of the one as of the other.
 */
class Calibration
{
  public:
    /// Notes a request, before the forecast learns from it.
    void Learn(const Popularity& forecast, uint32_t item);

    /// \return the corrected lasting share of an item
    float GetShare(const Popularity& forecast, uint32_t item) const
    {
        return item < forecast.GetNItems()
                   ? forecast.GetLastingShare(item) * m_kinds[forecast.GetKind(item)].factor
                   : 0;
    }

  private:
    /// The requests for one kind of item.
    struct Kind
    {
        float real = 0;   //!< Those that were made
        float drawn = 0;  //!< Those that were drawn from the forecast
        float factor = 1; //!< The correction

        /// Counts a request, and renews the correction.
        void Add(bool isReal);
    };

    std::array<Kind, Popularity::KINDS> m_kinds{}; //!< By Popularity::GetKind()
    std::vector<uint32_t> m_latest;                //!< The items of the latest requests, in a ring
    uint64_t m_requests = 0;                       //!< The number of requests so far
    SplitMix m_random{0};                          //!< Draws requests from the forecast
};

} // namespace ns3::coopcache

#endif // COOP_CALIBRATION_H
