// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_REGISTRY_H
#define COOP_REGISTRY_H

#include "ns3/coop-error.h"

#include <algorithm>
#include <cctype>
#include <functional>
#include <map>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace ns3::coopcache
{

/**
 * \ingroup coop-cache
 * A setting that only some entries of a registry have. The coopcache program offers it as an
 * option.
 */
struct Parameter
{
    std::string name;        //!< The name of the option, without the leading dashes
    std::string placeholder; //!< Stands for the value in the help, as in "FILE"; empty for a switch
    std::string fallback; //!< The default value; empty if there is none, or if `help` describes it
    std::string help;     //!< The description that the program's help prints
    /// If it is set, this is called with a given value, and throws Error if the value is bad.
    std::function<void(std::string_view)> check = nullptr;
};

/// Says in a plug-in which version of the module it was built for.
constexpr const char* HEADERS_MARK = "built with the headers of coop-cache 0.3.0";

/**
 * \ingroup coop-cache
 * Holds by name all that a user can choose from of one kind, such as the algorithms or the eviction
 * policies. An entry that is added can be chosen like a built-in one.
 *
 * \tparam Entry a struct with the members `name` and `summary`, and a constant `KIND`, which is
 * what messages call an entry
 */
template <typename Entry>
class Registry
{
  public:
    /**
     * Adds an entry.
     * \return true, so that a file can register its entry by initialising a constant
     * \throws Error if the name is taken
     */
    static bool Add(Entry entry)
    {
        // This text ends up in each plug-in, where --plugin looks for it before running any code.
        [[maybe_unused]] const char* const volatile mark = HEADERS_MARK;
        const std::string name = entry.name;
        if (!GetEntries().emplace(name, std::move(entry)).second)
        {
            throw Error(std::string(Entry::KIND) + " '" + name + "' is registered twice");
        }
        return true;
    }

    /// \return the entry of that name, in any letter case, or null
    static const Entry* Find(const std::string& name)
    {
        const auto isSameLetter = [](unsigned char a, unsigned char b) {
            return std::tolower(a) == std::tolower(b);
        };
        auto found = GetEntries().find(name);
        if (found == GetEntries().end())
        {
            found = std::find_if(GetEntries().begin(), GetEntries().end(), [&](const auto& entry) {
                return std::equal(name.begin(),
                                  name.end(),
                                  entry.first.begin(),
                                  entry.first.end(),
                                  isSameLetter);
            });
        }
        return found == GetEntries().end() ? nullptr : &found->second;
    }

    /**
     * \return the entry of that name
     * \throws Error if there is no such entry; the message lists the known names
     */
#if __has_cpp_attribute(gnu::no_dangling)
    [[gnu::no_dangling]] // or GCC would warn that the result may refer to a temporary name
#endif
    static const Entry&
    Get(const std::string& name)
    {
        if (const Entry* entry = Find(name))
        {
            return *entry;
        }
        std::string known;
        for (const Entry* entry : GetAll())
        {
            known += (known.empty() ? "" : ", ") + entry->name;
        }
        throw Error("unknown " + std::string(Entry::KIND) + " '" + name + "'; choose from " +
                    known);
    }

    /// \return every entry, in order of name
    static std::vector<const Entry*> GetAll()
    {
        std::vector<const Entry*> all;
        for (const auto& named : GetEntries())
        {
            all.push_back(&named.second);
        }
        return all;
    }

    /// \return the number of entries
    static size_t GetCount()
    {
        return GetEntries().size();
    }

  private:
    /// \return the entries. They are made on first use, so that Add() works before main() starts.
    static std::map<std::string, Entry>& GetEntries()
    {
        static std::map<std::string, Entry> entries;
        return entries;
    }
};

} // namespace ns3::coopcache

#endif // COOP_REGISTRY_H
