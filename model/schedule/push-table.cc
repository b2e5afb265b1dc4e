// SPDX-License-Identifier: GPL-2.0-only

#include "push-table.h"

#include "model/base/text.h"

namespace ns3::coopcache
{

PushTable::PushTable(std::ostream& out, TableNames names, std::string_view more)
    : m_out(out),
      m_names(names)
{
    m_out << "start,end,node,object,source,bytes" << more << '\n';
}

void
PushTable::Add(const PushRecord& push, std::string_view more)
{
    m_out << FormatNumber(push.start) << ',' << FormatNumber(push.end) << ','
          << m_names.GetNode(push.node) << ',' << m_names.GetObject(push.object) << ','
          << m_names.GetNode(push.source) << ',' << push.bytes << more << '\n';
}

} // namespace ns3::coopcache
