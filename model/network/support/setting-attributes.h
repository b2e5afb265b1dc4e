// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_SETTING_ATTRIBUTES_H
#define COOP_SETTING_ATTRIBUTES_H

// Makes attributes from the declarations in model/settings.

#include "model/settings/setting.h"
#include "ns3-versions.h"

#include "ns3/object-base.h"

#include <algorithm>

namespace ns3::coopcache
{

/// Ties a setting to the variable that keeps its attribute. The variable's type decides the
/// attribute's.
struct SettingBinding
{
    std::string name;                    //!< The setting's name as an option
    Ptr<const AttributeChecker> checker; //!< Allows the setting's values
    std::function<void(ObjectBase&, const AttributeValue&)>
        set; //!< Stores a value that has been checked
    /// Reads the variable; returns false if the value has another type
    std::function<bool(ObjectBase&, AttributeValue&)> get;
};

/// Finds the variable of an attribute in an object.
template <typename Value>
using Field = std::function<Value&(ObjectBase&)>;

/// \return the binding of a variable of type bool, double, std::string, Time, DataRate or Capacity
template <typename Value>
SettingBinding BindField(const std::string& name, Field<Value> field);

/// \return the binding of an enumeration, whose values count the setting's choices from 0. One more
/// stands for a setting that is unset.
template <typename Enum>
SettingBinding
BindChoice(const std::string& name, Field<Enum> field)
{
    using Value = decltype(ForEnum<EnumValue, Enum>());

    /// ns-3 checks only with an assertion that a string is one of the choices.
    struct CheckedValue : Value
    {
        bool DeserializeFromString(std::string text, Ptr<const AttributeChecker> checker) override
        {
            return std::count(words.begin(), words.end(), text) > 0 &&
                   Value::DeserializeFromString(text, checker);
        }

        std::vector<std::string> words;
    };

    struct Checker : decltype(ForEnum<EnumChecker, Enum>())
    {
        Ptr<AttributeValue> Create() const override
        {
            return ns3::Create<CheckedValue>(blank);
        }

        CheckedValue blank;
    };

    const Setting& setting = *FindSetting(name, GetSettings());
    const auto checker = Create<Checker>();
    std::vector<std::string>& words = checker->blank.words = setting.type.choices;
    words.resize(words.size() + setting.attributeDefault.empty());
    for (size_t index = 0; index < words.size(); ++index)
    {
        checker->Add(static_cast<Enum>(index), words[index]);
    }
    return {name,
            checker,
            [field](ObjectBase& object, const AttributeValue& value) {
                field(object) = static_cast<Enum>(dynamic_cast<const Value&>(value).Get());
            },
            [field](ObjectBase& object, AttributeValue& value) {
                auto* typed = dynamic_cast<Value*>(&value);
                return typed && (typed->Set(field(object)), true);
            }};
}

/// \return the binding of a member of the class that has the attribute
template <typename Owner, typename Value>
SettingBinding
Bind(const std::string& name, Value Owner::*member)
{
    return BindField<Value>(name, [member](ObjectBase& object) -> Value& {
        return static_cast<Owner&>(object).*member;
    });
}

/// \return the binding of a member, which also calls `onSet` whenever the attribute has been set
template <typename Owner, typename Value>
SettingBinding
Bind(const std::string& name, Value Owner::*member, void (Owner::*onSet)())
{
    SettingBinding binding = Bind(name, member);
    binding.set = [set = binding.set, onSet](ObjectBase& object, const AttributeValue& value) {
        set(object, value);
        (static_cast<Owner&>(object).*onSet)();
    };
    return binding;
}

/// \return the type, with an attribute for each of the settings
TypeId AddSettings(TypeId type, const std::vector<SettingBinding>& bindings);

/// \return the text of an option as a value for the type's attribute of the same setting; null if
/// it has none
Ptr<AttributeValue> ToAttributeValue(TypeId type, const Setting& setting, const std::string& text);

} // namespace ns3::coopcache

#endif // COOP_SETTING_ATTRIBUTES_H
