// SPDX-License-Identifier: GPL-2.0-only

#include "attribute-defaults.h"

#include "model/base/text.h"

#include "ns3/object.h"
#include "ns3/string.h"

#include <algorithm>

namespace ns3::coopcache
{

namespace
{

/// \return whether a default has been set, which replaces its pointer even if the value stays
bool
WasSet(const TypeId::AttributeInformation& info)
{
    return info.initialValue != info.originalInitialValue;
}

bool
HasOriginalValue(const TypeId::AttributeInformation& info)
{
    // The original may be a string that stands for the value.
    const auto print = [&](const Ptr<const AttributeValue>& value) {
        return info.checker->CreateValidValue(*value)->SerializeToString(info.checker);
    };
    return print(info.initialValue) == print(info.originalInitialValue);
}

/// \return whether all defaults of TCP have been set, which no script does one by one
bool
WereAllDefaultsLoaded()
{
    const TypeId type = TypeId::LookupByName("ns3::TcpSocket");
    for (size_t index = 0; index < type.GetAttributeN(); ++index)
    {
        if (const auto info = type.GetAttribute(index);
            !WasSet(info) && info.supportLevel == decltype(info.supportLevel){})
        {
            return false;
        }
    }
    return true;
}

/// The original default of Defaults::Kept. It is saved as the names of the attributes whose
/// defaults the script has set to their original values.
struct KeptDefaultsValue : StringValue
{
    Ptr<AttributeValue> Copy() const override
    {
        return Create<KeptDefaultsValue>(*this);
    }

    std::string SerializeToString(Ptr<const AttributeChecker> /* checker */) const override
    {
        std::vector<std::string> kept;
        for (const char* name : {"ns3::TcpSocket",
                                 "ns3::TcpSocketBase",
                                 "ns3::coopcache::CacheApplication",
                                 "ns3::coopcache::ClientApplication",
                                 "ns3::coopcache::YieldingQueue<Packet>"})
        {
            const TypeId type = TypeId::LookupByName(name);
            for (size_t index = 0; index < type.GetAttributeN(); ++index)
            {
                if (const auto info = type.GetAttribute(index);
                    WasSet(info) && !WereAllDefaultsLoaded() && HasOriginalValue(info))
                {
                    kept.push_back(info.name);
                }
            }
        }
        return kept.empty() ? "none" : Join(kept, ",");
    }
};

/// Exists for its attribute, which ConfigStore saves and loads with all others.
class Defaults : public Object
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid =
            TypeId("ns3::coopcache::Defaults")
                .SetParent<Object>()
                .SetGroupName("CoopCache")
                .AddAttribute(
                    "Kept",
                    "A comma-separated list of attributes that keep ns-3's original default, where "
                    "the module would otherwise use its own value. ConfigStore fills this in when "
                    "it saves a configuration, so a script need not set it.",
                    KeptDefaultsValue(),
                    MakeStringAccessor(&Defaults::m_kept),
                    MakeStringChecker());
        return tid;
    }

  private:
    std::string m_kept;
};

} // namespace

NS_OBJECT_ENSURE_REGISTERED(Defaults);

bool
HasOriginalDefault(TypeId type, const std::string& name)
{
    TypeId::AttributeInformation info;
    if (!type.LookupAttributeByName(name, &info))
    {
        return false;
    }
    const auto list = Defaults::GetTypeId().GetAttribute(0);
    const std::vector<std::string> kept =
        WasSet(list) ? Split(list.initialValue->SerializeToString(list.checker), ',')
                     : std::vector<std::string>();
    return std::count(kept.begin(), kept.end(), name) == 0 &&
           (!WasSet(info) || (WereAllDefaultsLoaded() && HasOriginalValue(info)));
}

} // namespace ns3::coopcache
