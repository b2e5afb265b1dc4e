// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_OUTPUT_FOLDER_H
#define COOP_OUTPUT_FOLDER_H

#include <filesystem>
#include <fstream>
#include <list>
#include <string>

namespace ns3::coopcache
{

/**
 * Files that appear together, or not at all. They are written under temporary names, so a full disk
 * or an error leaves earlier results whole.
 */
class OutputFolder
{
  public:
    /// Makes the folder if it is missing. \throws Error if that fails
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

    /// Gives the files their names, in the order that they were opened.
    /// \throws Error if writing failed
    void Commit();

    /// Removes the files that no folder has committed. A signal handler may call this.
    static void RemoveUnfinished();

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

    std::filesystem::path m_path; //!< The folder
    bool m_isNew;                 //!< Whether the folder had to be made
    std::list<File> m_files;      //!< The files that are not yet committed
};

} // namespace ns3::coopcache

#endif // COOP_OUTPUT_FOLDER_H
