// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_LINE_READER_H
#define COOP_LINE_READER_H

#include "input-file.h"

#include <cstdint>
#include <optional>

namespace ns3::coopcache
{

/// The most bytes of a map that is read line by line, after decompression.
constexpr uint64_t MAX_MAP_BYTES = 256 << 20;

/// The most bytes of a map in GML, XML or JSON, which is held in memory whole.
constexpr uint64_t MAX_DOCUMENT_BYTES = 64 << 20;

/// The most values, elements and attributes of such a map, each of which takes about 100 bytes.
constexpr uint64_t MAX_DOCUMENT_PARTS = 5'000'000;

/// The deepest that the parts of a document may be nested.
constexpr int MAX_NESTING = 100;

/**
 * Reads a text file line by line, as UTF-8, and blames the current line for errors. A line that is
 * not UTF-8 is taken as Windows-1252.
 */
class LineReader
{
  public:
    /// What the file may hold.
    struct Limits
    {
        uint64_t bytes = UINT64_MAX; //!< The most bytes of the whole file
        size_t lineBytes = 1 << 20;  //!< The most bytes of one line
        bool allowsZeros = false;    //!< Whether zero bytes are read as spaces, and not refused
    };

    /// \throws Error if the file cannot be read
    LineReader(std::string path, const Limits& limits);

    /// Moves to the next line. \return false at the end of the file
    bool Next();

    /// \return the current line without its ending, valid until the next move
    std::string_view GetLine() const
    {
        return m_line;
    }

    /// \return the number of the current line, from 1
    uint64_t GetNumber() const
    {
        return m_number;
    }

    /// \return whether the file ends within the current line, without a line ending
    bool IsUnfinished() const
    {
        return m_isUnfinished;
    }

    /// \return the file's name
    const std::string& GetPath() const
    {
        return m_file.GetPath();
    }

    /// \return "file:line" of the current line
    std::string GetPlace() const;

    /// \return what was assumed so far, a sentence each
    std::vector<std::string> GetNotices() const;

    /// Throws an Error that names the file, the current line and the cause.
    [[noreturn]] void Fail(const std::string& cause) const;

    /// \return parse(text); an Error from it gains the file, the line and the field's name
    template <typename Parser>
    auto Parse(std::string_view field, std::string_view text, const Parser& parse) const
    {
        try
        {
            return parse(text);
        }
        catch (const Error& error)
        {
            Fail(std::string(field) + " " + error.what());
        }
    }

  private:
    /// Makes a line with zeros or bytes above 127 into UTF-8.
    void Clean();

    InputFile m_file;                      //!< Gives the bytes of the file
    Limits m_limits;                       //!< The most that the file and its lines may hold
    uint64_t m_bytes = 0;                  //!< How many bytes of the file have been read
    std::string_view m_line;               //!< The current line
    std::string m_cleaned;                 //!< Holds the current line if it had to be changed
    uint64_t m_number = 0;                 //!< The number of the current line, from 1
    bool m_isUnfinished = false;           //!< Whether the current line lacks its line ending
    std::optional<uint64_t> m_firstLegacy; //!< The first line that was not UTF-8
};

/// The whole text of a file.
struct Document
{
    /// Reads the whole file.
    /// \throws Error if that fails, or the file has more than MAX_DOCUMENT_BYTES
    explicit Document(const std::string& file);

    std::string path;                 //!< The name of the file, for messages
    std::string text;                 //!< As UTF-8, with a line feed after each line
    std::vector<std::string> notices; //!< What was assumed of the file's encoding, a sentence each
};

} // namespace ns3::coopcache

#endif // COOP_LINE_READER_H
