// SPDX-License-Identifier: GPL-2.0-only

#include "trace-order.h"

#include "model/base/text.h"
#include "model/scenario/files/byte-buffer.h"

#include "ns3/coop-error.h"

#include <array>
#include <utility>

namespace ns3::coopcache
{

namespace
{

/// Appends a number in groups of seven bits, so that a small one takes one byte.
void
PackNumber(uint64_t number, std::string& bytes)
{
    for (; number >= 128; number >>= 7)
    {
        bytes.push_back(static_cast<char>(number | 128));
    }
    bytes.push_back(static_cast<char>(number));
}

uint64_t
UnpackNumber(std::string_view& bytes)
{
    uint64_t number = 0;
    for (int shift = 0;; shift += 7)
    {
        const auto byte = static_cast<unsigned char>(bytes[0]);
        bytes.remove_prefix(1);
        number |= uint64_t{byte & 127U} << shift;
        if (byte < 128)
        {
            return number;
        }
    }
}

constexpr std::array RECORD_TEXTS{&TraceRecord::object,
                                  &TraceRecord::node,
                                  &TraceRecord::client,
                                  &TraceRecord::host};

/// Appends a record and its number, without its time.
void
PackRecord(const TraceRecord& record, uint64_t number, std::string& bytes)
{
    PackNumber(number, bytes);
    PackNumber(record.size, bytes);
    PackNumber(record.operation, bytes);
    uint64_t ttl = 0;
    std::memcpy(&ttl, &record.ttl, sizeof(ttl));
    PackNumber(ttl, bytes);
    PackNumber(record.range ? record.range->offset + 1 : 0, bytes);
    if (record.range)
    {
        PackNumber(record.range->length, bytes);
    }
    for (const auto text : RECORD_TEXTS)
    {
        PackNumber((record.*text).size(), bytes);
        bytes.append(record.*text);
    }
}

/// Reads a batch, in which each packed record stands after its time and its length.
class BatchReader : public TraceReader
{
  public:
    BatchReader(ByteBuffer::Source source, const SortedTrace::Locator& locate)
        : m_bytes(std::move(source)),
          m_locate(locate)
    {
    }

    std::optional<TraceRecord> Next() override
    {
        TraceRecord record;
        const std::string_view head = m_bytes.Peek(sizeof(record.time) + 10);
        if (head.empty())
        {
            return std::nullopt;
        }
        std::memcpy(&record.time, head.data(), sizeof(record.time));
        std::string_view bytes = head.substr(sizeof(record.time));
        const size_t length = UnpackNumber(bytes);
        m_bytes.Consume(head.size() - bytes.size());
        bytes = m_bytes.Peek(length);
        m_bytes.Consume(length);

        m_number = UnpackNumber(bytes);
        record.size = UnpackNumber(bytes);
        record.operation = static_cast<TraceRecord::Operation>(UnpackNumber(bytes));
        const uint64_t ttl = UnpackNumber(bytes);
        std::memcpy(&record.ttl, &ttl, sizeof(ttl));
        if (const uint64_t offset = UnpackNumber(bytes); offset > 0)
        {
            record.range = {offset - 1, UnpackNumber(bytes)};
        }
        for (const auto text : RECORD_TEXTS)
        {
            const size_t size = UnpackNumber(bytes);
            record.*text = bytes.substr(0, size);
            bytes.remove_prefix(size);
        }
        return record;
    }

    std::string GetPlace() const override
    {
        return m_locate(m_number);
    }

  private:
    ByteBuffer m_bytes;
    const SortedTrace::Locator& m_locate;
    uint64_t m_number = 0;
};

/// Records in the order of their file, until they are sorted.
class Batch
{
  public:
    void Add(const TraceRecord& record, uint64_t number)
    {
        const size_t start = m_bytes.size();
        PackRecord(record, number, m_bytes);
        m_entries.push_back({record.time,
                             static_cast<uint32_t>(start),
                             static_cast<uint32_t>(m_bytes.size() - start)});
    }

    size_t GetBytes() const
    {
        return m_bytes.size() + m_entries.size() * sizeof(Entry);
    }

