// SPDX-License-Identifier: GPL-2.0-only

#include "column-names.h"

#include "model/base/text.h"
#include "model/base/units.h"

#include "ns3/coop-error.h"

#include <algorithm>
#include <cctype>
#include <functional>
#include <map>
#include <set>

namespace ns3::coopcache
{

namespace
{

/// A kind of value.
struct Dimension
{
    std::function<void(std::string_view)> parse; //!< Refuses an unknown unit; empty for names
    const char* usualUnit; //!< The unit of a number that is written without one
};

/// What a column can mean.
struct Meaning
{
    Dimension dimension;
    /// The names for the meaning, from the best to the worst, with spaces between them. Its own
    /// name comes first unless it is listed. A name with punctuation fits only a column that is
    /// spelt so, and any other fits whatever SimplifyName() makes into it.
    const char* names = "";
};

/// \return every meaning by its own name
const std::map<std::string_view, Meaning>&
GetMeanings()
{
    static const Dimension name{nullptr, ""};
    static const Dimension number{ParseNumber, ""};
    static const Dimension frequency{ParseNumber, "1/s"};
    static const Dimension time{ParseSeconds, "s"};
    static const Dimension delay{ParseDelayMs, "ms"};
    static const Dimension size{ParseBytes, "bytes"};
    static const Dimension bitRate{ParseBitRate, "bit/s"};
    // clang-format off
    static const std::map<std::string_view, Meaning> meanings{
        // Requests
        {"time", {time, "timestamp(ms) time timestamp ts datetime clocktime edgestarttimestamp timeiso8601 "
                        "msec timelocal unixtime unixtimestamp epoch epochtime relativeunix starttime "
                        "startutc startlocal starteddatetime eventtime arrivaltime accesstime reqtime optime "
                        "timegenerated createdat date t"}},
        {"date", {name, "day"}},
        {"object", {name, "requesturi requesturl clientrequesturi urloriginal originalurl originaluri urlfull "
                          "xenvoyoriginalpath xenvoyoriginpath url uri key objid objectid "
                          "cachekey objectkey objectname obj contentid content itemid item videoid video "
                          "movieid fileid assetid resourceid pageid productid articleid docid songid trackid "
                          "csuri csuristem clientrequestpath requestpath reqpath uripath path hashedpathquery "
                          "hashedhostpathquery hashedhostandpath filename file resource asset page lbn lba "
                          "blockid requestline request name id"}},
        {"request", {name, "requestline httprequest"}},
        {"query", {name, "csuriquery querystring querystr urlquery uriquery args"}},
        // CloudFront's x-host-header is the client's in a log with cs(Host), and not in one with cs-host.
        // A bare "host" is often the machine that wrote the log.
        {"host", {name, "cs-host xhostheader httphost clientrequesthost requesthost reqhost authority "
                        "urldomain host vhost virtualhost cshost requestaddr domain site bucket servername"}},
        {"client", {name, "clientip clientid ip remoteaddr remoteip cip csip cliip clientaddr clientaddress "
                          "clienthost remotehost downstreamremoteaddress ipaddress srcip sourceip idorigh "
                          "user userid prefix subnet cidr src httpxforwardedfor xforwardedfor"}},
        {"method", {name, "httpmethod requestmethod csmethod clientrequestmethod reqmethod verb"}},
        {"status", {name, "statuscode httpstatus httpstatuscode scstatus edgeresponsestatus responsestatus "
                          "responsecode downstreamstatus originalstatus response code"}},
        {"size", {size, "objsize objectsize filesize contentsize valuesize"}},
        {"keySize", {size}},
        {"operation", {name, "op opname optype operationtype opcode command cmd requesttype iotype type rw"}},
        {"count", {number, "opcount repeat repeats repeatcount repetitions requests numrequests "
                           "request_count"}},
        // Counts of the body come before those that include the headers.
        {"bytes", {size, "bodybytessent edgeresponsebodybytes responsebodybytes responsebodylen "
                         "responsebodysize respbodysize bodysize downstreamcontentsize bytes responsesize "
                         "responsebytes bytessent sentbytes bytesout scbytes edgeresponsebytes totalbytes"}},
        {"headerSize", {size, "responseheadersize respheadersize"}},
        {"contentLength", {size, "sccontentlen rspcontentlen senthttpcontentlength responsecontentlength "
                                 "downstreamcontentlength contentlength"}},
        {"offset", {size, "rangestart scrangestart iooffset"}},
        {"length", {size, "rangelength iosize"}},
        {"rangeEnd", {size, "scrangeend"}},
        {"contentRange", {name, "senthttpcontentrange downstreamcontentrange"}},
        {"range", {name, "httprange csrange requestrange"}},
        // Caches, objects, demand and plans
        {"node", {name, "nodeid nodename"}},
        {"capacity", {{ParseBytes, "objects"}, "cachesize cachecapacity"}},
        {"rate", {frequency, "requestrate requestspersecond rps"}},
        {"policy", {name, "evictionpolicy eviction replacementpolicy"}},
        {"admission", {name, "admissionrule admissionpolicy"}},
        {"ttl", {time, "timetolive maxage"}},
        {"pushRate", {bitRate}},
        {"serviceRate", {bitRate}},
        {"servers", {number}},
        {"memory", {{ParseBytes, "objects"}, "ram memorysize"}},
        {"diskTime", {delay, "disklatency diskdelay"}},
        {"diskRate", {bitRate}},
        {"maxLoad", {frequency}},
        {"updateRate", {frequency}},
        {"maxLatency", {delay}},
        {"maxUpdateLatency", {delay}},
        {"diameter", {delay}},
        {"start", {time}},
        {"end", {time}},
        {"maxCopies", {number}},
        {"openCost", {number}},
        {"cost", {number}},
        {"price", {number}},
        {"share", {number}},
        // Maps
        {"from", {name, "a source src node1 nodea u fromnode sourcenode"}},
        {"to", {name, "b target dst destination node2 nodeb v dest tonode targetnode"}},
        {"delay", {delay, "latency linkdelay linklatency propagationdelay propdelay onewaydelay owd"}},
        {"rtt", {delay, "roundtrip roundtriptime minrtt rttmin avgrtt rttavg meanrtt medianrtt ping"}},
        {"distance", {{ParseKilometres, "km"}, "dist length linklength km"}},
        {"weight", {delay}},
        {"bandwidth", {{ParseBitRate, ""}, "linkspeedraw rate capacity bw speed linkfwdcap linkcapacity "
                                           "linkrate linkbandwidth datarate bitrate cap"}},
        {"site", {name, "name node label pop city location code id"}},
        {"latitude", {number, "lat"}},
        {"longitude", {number, "lon long lng"}},
    };
    // clang-format on
    return meanings;
}

const Meaning&
FindMeaning(std::string_view meaning)
{
    static const Meaning plain{{nullptr, ""}};
    const auto found = GetMeanings().find(meaning);
    return found == GetMeanings().end() ? plain : found->second;
}

bool
IsUnitOf(const Dimension& dimension, std::string_view word)
{
    if (!dimension.parse || word.empty() || word.size() > 12 || (word[0] >= '+' && word[0] <= '9'))
    {
        return false;
    }
    try
    {
        dimension.parse("1 " + std::string(word));
        return true;
    }
    catch (const Error&)
    {
        return false;
    }
}

/// \return the letters and digits of a name
std::string
KeepLetters(std::string_view name)
{
    std::string letters;
    std::copy_if(name.begin(), name.end(), std::back_inserter(letters), [](unsigned char c) {
        return c > 127 || std::isalnum(c) != 0;
    });
    return letters;
}

/// \return the unit that follows the first letters of a name, as in "delayMs" or "size_in_kB"
std::optional<std::string>
FindSuffix(std::string_view name, size_t letters, const Dimension& dimension)
{
    std::string unit = KeepLetters(name).substr(letters);
    unit.erase(0, unit.size() > 2 && StartsWith(ToLower(unit), "in") ? 2 : 0);
    // A single letter must stand apart, or "times" would be a time in seconds.
    const bool standsApart =
        unit.size() != 1 || std::isalnum(static_cast<unsigned char>(name[name.size() - 2])) == 0;
    return standsApart && IsUnitOf(dimension, unit) ? std::optional(unit) : std::nullopt;
}

} // namespace

std::string
SimplifyName(std::string_view name)
{
    return ToLower(KeepLetters(name));
}

std::optional<NameMatch>
MatchName(std::string_view name, std::string_view meaning)
{
    const auto& [dimension, names] = FindMeaning(meaning);
    const std::string simple = SimplifyName(name);
    const size_t bracket = !name.empty() && (name.back() == ')' || name.back() == ']')
                               ? name.find_first_of("([")
                               : std::string_view::npos;
    const std::string beforeBracket = SimplifyName(name.substr(0, bracket));
    const std::string own = SimplifyName(meaning);
    static const std::map<std::string_view, std::string> impliedUnits{{"linkspeedraw", "bit/s"},
                                                                      {"timestamp(ms)", "ms"}};
    const std::string lower = ToLower(name);
    std::vector<std::string_view> all = SplitWords(names);
    all.insert(all.begin(), std::count(all.begin(), all.end(), own) > 0 ? 0 : 1, own);
    for (size_t rank = 0; rank < all.size(); ++rank)
    {
        const std::string_view known = all[rank];
        if (simple == known || lower == known)
        {
            return NameMatch{rank, impliedUnits.count(known) > 0 ? impliedUnits.at(known) : ""};
        }
        if (beforeBracket == known)
        {
            return NameMatch{
                rank,
                std::string(Trim(name.substr(bracket + 1, name.size() - bracket - 2)))};
        }
        if (const auto unit = known.size() > 1 && StartsWith(simple, known)
                                  ? FindSuffix(name, known.size(), dimension)
                                  : std::nullopt)
        {
            return NameMatch{rank, *unit};
        }
    }
    return std::nullopt;
}

std::string_view
GetUsualUnit(std::string_view meaning)
{
    return FindMeaning(meaning).dimension.usualUnit;
}

bool
HoldsNames(std::string_view meaning)
{
    return !FindMeaning(meaning).dimension.parse;
}

bool
IsUnit(std::string_view word)
{
    const auto meanings = {"delay", "bandwidth", "size", "distance"};
    return std::any_of(meanings.begin(), meanings.end(), [word](const char* meaning) {
        return IsUnitOf(FindMeaning(meaning).dimension, word);
    });
}

std::string
WithUnit(std::string_view quantity, const std::string& unit)
{
    // These only describe their column.
    static const std::set<std::string> remarks{"1/s",
                                               "/s",
                                               "req/s",
                                               "requests/s",
                                               "per second",
                                               "hz",
                                               "objects",
                                               "count",
                                               "utc",
                                               "deg",
                                               "degrees"};
    const bool needsUnit = !unit.empty() && !quantity.empty() &&
                           std::isdigit(static_cast<unsigned char>(quantity.back())) != 0 &&
                           remarks.count(ToLower(unit)) == 0;
    return std::string(quantity).append(needsUnit ? " " + unit : "");
}

} // namespace ns3::coopcache
