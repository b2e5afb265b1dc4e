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

} // namespace

void
ObjectNames::AppendHost(std::string_view host)
{
    if (const size_t colon = host.rfind(':');
        colon != std::string_view::npos &&
        (host.substr(colon) == ":80" || host.substr(colon) == ":443"))
    {
        host = host.substr(0, colon);
    }
    m_name.append(ToLower(host));
}

std::string_view
ObjectNames::Compose(std::string_view object, std::string_view host)
{
    const size_t scheme = MeasureScheme(object);
    m_hasUrls = m_hasUrls || scheme > 0;
    m_hasPaths = m_hasPaths || (scheme == 0 && (!host.empty() || StartsWith(object, "/")));
    m_found.mixesForms = m_found.mixesForms || (m_hasUrls && m_hasPaths);
    if (scheme > 0)
    {
        const size_t path = std::min(object.find_first_of("/?", scheme), object.size());
        host = object.substr(scheme, path - scheme);
        if (!m_style.mixesForms)
        {
            m_name = object.substr(0, scheme);
            AppendHost(host);
            return m_name.append(object.substr(path));
        }
        object.remove_prefix(path);
    }
    else if (host.empty())
    {
        return object;
    }

    m_name.clear();
    AppendHost(host);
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
