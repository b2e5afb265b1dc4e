// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_RESULT_NAMES_H
#define COOP_RESULT_NAMES_H

// The declarations of the summary's keys and of the result files. The manual's reference is made
// from them, and the tests of the program fail on a key, a file or a header that is not declared.

#include <vector>

namespace ns3::coopcache
{

/// One key of the summary, or several that belong together.
struct SummaryKey
{
    const char* names;   //!< With commas between them
    const char* meaning; //!< In whole sentences
};

/// The keys that the same runs write.
struct SummaryKeyGroup
{
    const char* title;            //!< Its heading in the reference
    const char* remark;           //!< What holds for all its keys; may be empty
    std::vector<SummaryKey> keys; //!< In the order of the reference
};

/// \return all keys that a summary can have
const std::vector<SummaryKeyGroup>& GetSummaryKeys();

/// A file that --out can hold.
struct ResultFile
{
    const char* name;    //!< Its name in the folder
    const char* columns; //!< How its header starts; empty if it has no fixed one
    const char* content; //!< What its rows and columns mean, in whole sentences
};

/// \return all kinds of result file
const std::vector<ResultFile>& GetResultFiles();

} // namespace ns3::coopcache

#endif // COOP_RESULT_NAMES_H
