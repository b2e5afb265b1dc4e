// SPDX-License-Identifier: GPL-2.0-only

#include "arrays.h"

#include "model/base/text.h"

namespace ns3::coopcache
{

namespace
{

/// \return an array with what a function gives for each index below the count
template <typename Value, typename Getter>
py::array_t<Value>
Tabulate(size_t count, const Getter& get)
{
    py::array_t<Value> array(count);
    Value* values = array.mutable_data();
    for (size_t index = 0; index < count; ++index)
    {
        values[index] = get(index);
    }
    return array;
}

/// \return a name as Python's text, even if a log has made it something other than UTF-8
py::object
ToText(const std::string& name)
{
    return py::reinterpret_steal<py::object>(
        PyUnicode_DecodeUTF8(name.data(), name.size(), "replace"));
}

py::dict
DescribeNetwork(const Problem& problem)
{
    const std::vector<CacheSite>& caches = problem.caches;
    const Catalog& catalog = problem.catalog;
    // A cache that has failed has no capacity, in whatever unit.
    const auto hasUnit = [&](bool inBytes) {
        return std::any_of(caches.begin(), caches.end(), [&](const CacheSite& cache) {
            return cache.capacity.inBytes == inBytes && cache.capacity.amount > 0 &&
                   cache.capacity.amount != Capacity::UNLIMITED;
        });
    };
    const Capacity unit{1, hasUnit(true) || problem.budget.inBytes};
    if (unit.inBytes && hasUnit(false))
    {
        RaiseError("a method in Python needs all capacities in objects, or all in bytes");
    }
    py::list nodes;
    for (const std::string& name : problem.nodes)
    {
        nodes.append(ToText(name));
    }
    py::list objects;
    for (ObjectId object = 0; object < catalog.GetNObjects(); ++object)
    {
        objects.append(ToText(catalog.GetName(object)));
    }
    const size_t count = problem.nodes.size();
    py::dict fields;
    fields["nodes"] = nodes;
    fields["objects"] = objects;
    fields["delays"] = Tabulate<double>(count * count, [&](size_t cell) {
                           return problem.delays(cell / count, cell % count);
                       }).attr("reshape")(count, count);
    fields["caches"] =
        Tabulate<int64_t>(caches.size(), [&](size_t cache) { return caches[cache].node; });
    fields["capacities"] = Tabulate<int64_t>(caches.size(), [&](size_t cache) {
        return std::min<uint64_t>(caches[cache].capacity.amount, INT64_MAX);
    });
    fields["sizes"] =
        Tabulate<int64_t>(objects.size(), [&](size_t object) { return catalog[object].size; });
    fields["weights"] = Tabulate<int64_t>(objects.size(), [&](size_t object) {
        return unit.GetWeight(catalog[object].size);
    });
    fields["origins"] = Tabulate<int64_t>(objects.size(), [&](size_t object) {
        return catalog[object].origin == NO_NODE ? int64_t{-1} : catalog[object].origin;
    });
    return fields;
}

template <typename Value>
py::array_t<Value, py::array::c_style | py::array::forcecast>
RequireShape(const py::handle& given, size_t rows, size_t columns, const std::string& demand)
{
    auto array = py::array_t<Value, py::array::c_style | py::array::forcecast>::ensure(given);
    if (!array || array.ndim() != 2 || static_cast<size_t>(array.shape(0)) != rows ||
        static_cast<size_t>(array.shape(1)) != columns)
    {
        RaiseError(
            Concat(demand,
                   ", which is of the shape (",
                   rows,
                   ", ",
                   columns,
                   ')',
                   array ? ", and not " + py::repr(array.attr("shape")).template cast<std::string>()
                         : ""));
    }
    return array;
}

} // namespace

py::object
ToNetwork(const Problem& problem)
{
    return py::module_::import("coopcache").attr("Network")(**DescribeNetwork(problem));
}

py::object
ToProblem(const Problem& problem)
{
    const size_t objects = problem.catalog.GetNObjects();
    py::array_t<double> demand = MakeZeros<double>(problem.nodes.size(), objects);
    py::array_t<bool> placement = MakeZeros<bool>(problem.caches.size(), objects);
    for (ObjectId object = 0; object < problem.demand.GetNObjects(); ++object)
    {
        for (const auto& [node, rate] : problem.demand.GetRates(object))
        {
            demand.mutable_at(node, object) = rate;
        }
    }
    std::map<NodeId, size_t> rows;
    for (const CacheSite& cache : problem.caches)
    {
        rows.emplace(cache.node, rows.size());
    }
    for (const Copy& copy : problem.initial.GetCopies())
    {
        placement.mutable_at(rows.at(copy.node), copy.object) = true;
    }
    py::dict fields = DescribeNetwork(problem);
    fields["demand"] = demand;
    fields["placement"] = placement;
    fields["budget"] =
        problem.budget.amount == Capacity::UNLIMITED ? py::none() : py::cast(problem.budget.amount);
    return py::module_::import("coopcache").attr("Problem")(**fields);
}

Placement
ToPlacement(const py::handle& flags, const Problem& problem, const std::string& maker)
{
    const size_t objects = problem.catalog.GetNObjects();
    const auto array =
        RequireShape<bool>(flags,
                           problem.caches.size(),
                           objects,
                           maker + " must give an array with a flag for each cache and object");
    Plan plan;
    const bool* flag = array.data();
    for (const CacheSite& cache : problem.caches)
    {
        for (ObjectId object = 0; object < objects; ++object)
        {
            if (*flag++)
            {
                plan.placement.Add(cache.node, object);
            }
        }
    }
    if (const Evaluation evaluation = Evaluate(problem, plan); !evaluation.violations.empty())
    {
        RaiseError("the placement of " + maker +
                   " breaks a limit: " + evaluation.violations[0].message);
    }
    return plan.placement;
}

Demand
ToDemand(const py::handle& rates, size_t nodes, size_t objects, const std::string& maker)
{
    const auto array =
        RequireShape<double>(rates,
                             nodes,
                             objects,
                             maker + " must give an array with a rate for each node and object");
    Demand demand;
    for (size_t cell = 0; cell < nodes * objects; ++cell)
    {
        if (const double rate = array.data()[cell]; !std::isfinite(rate) || rate < 0)
        {
            RaiseError(Concat(maker,
                              " has given the rate ",
                              rate,
                              ", but rates must be finite and not negative"));
        }
        else if (rate > 0)
        {
            demand.Add(cell / objects, cell % objects, rate);
        }
    }
    return demand;
}

} // namespace ns3::coopcache
