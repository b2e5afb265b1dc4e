// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_LETTERS_H
#define COOP_LETTERS_H

// Replays strings of letters through one cache.

#include "model/base/text.h"
#include "test/harness.h"
#include "test/placement/instances.h"

#include "ns3/coop-request-engine.h"

#include <algorithm>

namespace ns3::coopcache::letters
{

/**
 * Asks one cache for an object for each letter, one a second. Capitals have 3 bytes, others 1.
 * \return the letters that hit, and a dot for each miss
 */
inline std::string
Replay(const std::string& letters, const Capacity& capacity, const CachingOptions& caching)
{
    std::string trace = "time,object,size\n";
    for (size_t index = 0; index < letters.size(); ++index)
    {
        trace += Concat(index, ',', letters[index], ',', letters[index] < 'a' ? 3 : 1, '\n');
    }
    ScenarioOptions options{"path:1"};
    options.capacity = capacity;
    options.traceFile = test::WriteFile("trace.csv", trace);
    std::string hits;
    RequestRun run{{}, caching};
    run.onRequest = [&](const RequestRecord& record) {
        hits += record.fromCache ? letters[record.id] : '.';
    };
    RunRequests(LoadScenario(options), run);
    return hits;
}

/// Does the same with a policy, and a capacity that counts objects.
inline std::string
Replay(const std::string& letters, uint64_t slots, const std::string& policy)
{
    return Replay(letters, Capacity{slots}, {"lce", policy});
}

/// \return that many letters of that many kinds, of which the first are the most frequent
inline std::string
DrawLetters(uint64_t seed, size_t count, uint32_t kinds)
{
    test::Dice dice(seed);
    std::string letters;
    while (letters.size() < count)
    {
        letters += static_cast<char>(
            'a' + std::min(dice.Between(0, kinds - 1), dice.Between(0, kinds - 1)));
    }
    return letters;
}

/// \return the misses in what Replay() has returned
inline size_t
CountMisses(const std::string& hits)
{
    return std::count(hits.begin(), hits.end(), '.');
}

} // namespace ns3::coopcache::letters

#endif // COOP_LETTERS_H
