// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_SAMPLE_H
#define COOP_SAMPLE_H

#include "model/scenario/name-index.h"

#include "ns3/coop-scenario.h"

namespace ns3::coopcache
{

/// \return whether a sample of that share of all objects keeps the one with that name. The text
/// may be empty if the key is a number.
inline bool
IsInSample(NameKey key, std::string_view name, double share)
{
    constexpr uint64_t salt = 1; // the index of names hashes with 0
    return share >= 1 ||
           ToFraction(key.isNumber ? Hash(key.value, salt) : Hash(name, salt)) < share;
}

/// \return whether such a sample keeps an object of a catalogue
inline bool
IsInSample(const Catalog& catalog, ObjectId object, double share)
{
    return share >= 1 ||
           IsInSample(NameKey::Of(catalog.GetName(object)), catalog.GetName(object), share);
}

/// Takes the demand from the objects that the scenario's sample leaves out, and shrinks the
/// capacities to match. A capacity that is a share of all objects is left for ResolveShares().
void ApplySample(Scenario& scenario);

/**
 * The sample of a trace has too many or too few requests mostly because of a few popular objects,
 * which nearly always hit. So SHARDS relates its misses to the requests that it should have had.
 *
 * \param scenario may have the sample of a trace; any other leaves the ratio as it is
 * \param missRatio the share of the sample's requests that miss
 * \return an estimate of that share in the whole trace
 */
double AdjustMissRatio(const Scenario& scenario, double missRatio);

} // namespace ns3::coopcache

#endif // COOP_SAMPLE_H
