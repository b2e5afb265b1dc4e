// SPDX-License-Identifier: GPL-2.0-only

#include "model/base/output-folder.h"
#include "model/base/subprocess.h"
#include "test/harness.h"

#include "ns3/coop-metrics.h"

#include <csignal>
#include <filesystem>
#include <sys/wait.h>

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

/// \return the status with which a forked process ends its work
int
RunForked(const std::function<int()>& work)
{
    int status = -1;
    waitpid(Spawn(work, -1, -1, -1), &status, 0);
    return status;
}

size_t
CountFiles(const std::string& folder)
{
    return std::distance(std::filesystem::directory_iterator(folder), {});
}

COOP_TEST("output-folder", OnlyTheFilesOfAKilledWriterAreRemoved)
{
    const std::string path = test::GetTempPath("");
    const std::vector<std::string> own{".a.csv.1.part",
                                       ".coopcache-notes.part",
                                       ".coopcache-0123456789abcdef.txt"};
    for (const std::string& name : own)
    {
        test::WriteFile(name, "mine");
    }
    OutputFolder live(path);
    live.Open("a.csv") << "live";
    const size_t before = CountFiles(path);
    RunForked([&] {
        OutputFolder killed(path);
        killed.Open("a.csv") << "killed";
        killed.TakeTurn();
        return std::raise(SIGKILL);
    });
    COOP_EQUAL(CountFiles(path), before + 3);

    OutputFolder(path).Commit();
    COOP_EQUAL(CountFiles(path), before);
    live.Commit();
    COOP_EQUAL(test::ReadFile(path + "/a.csv"), "live");
    COOP_EQUAL(CountFiles(path), own.size() + 1);
}

COOP_TEST("output-folder", AnInterruptedChildLeavesTheFilesOfItsParent)
{
    OutputFolder folder(test::GetTempPath(""));
    folder.Open("a.csv") << "parent";
    RunForked([] {
        OutputFolder::RemoveUnfinished();
        return 0;
    });
    folder.Commit();
    COOP_EQUAL(test::ReadTempFile("a.csv"), "parent");
}

COOP_TEST("output-folder", WritersTakeTurns)
{
    // Each turn adds a letter to the file, so two turns that overlapped would lose one.
    const std::string path = test::WriteFile("a.txt", "");
    CallInProcesses(4, 4, [&](size_t) {
        for (int turn = 0; turn < 100; ++turn)
        {
            OutputFolder folder(test::GetTempPath(""));
            std::ostream& file = folder.Open("a.txt");
            folder.TakeTurn();
            file << test::ReadFile(path) << 'x';
            folder.Commit();
        }
        return "";
    });
    COOP_EQUAL(test::ReadFile(path).size(), 400U);
    COOP_EQUAL(CountFiles(test::GetTempPath("")), 1U);
}

COOP_TEST("output-folder", ALockThatCannotBeHadStopsNobody)
{
    std::filesystem::create_directory(test::GetTempPath(".coopcache.lock"));
    std::filesystem::create_symlink("nowhere",
                                    test::GetTempPath(".coopcache-0123456789abcdef.lock"));
    const std::string unknown = test::WriteFile(".coopcache-0123456789abcdef.b.csv.part", "alive?");
    OutputFolder folder(test::GetTempPath(""));
    folder.Open("a.csv") << "new";
    folder.Commit();
    COOP_EQUAL(test::ReadTempFile("a.csv"), "new");
    COOP_EQUAL(test::ReadFile(unknown), "alive?");
}

} // namespace

} // namespace ns3::coopcache
