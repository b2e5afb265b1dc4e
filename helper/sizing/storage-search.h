// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_STORAGE_SEARCH_H
#define COOP_STORAGE_SEARCH_H

#include "model/base/deadline.h"
#include "trials.h"

namespace ns3::coopcache
{

/// Searches for the cheapest division of storage that meets the targets. It follows rays: each is
/// one way to divide any total, along which the best total is found by interpolation.
class StorageSearch
{
  public:
    /// A way to divide any total among the sites.
    using Ray = std::function<Division(uint64_t total)>;

    /// The sites and the trials must outlive this. After the deadline, no new ray is tried.
    StorageSearch(const Sites& sites, Trials& trials, Deadline deadline);

    /// Tries no storage, all storage, and the rules of --sizing.
    /// \throws Error if the run with all storage fails
    void Start();

    /// Moves storage to the sites where it gains the most, until that no longer helps.
    /// \return false if the time has ended first
    bool Improve();

    /// Fits the best division anew, after the trials have become more exact.
    /// \return false, and keeps the rough result, if that takes until the deadline
    bool Refit(const Deadline& deadline);

    /// Tries every division that could be better, if there are few. \return whether there were
    bool Enumerate();

    /// Raises the storage until it meets the targets for a stream of requests too.
    void Raise(uint64_t stream);

    Trial best;       //!< The cheapest trial that meets the targets; if none does, the nearest
    Trial fullest;    //!< The trial with all the storage that the sites can use
    Trial ofRule;     //!< The best trial of any rule of --sizing
    std::string rule; //!< That rule; empty if none has met the targets

  private:
    /// Looks for any division that meets the targets, after that with all storage has missed them.
    void FindAny();

    /// \return the total at which a ray is first tried, if nothing is known about it
    uint64_t GetFirstTotal() const;

    /// \return the ray through the best division
    Ray GetBestRay() const;

    /// \return the ray on which the sites get storage in proportion to the weights
    Ray MakeRay(const std::vector<double>& weights) const;

    /// \return the ray of a rule of --sizing
    Ray MakeRay(const std::string& ruleName) const;

    /// \return the trials of these orders, the best of which is kept
    std::vector<Trial> Try(const std::vector<Trials::Order>& orders);

    /// \return the trial of each division
    std::vector<Trial> Try(const std::vector<Division>& divisions);

    /// Fits each ray that may beat the best trial, the most promising first. With a total, they are
    /// first compared at that total. \return the index of the last ray that has, and its trial
    std::pair<size_t, Trial> Follow(const std::vector<Ray>& rays,
                                    std::optional<uint64_t> total = {});

    /// Finds the best total on a ray, from the trial of one total. The first step away from that is
    /// by the given factor. \return the best trial on the ray
    Trial Fit(const Ray& ray, uint64_t total, const Trial& trial, double factor);

    /// \return rays that follow from what a further byte gains in each of that many groups of sites
    std::vector<Ray> ProposeRays(size_t groups);

    const Sites& m_sites;       //!< Have the limits, and divide totals
    Trials& m_trials;           //!< Simulate the divisions
    Deadline m_deadline;        //!< When to stop improving
    Deadline m_endOfStep;       //!< When the present step must end, if it may be left unfinished
    bool m_isImproving = false; //!< Whether that step is Improve()
    /// With prices, the trial without new storage. It pays for no new site, so every small step
    /// from it costs more, and Improve() keeps it aside and searches from other divisions.
    Trial m_bare;
};

} // namespace ns3::coopcache

#endif // COOP_STORAGE_SEARCH_H
