// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_TRACE_PARSER_H
#define COOP_TRACE_PARSER_H

#include "client-map.h"
#include "model/scenario/files/file-stamps.h"
#include "model/scenario/name-index.h"
#include "numbered-reader.h"
#include "object-names.h"
#include "trace-order.h"

namespace ns3::coopcache
{

/// Some lines of a trace, with their simulated times and their nodes.
struct alignas(THREAD_DISTANCE) TraceBatch
{
    /// A read, a write or a delete. It is small, because it passes from one core to another.
    struct Line
    {
        double time;                      //!< The simulated time in seconds
        uint64_t key;                     //!< The value of the NameKey of the object's name
        uint64_t size;                    //!< The size of the object; 0 if the line does not say
        NodeId node;                      //!< The node of the client
        TraceRecord::Operation operation; //!< What the line does with the object
        bool isNumber;   //!< Whether the object's name is the number in `key`, and not in `names`
        bool hasDetails; //!< Whether the line has an entry in `details`
    };

    /// What few traces say of a line.
    struct Details
    {
        std::optional<ByteRange> range; //!< The bytes that a read asks for
        double ttl;                     //!< The object's time to live; 0 if the line does not say
    };

    /// \return the text of the name with that index among those that are no numbers
    std::string_view GetName(size_t index) const
    {
        return {names.data() + nameStarts[index], nameStarts[index + 1] - nameStarts[index]};
    }

    /// Removes all lines, and keeps the memory.
    void Clear();

    std::vector<Line> lines;             //!< The lines in order of time
    std::vector<uint64_t> numbers;       //!< For each line, the count of the records before it
    std::string names;                   //!< The names that are no numbers, one after another
    std::vector<uint32_t> nameStarts{0}; //!< Where each of them starts, and where the last ends
    std::vector<Details> details;        //!< The details of the lines that have any
};

/// What has turned out about a trace's files, and changes how they are read from their start.
struct TraceLayout
{
    FileStamps stamps;        //!< What the files were before the first pass; empty during that pass
    ObjectNames::Style names; //!< How its objects are named
    std::optional<SortedTrace> sorted; //!< Stands in for the files if those are out of order
    std::vector<std::string> notices;  //!< How the files were read, each after its file's name
    std::map<std::string, uint64_t> skippedLines; //!< The lines that were left out, by reason
    bool namesAllNodes = false; //!< Whether the files or the table of clients place every request
};

/// Reads a scenario's trace in batches. Every pass over the files gives the same times and nodes.
class alignas(THREAD_DISTANCE) TraceParser
{
  public:
    /// The scenario and the layout must outlive this. \throws Error if a file cannot be read
    TraceParser(const Scenario& scenario, const TraceLayout& layout);

    /// Fills an empty batch with the next lines that the scenario's sample keeps.
    /// \return false if the trace ends with this batch. \throws Error on bad input
    bool Read(TraceBatch& batch);

    /// \return whether the lines so far were out of order, or call for other names, and the layout
    /// does not say so
    bool HasOutgrownLayout() const
    {
        return m_isOutOfOrder || m_names.HasOutgrownStyle();
    }

    /// Records in the layout that the lines were out of order, or call for other names, and sorts
    /// the trace if that is needed. The pass must then begin again.
    void CorrectLayout(TraceLayout& layout) const;

    /// Adds to the layout what was assumed and left out in a pass that has reached the end.
    void Report(TraceLayout& layout) const;

    /// \return the file and line of the record with that number, for which it reads the files anew
    std::string Locate(uint64_t number) const;

    /// \return whether the files have times
    bool HasTimes() const
    {
        return m_rate == 0;
    }

    /// \return the seconds that are taken off each time of the trace
    double GetShift() const
    {
        return m_shift;
    }

    /// \return the number of reads so far, including those that the sample has left out
    uint64_t GetNReads() const
    {
        return m_count - m_writes;
    }

  private:
    /// Does what Read() does, but for the check that the files are unchanged.
    bool Fill(TraceBatch& batch);

    /// Adds a record to the batch if the sample keeps its object, whose name has that key.
    void Add(const TraceRecord& record, NameKey key, TraceBatch& batch);

    /// \return the simulated time of the next record
    double FindTime(double written);

    /// \return the node that makes the request
    NodeId FindNode(const TraceRecord& record);

    const Scenario& m_scenario;            //!< Has the files, the nodes and the sample
    const TraceLayout& m_layout;           //!< Says how to read the files
    ClientMap m_clients;                   //!< Finds the nodes of listed clients
    ObjectNames m_names;                   //!< Names the objects
    std::unique_ptr<TraceReader> m_reader; //!< Gives the records of the files, or the sorted ones
    NumberedReader* m_numbered = nullptr;  //!< The reader of the only file, if its ids are numbers
    double m_rate = 0;                     //!< Requests a second, if the files have no times
    SplitMix m_spread{0};                  //!< Chooses the nodes of requests without a client
    uint64_t m_count = 0;                  //!< The number of records read so far
    uint64_t m_writes = 0;                 //!< How many of the records were writes and deletes
    double m_shift = 0;                    //!< The seconds that are taken off each time
    double m_latest = 0;                   //!< The latest time so far, as it is written
    double m_time = 0;                     //!< The simulated time that m_latest stands for
    bool m_isOutOfOrder = false;           //!< Whether a record was earlier than the one before it
    uint64_t m_unlisted = 0;               //!< Requests of clients that the table of clients lacks
    bool m_hasSoughtClient = false;        //!< Whether any client has been looked up in that table
    /// Whether any request has been given to one of the scenario's clients.
    bool m_hasChosenNode = false;
    /// The node to which the hash has given every client so far; NO_NODE if there are several.
    std::optional<NodeId> m_onlyHashedNode;
    std::string m_firstUnlisted; //!< The first client that the table lacks
};

/// \return a scenario's trace files
std::vector<std::string> ListTraceFiles(const Scenario& scenario);

/// \return the names of a scenario's trace files, for a message
std::string NameTrace(const Scenario& scenario);

} // namespace ns3::coopcache

#endif // COOP_TRACE_PARSER_H
