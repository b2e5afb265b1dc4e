// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_OUTPUT_FOLDER_H
#define COOP_OUTPUT_FOLDER_H

#include "file-lock.h"

#include <filesystem>
#include <fstream>
#include <list>
#include <optional>
#include <string>
#include <vector>

namespace ns3::coopcache
{

/**
 * Files that appear together, or not at all. They are written under temporary names, so a full disk
 * or an error leaves earlier results whole. Several writers may use one folder at once, and take
 * turns to commit. Each holds a lock while it lives, which tells its temporary files from those of
 * a writer that was killed.
 */
class OutputFolder
{
  public:
    /// Makes the folder if it is missing, and calls RemoveAbandoned().
    /// \throws Error if the folder cannot be made
    explicit OutputFolder(std::filesystem::path path);

    /// Removes what was not committed, and the folder if this object made it and it is empty.
    ~OutputFolder();

    OutputFolder(const OutputFolder&) = delete;
    OutputFolder& operator=(const OutputFolder&) = delete;

    /// \return a stream for a new file, valid until Commit(). \throws Error if it cannot be made
    std::ostream& Open(const std::string& name);

    /// Drops what has been written to a stream that Open() has returned.
    void Empty(const std::ostream& stream);

    /// Ends the writing of a file that was opened. \return where it is until Commit()
    /// \throws Error if writing failed
    std::filesystem::path Close(const std::string& name);

    /// Changes the name that Commit() gives to a file that was opened.
    /// \throws Error if a folder has the new name
    void Rename(const std::string& name, const std::string& newName);

    /// Waits until no other writer commits, and keeps them all from it until Commit() has ended.
    /// What the caller then finds in the folder is what it will replace.
    void TakeTurn();

    /// Gives the files their names, in the order that they were opened, and then removes the
    /// outdated ones. This is the last call. \throws Error if writing failed
    void Commit(const std::vector<std::string>& outdated = {});

    /// Removes the files that this process has not committed. A signal handler may call this.
    static void RemoveUnfinished();

    /// Removes from a folder the temporary files of writers that were killed. On a file system
    /// without locks they stay, because their writers may be alive.
    static void RemoveAbandoned(const std::filesystem::path& folder);

  private:
    /// A file that is being written.
    struct File
    {
        std::filesystem::path path;      //!< Its final name
        std::filesystem::path temporary; //!< Its name until it is committed
        std::ofstream stream;            //!< Its content
    };

    /// \throws Error if writing failed
    static void Close(File& file);

    /// \return the file that was opened for that name
    File& Find(const std::string& name);

    /// Gives up both locks.
    void Unlock();

    std::filesystem::path m_path; //!< The folder
    std::string m_prefix; //!< Begins the names of this writer's temporary files, and no other's
    std::optional<FileLock> m_alive; //!< Shows that this writer still needs its temporary files
    std::optional<FileLock> m_turn;  //!< Keeps the other writers from committing
    bool m_isNew;                    //!< Whether the folder had to be made
    std::list<File> m_files;         //!< The files that are not yet committed
};

} // namespace ns3::coopcache

#endif // COOP_OUTPUT_FOLDER_H
