// SPDX-License-Identifier: GPL-2.0-only

#include "frame-trace.h"

#include "model/base/text.h"
#include "model/scenario/traces/formats/field-source.h"

#include <charconv>
#include <filesystem>

namespace ns3::coopcache
{

namespace
{

/// A column, which can be read without Python's lock.
struct FrameColumn
{
    std::string name;
    char kind; //!< NumPy's letter for the type of its cells
    const char* cells;
    ssize_t stride;
};

struct Frame
{
    std::shared_ptr<FrameColumns> arrays; //!< Keeps the cells in memory
    std::vector<FrameColumn> columns{};
    size_t rows = 0;
};

/// \return the frames by the absolute paths of their files
std::map<std::string, Frame>&
GetFrames()
{
    static std::map<std::string, Frame> frames;
    return frames;
}

class FrameSource : public FieldSource
{
  public:
    FrameSource(const std::string& path, const TraceOptions& options)
        : m_path(path)
    {
        const auto found = GetFrames().find(std::filesystem::absolute(path));
        m_frame = found != GetFrames().end() ? &found->second
                                             : throw Error(path + ": its DataFrame is gone");
        std::vector<std::string> names(m_frame->columns.size());
        std::transform(m_frame->columns.begin(),
                       m_frame->columns.end(),
                       names.begin(),
                       std::mem_fn(&FrameColumn::name));
        try
        {
            m_columns = MatchFields(names, options);
        }
        catch (const Error& error)
        {
            throw Error(path + ": " + error.what());
        }
        for (const Column& column : m_columns.GetColumns())
        {
            m_readers.push_back({m_frame->columns[column.index], FindField(column.meaning)});
        }
    }

    bool Next(Fields& fields) override
    {
        if (m_next == m_frame->rows)
        {
            return false;
        }
        for (Reader& reader : m_readers)
        {
            fields.*reader.field = Read(reader, fields);
        }
        ++m_next;
        return true;
    }

    std::string GetPath() const override
    {
        return m_path;
    }

    std::string GetPlace() const override
    {
        return Concat(m_path, ": row ", m_next - 1);
    }

    ColumnMap* GetColumns() override
    {
        return &m_columns;
    }

    std::vector<std::string> GetNotices() const override
    {
        return {};
    }

    void Reject(const std::string& cause) override
    {
        throw Error(GetPlace() + ": " + cause);
    }

  private:
    struct Reader
    {
        FrameColumn column;
        Field field;
        std::string text = std::string(400, ' '); //!< Has room for any number without an exponent
    };

    /// \return the text of the next row's cell. A time that is a number needs none after a while.
    std::string_view Read(Reader& reader, Fields& fields) const
    {
        const char* cell =
            reader.column.cells + static_cast<ssize_t>(m_next) * reader.column.stride;
        if (reader.column.kind == 'O')
        {
            // Python's strings lie all over the memory.
            const ssize_t ahead = std::min<size_t>(16, m_frame->rows - 1 - m_next);
            const char* later =
                *reinterpret_cast<const char* const*>(cell + ahead * reader.column.stride);
            __builtin_prefetch(later + 16);
            __builtin_prefetch(later + 80);
            return ReadObject(*reinterpret_cast<PyObject* const*>(cell), reader.text);
        }
        const bool isWhole = reader.column.kind == 'i';
        const int64_t whole = *reinterpret_cast<const int64_t*>(cell);
        const double number = isWhole ? whole : *reinterpret_cast<const double*>(cell);
        if (reader.field == &Fields::time)
        {
            // Whole numbers can be dates too, such as 20240301120000.
            fields.timeNumber = number >= 0 ? std::optional(number) : std::nullopt;
            if (fields.timeNumber && m_next > 1000 && !(isWhole && number > 1e7))
            {
                return "0";
            }
        }
        char* start = reader.text.data();
        char* end = start + reader.text.size();
        end = isWhole ? std::to_chars(start, end, whole).ptr
              : std::isnan(number)
                  ? start
                  : std::to_chars(start, end, number, std::chars_format::fixed).ptr;
        return {start, static_cast<size_t>(end - start)};
    }

    static std::string_view ReadObject(PyObject* cell, std::string& text)
    {
        if (PyUnicode_CheckExact(cell) && PyUnicode_IS_COMPACT_ASCII(cell))
        {
            return {static_cast<const char*>(PyUnicode_DATA(cell)),
                    static_cast<size_t>(PyUnicode_GET_LENGTH(cell))};
        }
        if (cell == Py_None || (PyFloat_CheckExact(cell) && std::isnan(PyFloat_AS_DOUBLE(cell))))
        {
            return {};
        }
        return text = CallPython([cell] { return py::str(py::handle(cell)).cast<std::string>(); });
    }

    std::string m_path;
    const Frame* m_frame = nullptr;
    ColumnMap m_columns;
    std::vector<Reader> m_readers;
    size_t m_next = 0;
};

const bool g_registered = Registry<TraceFormat>::Add(
    {"dataframe",
     "A DataFrame of pandas, with the columns of a table",
     [](std::string_view start) { return StartsWith(start, "coopcache frame\n"); },
     OpenFieldTrace<FrameSource>,
     true});

} // namespace

void
SetFrame(const std::string& path, const FrameColumns& columns)
{
    GetFrames().erase(path);
    if (!columns.empty())
    {
        Frame& frame = GetFrames()[path] = {Share(columns)};
        for (const auto& [name, array] : columns)
        {
            frame.rows = array.shape(0);
            frame.columns.push_back({name,
                                     array.dtype().kind(),
                                     static_cast<const char*>(array.data()),
                                     array.strides(0)});
        }
    }
}

} // namespace ns3::coopcache
