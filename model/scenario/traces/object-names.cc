// SPDX-License-Identifier: GPL-2.0-only

#include "object-names.h"

#include "model/base/text.h"

#include <algorithm>

namespace ns3::coopcache
{

namespace
{

/// \return the length of the "https://" or its like with which an absolute URL starts, or else 0
size_t
MeasureScheme(std::string_view object)
{
    const auto isInScheme = [](char c) { return c >= 'A' || (c >= '0' && c <= '9'); };
    const size_t end = std::find_if_not(object.begin(), object.end(), isInScheme) - object.begin();
    return end > 0 && StartsWith(object.substr(end), "://") ? end + 3 : 0;
}

/// \return a site without the usual ports of HTTP
std::string_view
StripUsualPort(std::string_view host)
{
    const size_t colon = host.find(':', host.size() - std::min<size_t>(host.size(), 4));
    const std::string_view port = host.substr(std::min(colon, host.size()));
    return port == ":80" || port == ":443" ? host.substr(0, colon) : host;
}

bool
HasCapitals(std::string_view text)
{
    return std::any_of(text.begin(), text.end(), [](char c) { return c >= 'A' && c <= 'Z'; });
}

} // namespace

std::string_view
ObjectNames::Compose(std::string_view object, std::string_view host)
{
    const size_t scheme = StartsWith(object, "/") ? 0 : MeasureScheme(object);
    m_hasUrls = m_hasUrls || scheme > 0;
    m_hasPaths = m_hasPaths || (scheme == 0 && (!host.empty() || StartsWith(object, "/")));
    m_found.mixesForms = m_found.mixesForms || (m_hasUrls && m_hasPaths);
    if (scheme > 0)
    {
        const auto endsHost = [](char c) { return c == '/' || c == '?'; };
        const size_t path =
            std::find_if(object.begin() + scheme, object.end(), endsHost) - object.begin();
        host = object.substr(scheme, path - scheme);
        if (!m_style.mixesForms)
        {
            const std::string_view site = StripUsualPort(host);
            return site.size() == host.size() && !HasCapitals(site)
                       ? object
                       : m_name.assign(object.substr(0, scheme))
                             .append(ToLower(site))
                             .append(object.substr(path));
        }
        object.remove_prefix(path);
    }
    else if (host.empty())
    {
        return object;
    }

    host = StripUsualPort(host);
    m_name = HasCapitals(host) ? ToLower(host) : host;
    if (!m_style.hasSeveralHosts)
    {
        m_firstHost = m_firstHost.empty() ? m_name : m_firstHost;
        m_found.hasSeveralHosts = m_found.hasSeveralHosts || m_name != m_firstHost;
        if (scheme == 0)
        {
            return object;
        }
        m_name.clear();
    }
    return m_name.append(StartsWith(object, "/") ? "" : "/").append(object);
}

} // namespace ns3::coopcache
