// SPDX-License-Identifier: GPL-2.0-only

#include "commands.h"
#include "helper/description/ns3-options.h"
#include "model/network/parallel/ranks.h"
#include "model/network/support/abort-on-error.h"
#include "model/scenario/files/pipe-copy.h"

#include "ns3/global-value.h"
#include "ns3/node-list.h"
#include "ns3/simulator.h"
#include "ns3/string.h"

#include <list>

namespace ns3::coopcache
{

namespace
{

/// Keeps a run from leaving anything behind in ns-3's global state.
class Isolation
{
  public:
    Isolation()
        : m_caughtErrors(std::exchange(g_catchesErrors, true))
    {
        for (uint16_t index = 0; index < TypeId::GetRegisteredN(); ++index)
        {
            const TypeId type = TypeId::GetRegistered(index);
            for (size_t attribute = 0; attribute < type.GetAttributeN(); ++attribute)
            {
                m_defaults.emplace_back(type, attribute, type.GetAttribute(attribute).initialValue);
            }
        }
        for (auto global = GlobalValue::Begin(); global != GlobalValue::End(); ++global)
        {
            const Ptr<AttributeValue> value = (*global)->GetChecker()->Create();
            (*global)->GetValue(*value);
            m_globals.emplace_back(*global, value);
        }
    }

    ~Isolation()
    {
        Simulator::Destroy();
        for (auto& [type, attribute, value] : m_defaults)
        {
            type.SetAttributeInitialValue(attribute, value);
        }
        for (const auto& [global, value] : m_globals)
        {
            global->SetValue(*value);
        }
        g_catchesErrors = m_caughtErrors;
    }

    Isolation(const Isolation&) = delete;
    Isolation& operator=(const Isolation&) = delete;

  private:
    bool m_caughtErrors;
    std::vector<std::tuple<TypeId, size_t, Ptr<const AttributeValue>>> m_defaults;
    std::vector<std::pair<GlobalValue*, Ptr<AttributeValue>>> m_globals;
};

} // namespace

RunResult
RunAlone(const Command& command, Options options)
{
    // Counting the nodes makes a simulator, which the options may want of another type. That of
    // several ranks can be made only once.
    if (Ranks::Create()->GetCount() == 1)
    {
        if (NodeList::GetNNodes() > 0)
        {
            throw Error("a run needs the simulator to itself, and the script has nodes in it; call "
                        "Simulator::Destroy() first");
        }
        Simulator::Destroy();
    }
    const Isolation isolation;
    std::list<PipeCopy> pipes; // a command may read its map for each of its runs
    for (const auto& [name, value] : options.GetArguments())
    {
        if (!FindSetting(name))
        {
            ApplyNs3Option(name, value);
        }
        else if (name == "topology" && NamesFile({name, value}))
        {
            pipes.emplace_back(value);
        }
    }
    return command(options);
}

} // namespace ns3::coopcache
