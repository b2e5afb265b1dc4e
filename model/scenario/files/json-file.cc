// SPDX-License-Identifier: GPL-2.0-only

#include "json-file.h"

#include "model/base/text.h"

namespace ns3::coopcache
{

namespace
{

/// Finds what is wrong with a document, and builds nothing.
class Checker : public nlohmann::json_sax<nlohmann::json>
{
  public:
    bool null() override
    {
        return Count();
    }

    bool boolean(bool /* value */) override
    {
        return Count();
    }

    bool number_integer(int64_t /* value */) override
    {
        return Count();
    }

    bool number_unsigned(uint64_t /* value */) override
    {
        return Count();
    }

    bool number_float(double /* value */, const std::string& /* text */) override
    {
        return Count();
    }

    bool string(std::string& /* value */) override
    {
        return Count();
    }

    bool binary(binary_t& /* value */) override
    {
        return Count();
    }

    bool key(std::string& /* value */) override
    {
        return true;
    }

    bool start_object(size_t /* elements */) override
    {
        return ++m_depth <= MAX_NESTING && Count();
    }

    bool start_array(size_t /* elements */) override
    {
        return ++m_depth <= MAX_NESTING && Count();
    }

    bool end_object() override
    {
        return --m_depth >= 0;
    }

    bool end_array() override
    {
        return --m_depth >= 0;
    }

    bool parse_error(size_t position,
                     const std::string& token,
                     const nlohmann::json::exception& error) override
    {
        constexpr int overflow = 406;
        offset = position;
        complaint =
            error.id == overflow
                ? Quote(token) + " is out of range"
                : "is not valid JSON, at " +
                      Quote(token.substr(token.size() - std::min<size_t>(token.size(), 30)));
        return false;
    }

    std::optional<size_t> offset;
    std::string complaint = Concat("is nested more than ", MAX_NESTING, " deep");

  private:
    bool Count()
    {
        if (++m_values > MAX_DOCUMENT_PARTS)
        {
            complaint = Concat("has more than ",
                               MAX_DOCUMENT_PARTS,
                               " values, which is the limit for JSON");
        }
        return m_values <= MAX_DOCUMENT_PARTS;
    }

    int m_depth = 0;
    uint64_t m_values = 0;
};

} // namespace

nlohmann::json
ReadJson(const Document& document)
{
    const std::string& text = document.text;
    if (Checker checker; !nlohmann::json::sax_parse(text, &checker))
    {
        const size_t before = std::min(checker.offset.value_or(1), text.size());
        const auto line =
            1 + std::count(text.begin(), text.begin() + (before > 0 ? before - 1 : 0), '\n');
        throw Error(Concat(document.path,
                           checker.offset ? Concat(':', line) : "",
                           ": ",
                           checker.complaint));
    }
    return nlohmann::json::parse(text);
}

} // namespace ns3::coopcache
