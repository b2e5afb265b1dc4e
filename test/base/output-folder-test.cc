// SPDX-License-Identifier: GPL-2.0-only

#include "model/base/output-folder.h"
#include "test/harness.h"

#include "ns3/coop-metrics.h"

#include <filesystem>

namespace ns3::coopcache
{

namespace
{

COOP_TEST("output-folder", AnUnfinishedRunLeavesEarlierFilesAlone)
{
    const std::string path = test::WriteFile("a.csv", "old");
    OutputFolder(test::GetTempPath("")).Open("a.csv") << "lost";
    COOP_EQUAL(test::ReadFile(path), "old");
    COOP_EQUAL(std::distance(std::filesystem::directory_iterator(test::GetTempPath("")), {}), 1);

    OutputFolder folder(test::GetTempPath(""));
    folder.Open("a.csv") << "new";
    folder.Commit();
    COOP_EQUAL(test::ReadFile(path), "new");
}

} // namespace

} // namespace ns3::coopcache
