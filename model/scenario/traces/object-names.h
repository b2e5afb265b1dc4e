// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_OBJECT_NAMES_H
#define COOP_OBJECT_NAMES_H

#include <string>
#include <string_view>

namespace ns3::coopcache
{

/// Gives each object of a trace one name, whether a line has its path or its absolute URL.
class ObjectNames
{
  public:
    /// What a trace has that changes the names of all its objects.
    struct Style
    {
        /// Whether it has both paths and absolute URLs, so that each URL counts as a site and a
        /// path.
        bool mixesForms = false;
        bool hasSeveralHosts = false; //!< Whether each path is named with its site before it
    };

    /// Starts at the beginning of a trace, with what earlier passes have found.
    explicit ObjectNames(Style style)
        : m_style(style),
          m_found(style)
    {
    }

    /// \return the name of the object of a line, which may give a site. It is valid until the next
    /// call.
    std::string_view Get(std::string_view object, std::string_view host)
    {
        const bool isNumber =
            host.empty() && (object.empty() || (object[0] != '/' && object[0] <= '9'));
        return isNumber ? object : Compose(object, host);
    }

    /// \return whether the lines so far call for another style, so that the pass must begin again
    bool HasOutgrownStyle() const
    {
        return m_found.mixesForms != m_style.mixesForms ||
               m_found.hasSeveralHosts != m_style.hasSeveralHosts;
    }

    /// \return the style that the lines so far call for
    Style GetFoundStyle() const
    {
        return m_found;
    }

  private:
    /// Does what Get() does, for an object that may be a path or a URL.
    std::string_view Compose(std::string_view object, std::string_view host);

    Style m_style;           //!< How the objects are named in this pass
    Style m_found;           //!< How they should be named, by the lines so far
    bool m_hasPaths = false; //!< Whether a line has had a path
    bool m_hasUrls = false;  //!< Whether a line has had an absolute URL
    std::string m_firstHost; //!< The site of the first path that had one
    std::string m_name;      //!< Holds the latest name, if that had to be put together
};

} // namespace ns3::coopcache

#endif // COOP_OBJECT_NAMES_H
