// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_VALUE_SCANNERS_H
#define COOP_VALUE_SCANNERS_H

// Find the named values in the lines of a log: in JSON, or in pairs such as status=200.

#include <string>
#include <string_view>
#include <vector>

namespace ns3::coopcache
{

/// Is told what a scanner finds. A nested value is named by its path, as in request.uri. An item is
/// an object that stands in an array or in no other object, or a line of pairs.
class ValueSink
{
  public:
    virtual ~ValueSink() = default;

    /// Begins an item. The outermost has the empty path, and any other that of its array.
    virtual void Open(const std::string& path) = 0;

    /// Takes a value as it is written, without its quotes.
    /// \param path its name
    /// \param text the value, whose escapes UnescapeValue() resolves
    /// \param isFurther whether it stands in an array after another value
    virtual void Take(const std::string& path, std::string_view text, bool isFurther) = 0;

    /// Ends the item that was opened last.
    virtual void Close(const std::string& path) = 0;

    /// Is told of text that makes no sense, which ends all open items.
    virtual void Break() = 0;
};

/// \return a value with the escapes of JSON resolved. One with other escapes stays as it is.
std::string UnescapeValue(std::string_view text);

/**
 * Scans JSON one line at a time, so that a file of any length may be one array, and a damaged line
 * costs only its own records. The JSON library's parser can do neither. Text before the first brace
 * of a line, such as a prefix of syslog, is passed over.
 */
class JsonScanner
{
  public:
    /// Tells the sink what the next line has.
    void Scan(std::string_view line, ValueSink& sink);

    /// \return whether the lines so far end within an object or an array
    bool IsWithinValue() const
    {
        return !m_levels.empty();
    }

  private:
    /// What may come next.
    enum class Expected : uint8_t
    {
        KEY,
        COLON,
        VALUE,
        COMMA,
    };

    /// An object or an array that is open.
    struct Level
    {
        bool isArray;           //!< Whether it is an array
        bool isItem;            //!< Whether the sink is told of its start and its end
        size_t pathLength;      //!< The length of its path
        bool hasValues = false; //!< Whether it has had a string or a number
    };

    /// Takes the tokens of a line. \return how many characters made sense
    size_t TakeTokens(std::string_view line, ValueSink& sink);

    /// Takes a bracket, a comma or a colon. \return whether it may stand here
    bool TakeMark(char mark, ValueSink& sink);

    /// Takes a key or a value. \return whether one may stand here
    bool TakeText(std::string_view text, bool isQuoted, ValueSink& sink);

    std::vector<Level> m_levels;           //!< From the outermost to the innermost
    std::string m_path;                    //!< The path of the next value
    Expected m_expected = Expected::VALUE; //!< What may come next
};

/// Scans lines of pairs such as `status=200 path="/a b"`. A value without quotes reaches up to the
/// next pair, and text before the first pair is passed over.
class PairScanner
{
  public:
    /// Tells the sink what the next line has.
    void Scan(std::string_view line, ValueSink& sink);

    /// \return false, because each line stands alone
    static bool IsWithinValue()
    {
        return false;
    }

    /// \return the place of the first pair in a text; its end if it has none
    static size_t FindPair(std::string_view text);

  private:
    std::string m_name; //!< The name of the latest value
};

} // namespace ns3::coopcache

#endif // COOP_VALUE_SCANNERS_H
