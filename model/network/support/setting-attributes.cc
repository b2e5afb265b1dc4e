// SPDX-License-Identifier: GPL-2.0-only

#include "setting-attributes.h"

#include "events.h"
#include "model/base/text.h"

#include "ns3/boolean.h"
#include "ns3/data-rate.h"
#include "ns3/double.h"
#include "ns3/string.h"
#include "ns3/uinteger.h"

namespace ns3::coopcache
{

namespace
{

class BoundAccessor : public AttributeAccessor
{
  public:
    explicit BoundAccessor(SettingBinding binding)
        : m_binding(std::move(binding))
    {
    }

    bool Set(ObjectBase* object, const AttributeValue& value) const override
    {
        m_binding.set(*object, value);
        return true;
    }

    bool Get(const ObjectBase* object, AttributeValue& value) const override
    {
        return m_binding.get(const_cast<ObjectBase&>(*object), value);
    }

    bool HasGetter() const override
    {
        return true;
    }

    bool HasSetter() const override
    {
        return true;
    }

  private:
    SettingBinding m_binding;
};

/// A capacity is a UintegerValue that counts objects, unless it was read from a size such as "2GB".
struct CapacityValue : UintegerValue
{
    Ptr<AttributeValue> Copy() const override
    {
        return Create<CapacityValue>(*this);
    }

    std::string SerializeToString(Ptr<const AttributeChecker> /* checker */) const override
    {
        return Capacity{Get(), inBytes, share}.ToString();
    }

    bool DeserializeFromString(std::string text, Ptr<const AttributeChecker> /* checker */) override
    {
        try
        {
            const Capacity capacity = Capacity::Parse(text);
            Set(capacity.amount);
            inBytes = capacity.inBytes;
            share = capacity.share;
            return true;
        }
        catch (const Error& error)
        {
            NS_FATAL_ERROR("coop-cache: in the attribute Capacity, " << error.what());
        }
    }

    bool inBytes = false;
    double share = 0;
};

struct CapacityChecker : AttributeChecker
{
    bool Check(const AttributeValue& value) const override
    {
        return dynamic_cast<const UintegerValue*>(&value) != nullptr;
    }

    std::string GetValueTypeName() const override
    {
        return "ns3::UintegerValue";
    }

    bool HasUnderlyingTypeInformation() const override
    {
        return true;
    }

    std::string GetUnderlyingTypeInformation() const override
    {
        return "uint64_t 0:" + std::to_string(Capacity::UNLIMITED);
    }

    Ptr<AttributeValue> Create() const override
    {
        return ns3::Create<CapacityValue>();
    }

