// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_WORD_LINES_H
#define COOP_WORD_LINES_H

#include "model/base/text.h"
#include "model/scenario/topologies/map-builder.h"

namespace ns3::coopcache
{

/// Reads a map whose lines are words, into a builder. Blank lines and what follows # are passed
/// over.
class WordLines
{
  public:
    /// Opens a file, in which the characters of `marks` count as white space.
    /// \throws Error if the file cannot be read
    explicit WordLines(const MapSource& source, std::string_view marks = "")
        : builder({source.path, source.usualDelayMs}),
          lines(source.path, {MAX_MAP_BYTES, 1 << 20, true}),
          m_marks(marks)
    {
    }

    /// Takes the current line apart. \return whether it has words
    bool Split()
    {
        m_text = lines.GetLine();
        std::replace_if(
            m_text.begin(),
            m_text.end(),
            [this](char c) { return m_marks.find(c) != std::string_view::npos; },
            ' ');
        m_words = SplitWords(m_text);
        m_words.erase(std::find_if(m_words.begin(),
                                   m_words.end(),
                                   [](std::string_view word) { return word[0] == '#'; }),
                      m_words.end());
        return !m_words.empty();
    }

    /// Moves to the next line that has words. \return false at the end of the file
    bool Next()
    {
        m_words.clear();
        while (lines.Next() && !Split())
        {
        }
        return !m_words.empty();
    }

    /// \return the number of words in the current line
    size_t GetCount() const
    {
        return m_words.size();
    }

    /// \return a word; empty beyond the last
    std::string operator[](size_t index) const
    {
        return std::string(index < m_words.size() ? m_words[index] : "");
    }

    /// Throws an Error that says what the line should look like, unless the condition holds.
    void Expect(bool condition, const char* form) const
    {
        if (!condition)
        {
            lines.Fail(Concat("expected '", form, "', found ", Quote(Trim(lines.GetLine()))));
        }
    }

    MapBuilder builder; //!< Takes what is read
    LineReader lines;   //!< Gives the lines of the file

  private:
    std::string_view m_marks;              //!< The characters that count as white space
    std::string m_text;                    //!< The current line, with spaces in place of the marks
    std::vector<std::string_view> m_words; //!< The words of the current line
};

/// \return whether the line is that many numbers between white space
inline bool
HasNumbers(std::string_view line, size_t count)
{
    const std::vector<std::string_view> words = SplitWords(line);
    return words.size() == count && std::all_of(words.begin(), words.end(), TryNumber);
}

} // namespace ns3::coopcache

#endif // COOP_WORD_LINES_H
