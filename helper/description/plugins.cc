// SPDX-License-Identifier: GPL-2.0-only

#include "plugins.h"

#include "model/base/hash.h"
#include "model/base/subprocess.h"
#include "model/base/text.h"
#include "model/settings/setting.h"

#include "ns3/coop-error.h"

#include <cstring>
#include <dlfcn.h>
#include <filesystem>
#include <fstream>
#include <map>

namespace ns3::coopcache
{

namespace
{

constexpr std::string_view MARK = HEADERS_MARK;
constexpr std::string_view MARK_START = MARK.substr(0, MARK.rfind(' ') + 1);
static_assert(MARK.substr(MARK_START.size()) == COOP_CACHE_VERSION,
              "HEADERS_MARK needs the new version");

/// Refuses a library that was not built with this version's headers, whose types may differ.
void
CheckVersion(const std::string& path, const std::string& content)
{
    const size_t mark = content.find(MARK_START);
    if (mark == std::string::npos)
    {
        throw Error(path + ": is no plug-in for coop-cache " COOP_CACHE_VERSION
                           "; it must be a shared library "
                           "that calls Registry::Add(), and be built with this version's headers");
    }
    if (const std::string version = content.c_str() + mark + MARK_START.size();
        version != COOP_CACHE_VERSION)
    {
        throw Error(path + ": was built for coop-cache " + Quote(version) +
                    ", but this is " COOP_CACHE_VERSION "; build it again");
    }
}

/// \return why the library cannot be loaded; nothing if it now is
std::string
Open(const std::string& path)
{
    const size_t before = CountRegistered();
    return !dlopen(path.c_str(), RTLD_NOW) ? dlerror()
           : CountRegistered() == before
               ? "it registers nothing; do not build it with -fvisibility=hidden"
               : "";
}

} // namespace

void
LoadPlugin(const std::string& path)
{
    std::ifstream file(path, std::ios::binary);
    if (std::error_code ignored; !file || !std::filesystem::is_regular_file(path, ignored))
    {
        throw Error(
            path + ": cannot read the plug-in: " + (file ? "it is no file" : std::strerror(errno)));
    }
    const std::string content = Concat(file.rdbuf());
    const std::string whole = std::filesystem::canonical(path);
    static std::map<std::string, uint64_t> loaded;
    if (const auto known = loaded.find(whole);
        known != loaded.end() && known->second != Hash(content))
    {
        throw Error(path + ": has changed since this process loaded it; start the process again");
    }
    if (std::any_of(loaded.begin(), loaded.end(), [hash = Hash(content)](const auto& each) {
            return each.second == hash;
        }))
    {
        return;
    }
    CheckVersion(path, content);

    // A library that fails halfway cannot be unloaded, so another process tries it first.
    std::string complaint;
    try
    {
        complaint = CallInProcesses(1, 1, [&](size_t /* index */) { return Open(whole); })[0];
    }
    catch (const Error& error)
    {
        complaint = std::strchr(error.what(), ':') + 2;
    }
    if (complaint = complaint.empty() ? Open(whole) : complaint; !complaint.empty())
    {
        throw Error(path + ": cannot load the plug-in: " + complaint);
    }
    loaded[whole] = Hash(content);
}

} // namespace ns3::coopcache