    bool Copy(const AttributeValue& source, AttributeValue& destination) const override
    {
        return destination.DeserializeFromString(source.SerializeToString(this), this);
    }
};

template <typename Typed, typename Value>
SettingBinding
BindAs(const std::string& name, Field<Value> field, Ptr<const AttributeChecker> checker)
{
    return {name,
            checker,
            [field](ObjectBase& object, const AttributeValue& value) {
                field(object) = dynamic_cast<const Typed&>(value).Get();
            },
            [field](ObjectBase& object, AttributeValue& value) {
                auto* typed = dynamic_cast<Typed*>(&value);
                return typed && (typed->Set(field(object)), true);
            }};
}

/// \return the least number that the attribute takes, which may be one that leaves the setting
/// unset
double
GetLowest(const Setting& setting)
{
    return setting.attributeDefault.empty()     ? 0
           : setting.attributeDefault[0] == '-' ? std::numeric_limits<double>::lowest()
                                                : setting.type.low;
}

Ptr<AttributeValue>
Convert(const Setting& setting, const std::string& text, Ptr<const AttributeChecker> checker)
{
    const Ptr<AttributeValue> kind = checker->Create();
    const auto parse = [&] {
        return text.empty()     ? 0
               : text[0] == '-' ? TryNumber(text).value()
                                : setting.type.parse(text);
    };
    if (DynamicCast<TimeValue>(kind))
    {
        // Where zero leaves the setting unset, the shortest time stands for an explicit zero.
        const Time least = TimeStep(!text.empty() && setting.attributeDefault.empty() ? 1 : 0);
        return TimeValue(
                   std::max(ToTime(parse() / (setting.placeholder == "DELAY" ? 1e3 : 1)), least))
            .Copy();
    }
    return DynamicCast<DataRateValue>(kind)  ? DataRateValue(DataRate(std::llround(parse()))).Copy()
           : DynamicCast<DoubleValue>(kind)  ? DoubleValue(parse()).Copy()
           : DynamicCast<BooleanValue>(kind) ? BooleanValue(parse() != 0).Copy()
                                             : checker->CreateValidValue(StringValue(text));
}

} // namespace

template <typename Value>
SettingBinding
BindField(const std::string& name, Field<Value> field)
{
    const Setting& setting = *FindSetting(name, GetSettings());
    if constexpr (std::is_same_v<Value, bool>)
    {
        return BindAs<BooleanValue>(name, field, MakeBooleanChecker());
    }
    else if constexpr (std::is_same_v<Value, double>)
    {
        return BindAs<DoubleValue>(
            name,
            field,
            MakeDoubleChecker<double>(
                GetLowest(setting),
                std::min(setting.type.high, std::numeric_limits<double>::max())));
    }
    else if constexpr (std::is_same_v<Value, std::string>)
    {
        return BindAs<StringValue>(name, field, MakeStringChecker());
    }
    else if constexpr (std::is_same_v<Value, Time>)
    {
        return BindAs<TimeValue>(name, field, MakeTimeChecker(ToTime(GetLowest(setting))));
    }
    else if constexpr (std::is_same_v<Value, DataRate>)
    {
        return BindAs<DataRateValue>(name, field, MakeDataRateChecker());
    }
    else
    {
        return {setting.name,
                Create<CapacityChecker>(),
                [field](ObjectBase& object, const AttributeValue& value) {
                    field(object) = Capacity::Parse(value.SerializeToString(nullptr));
                },
                [field](ObjectBase& object, AttributeValue& value) {
                    // A plain UintegerValue gets the amount, without its unit.
                    auto* number = dynamic_cast<UintegerValue*>(&value);
                    return number && (number->Set(field(object).amount), true) &&
                           (!dynamic_cast<CapacityValue*>(number) ||
                            number->DeserializeFromString(field(object).ToString(), nullptr));
                }};
    }
}

template SettingBinding BindField(const std::string&, Field<bool>);
template SettingBinding BindField(const std::string&, Field<double>);
template SettingBinding BindField(const std::string&, Field<std::string>);
template SettingBinding BindField(const std::string&, Field<Time>);
template SettingBinding BindField(const std::string&, Field<DataRate>);
template SettingBinding BindField(const std::string&, Field<Capacity>);

TypeId
AddSettings(TypeId type, const std::vector<SettingBinding>& bindings)
{
    for (const SettingBinding& binding : bindings)
    {
        const Setting& setting = *FindSetting(binding.name, GetSettings());
        const Ptr<AttributeValue> usual =
            Convert(setting, setting.attributeDefault, binding.checker);
        const char* unset =
            setting.attributeDefault.empty() && setting.type.parse && setting.placeholder != "NAME"
                ? " A value of 0 leaves this unset."
            : setting.attributeDefault == "-1" ? " A negative value leaves this unset."
                                               : "";
        type.AddAttribute(setting.attribute,
                          setting.help + '.' + unset,
                          *usual,
                          Create<BoundAccessor>(binding),
                          binding.checker);
    }
    return type;
}

Ptr<AttributeValue>
ToAttributeValue(TypeId type, const Setting& setting, const std::string& text)
{
    TypeId::AttributeInformation attribute;
    return type.LookupAttributeByName(setting.attribute, &attribute)
               ? Convert(setting, text, attribute.checker)
               : nullptr;
}

} // namespace ns3::coopcache
