// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_FIELD_SOURCE_H
#define COOP_FIELD_SOURCE_H

// What every text format of traces has to provide: the fields of each line. FieldTrace makes
// requests of them, by the same rules for all formats.

#include "model/scenario/files/column-map.h"
#include "model/scenario/files/line-reader.h"

#include "ns3/coop-trace-format.h"

#include <algorithm>
#include <array>

namespace ns3::coopcache
{

/// The texts in one line of a trace. Those that the line lacks are empty.
struct Fields
{
    std::string_view time;          //!< A number, a date, or a time of day
    std::string_view object;        //!< A name, a URL, or a request line such as "GET /a HTTP/1.1"
    std::string_view date;          //!< The day, where `time` is a time of day
    std::string_view query;         //!< The part of the URL after ?, where that stands apart
    std::string_view client;        //!< The address or name of whoever asks
    std::string_view host;          //!< The site that is asked
    std::string_view node;          //!< Where the client is
    std::string_view method;        //!< The method of HTTP, such as GET
    std::string_view status;        //!< The status of the answer, such as 200
    std::string_view size;          //!< The size of the whole object
    std::string_view bytes;         //!< How much the server has sent
    std::string_view offset;        //!< The offset of the first byte that is asked for
    std::string_view length;        //!< How many bytes are asked for
    std::string_view rangeEnd;      //!< The offset of the last byte that is asked for
    std::string_view range;         //!< Text that may hold a Range or Content-Range header
    std::string_view keySize;       //!< Bytes that are added to the size, such as those of the key
    std::string_view operation;     //!< Whether the object is read, written or deleted
    std::string_view ttl;           //!< How long a copy of the object may be kept
    std::string_view objectStart;   //!< The first part of the object's name, if that has two
    std::string_view request;       //!< A request line that stands beside another `object`
    std::string_view contentLength; //!< The size of the answer's body, as its header announces it
    std::string_view contentRange;  //!< The answer's Content-Range header
    std::string_view headerSize;    //!< How many of the bytes sent were headers
    std::string_view count;         //!< How many equal requests the line stands for
    /// The number in `time`, from a source that has it as a number. It may then leave the text out,
    /// after its first thousand lines.
    std::optional<double> timeNumber;
};

/// Names one member of Fields.
using Field = std::string_view Fields::*;

/// \return the field that a meaning stands for, or null
Field FindField(std::string_view meaning);

/// \return the meanings of all fields. \throws Error if the options name a column for another
std::vector<std::string> ListFieldMeanings(const TraceOptions& options);

/// \return the meanings of a log's named fields
/// \throws Error if they lack the object, or a field that the options name
ColumnMap MatchFields(const std::vector<std::string>& names, const TraceOptions& options);

/// Takes a request line in `object` apart into the method and the URL.
void SplitRequestLine(Fields& fields);

/// Takes the lines of a file apart.
class FieldSource
{
  public:
    virtual ~FieldSource() = default;

    /// Moves to the next line that has fields, which are valid until the next move.
    /// Fields that no line of the file has may be left as they are.
    /// \return false at the end of the file
    virtual bool Next(Fields& fields) = 0;

    /// \return the name of the file, for messages
    virtual std::string GetPath() const = 0;

    /// \return where that line stands, as "file:line"
    virtual std::string GetPlace() const = 0;

    /// \return the meanings of the columns, once a line has been read; null if they have no names
    virtual ColumnMap* GetColumns()
    {
        return nullptr;
    }

    /// \return a quantity as a parser of units reads it, valid until the next call
    virtual std::string_view Normalise(std::string_view quantity) const
    {
        return quantity;
    }

    /// \return how the file was read, and what was assumed, a sentence each
    virtual std::vector<std::string> GetNotices() const = 0;

    /// Is told of a line that the caller cannot use. A table throws an Error with the cause.
    virtual void Reject(const std::string& cause) = 0;

    /// Is told the reason for each line that is left out.
    std::function<void(const std::string& reason)> onSkip = [](const std::string& /* reason */) {};
};

/// A log may have any length, and zero bytes where its server has crashed.
constexpr LineReader::Limits LOG_LIMITS{UINT64_MAX, 1 << 20, true};

/// A source whose lines stand alone, so that one which makes no sense is counted and left out.
class LogSource : public FieldSource
{
  public:
    /// \throws Error if the file cannot be read
    explicit LogSource(const std::string& path, const LineReader::Limits& limits = LOG_LIMITS);

    bool Next(Fields& fields) override;
    std::string GetPath() const override;
    std::string GetPlace() const override;
    std::vector<std::string> GetNotices() const override;
    void Reject(const std::string& cause) override;

  protected:
    /// \return the reader of the lines
    const LineReader& GetLines() const;

  private:
    /// Fills in the fields of a line. \return false if it is malformed
    virtual bool Split(std::string_view line, Fields& fields) = 0;

    /// Takes note of a line that starts with #.
    virtual void ReadComment(std::string_view /* line */)
    {
    }

    LineReader m_lines;            //!< Gives the lines of the file
    uint64_t m_firstMalformed = 0; //!< The number of the first malformed line; 0 without one
};

/// Opens a file from its start.
using SourceOpener = std::function<std::unique_ptr<FieldSource>()>;

/// \return the requests in the lines of a source. \throws Error on bad input
std::unique_ptr<TraceReader> MakeFieldTrace(const SourceOpener& open, const TraceOptions& options);

/// \return the `open` of a TraceFormat whose source is made from the path and the options
template <typename Source>
std::unique_ptr<TraceReader>
OpenFieldTrace(const std::string& path, const TraceOptions& options)
{
    return MakeFieldTrace([&] { return std::make_unique<Source>(path, options); }, options);
}

/// \return whether the text is one of the ways in which files say that they have no value
inline bool
IsUnknown(std::string_view text)
{
    static constexpr std::array<std::string_view, 8>
        words{"-", "-1", "-1.0", "null", "NULL", "NA", "N/A", "\\N"};
    return text.empty() ||
           ((text[0] == '-' || text[0] == 'n' || text[0] == 'N' || text[0] == '\\') &&
            std::find(words.begin(), words.end(), text) != words.end());
}

} // namespace ns3::coopcache

#endif // COOP_FIELD_SOURCE_H