    /// Empties the batch. \return its records in order, as BatchReader reads them
    std::string TakeSorted()
    {
        std::sort(m_entries.begin(), m_entries.end(), [](const Entry& a, const Entry& b) {
            return std::tie(a.time, a.start) < std::tie(b.time, b.start);
        });
        std::string sorted;
        sorted.reserve(GetBytes());
        for (const Entry& entry : m_entries)
        {
            sorted.append(reinterpret_cast<const char*>(&entry.time), sizeof(entry.time));
            PackNumber(entry.length, sorted);
            sorted.append(m_bytes, entry.start, entry.length);
        }
        m_bytes.clear();
        m_entries.clear();
        return sorted;
    }

  private:
    struct Entry
    {
        double time;
        uint32_t start;
        uint32_t length;
    };

    std::string m_bytes;
    std::vector<Entry> m_entries;
};

} // namespace

MergedTrace::MergedTrace(std::vector<std::unique_ptr<TraceReader>> readers)
    : m_readers(std::move(readers)),
      m_records(m_readers.size())
{
}

std::optional<TraceRecord>
MergedTrace::Next()
{
    if (m_readers.size() == 1)
    {
        return m_readers[0]->Next();
    }
    // A reader moves on only now, because the texts of its record were in use until this call.
    const auto advance = [this](size_t reader) {
        if (const std::optional<TraceRecord> record = m_readers[reader]->Next())
        {
            m_records[reader] = *record;
            m_waiting.emplace_back(record->time, reader);
            std::push_heap(m_waiting.begin(), m_waiting.end(), std::greater<>());
        }
    };
    if (m_started > 0)
    {
        advance(m_current);
    }
    while (m_started < m_readers.size())
    {
        advance(m_started++);
    }
    if (m_waiting.empty())
    {
        return std::nullopt;
    }
    std::pop_heap(m_waiting.begin(), m_waiting.end(), std::greater<>());
    m_current = m_waiting.back().second;
    m_waiting.pop_back();
    return m_records[m_current];
}

std::string
MergedTrace::GetPlace() const
{
    return m_readers[m_current]->GetPlace();
}

SortedTrace::SortedTrace(TraceReader& reader, Locator locate, size_t batchBytes)
    : m_locate(std::move(locate))
{
    Batch batch;
    double previous = 0;
    for (uint64_t number = 0; const std::optional<TraceRecord> record = reader.Next(); ++number)
    {
        m_late += record->time < previous ? 1 : 0;
        previous = record->time;
        batch.Add(*record, number);
        if (batch.GetBytes() >= batchBytes)
        {
            m_lastBatch = batch.TakeSorted();
            Spill();
        }
    }
    m_lastBatch = batch.TakeSorted();
}

void
SortedTrace::Spill()
{
    try
    {
        if (!m_file)
        {
            m_file = std::make_unique<TemporaryFile>();
        }
        m_file->Append(m_lastBatch);
    }
    catch (const Error& error)
    {
        throw Error(
            Concat("the trace is out of order and must be sorted, but the program ", error.what()));
    }
    m_ends.push_back(m_file->GetSize());
    std::string().swap(m_lastBatch);
}

std::unique_ptr<TraceReader>
SortedTrace::Open() const
{
    std::vector<std::unique_ptr<TraceReader>> batches;
    uint64_t start = 0;
    for (const uint64_t end : m_ends)
    {
        batches.push_back(std::make_unique<BatchReader>(
            [this, next = std::exchange(start, end), end](char* to, size_t room) mutable {
                const size_t count = m_file->Read(next, to, std::min<uint64_t>(room, end - next));
                next += count;
                return count;
            },
            m_locate));
    }
    batches.push_back(std::make_unique<BatchReader>(
        [rest = std::string_view(m_lastBatch)](char* to, size_t room) mutable {
            const size_t count = rest.copy(to, room);
            rest.remove_prefix(count);
            return count;
        },
        m_locate));
    return std::make_unique<MergedTrace>(std::move(batches));
}

} // namespace ns3::coopcache
