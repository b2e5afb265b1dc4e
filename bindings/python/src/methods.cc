// SPDX-License-Identifier: GPL-2.0-only

#include "methods.h"

#include "arrays.h"
#include "model/base/text.h"

#include "ns3/coop-policy.h"
#include "ns3/coop-predictor.h"
#include "ns3/coop-strategy.h"

#include <pybind11/stl.h>
#include <unordered_map>

namespace ns3::coopcache
{

namespace
{

/// \return Python's methods, by option and name. They live as long as the interpreter does.
py::dict
GetMethods()
{
    return py::module_::import("coopcache._core").attr("methods");
}

py::object
GetMethod(const char* option, const std::string& name)
{
    return GetMethods()[py::make_tuple(option, name)];
}

/// \return the value that a callback has returned, or raises coopcache.Error with what was expected
template <typename Value>
Value
Expect(const py::object& returned, const std::string& name, const char* expected)
{
    try
    {
        return returned.cast<Value>();
    }
    catch (const py::cast_error&)
    {
        RaiseError(
            Concat(name, expected, ", and not ", Quote(py::repr(returned).cast<std::string>())));
    }
}

/// Adds up the reports between two plans, and has a coopcache.Predictor forecast from them.
class PythonPredictor : public DemandPredictor
{
  public:
    explicit PythonPredictor(std::string name)
        : m_name(std::move(name))
    {
    }

    void SetSize(uint32_t nodes, uint32_t objects) override
    {
        m_nodes = nodes;
        m_objects = objects;
    }

    void Observe(const DemandReport& report) override
    {
        m_reports.push_back(report);
    }

    Demand Forecast() override
    {
        if (!m_reports.empty())
        {
            m_forecast = CallPython([this] { return Ask(std::exchange(m_reports, {})); });
        }
        return m_forecast;
    }

  private:
    Demand Ask(const std::vector<DemandReport>& reports)
    {
        py::array_t<int64_t> counts = MakeZeros<int64_t>(m_nodes, m_objects);
        double start = INFINITY;
        double end = 0;
        for (const DemandReport& report : reports)
        {
            start = std::min(start, report.start);
            end = std::max(end, report.end);
            for (const auto& [object, count] : report.counts)
            {
                counts.mutable_at(report.node, object) += count;
            }
        }
        m_instance = m_instance ? m_instance : Share(GetMethod("predictor", m_name)());
        return ToDemand(m_instance->attr("forecast")(counts, end - start),
                        m_nodes,
                        m_objects,
                        m_name);
    }

    std::string m_name;
    std::shared_ptr<py::object> m_instance;
    std::vector<DemandReport> m_reports; //!< Those since the last forecast
    Demand m_forecast;
    uint32_t m_nodes = 0;
    uint32_t m_objects = 0;
};

/// Tells a coopcache.Policy of objects, where the cache speaks of slots.
class PythonPolicy : public EvictionPolicy
{
  public:
    PythonPolicy(const std::string& name, const CacheSite& site)
        : m_name(name),
          m_calls(CallPython([&] {
              const py::object policy = GetMethod("policy", name)(site.capacity.amount);
              return Share(Calls{policy.attr("on_insert"),
                                 policy.attr("on_hit"),
                                 policy.attr("on_remove"),
                                 policy.attr("choose_victim")});
          }))
    {
    }

    void OnInsert(Slot slot, const Access& access) override
    {
        m_objects.resize(std::max<size_t>(m_objects.size(), slot + 1));
        m_slots[m_objects[slot] = access.object] = slot;
        CallPython([&] { m_calls->onInsert(access.object, access.weight); });
    }

    void OnHit(Slot /* slot */, const Access& access) override
    {
        CallPython([&] { m_calls->onHit(access.object); });
    }

    void OnRemove(Slot slot) override
    {
        m_slots.erase(m_objects[slot]);
        CallPython([&] { m_calls->onRemove(m_objects[slot]); });
    }

    Slot ChooseVictim(const Access& /* newcomer */) override
    {
        return CallPython([&] {
            const auto victim = Expect<ObjectId>(m_calls->chooseVictim(),
                                                 m_name,
                                                 ".choose_victim() must return an object's number");
            if (m_slots.count(victim) == 0)
            {
                RaiseError(Concat(m_name,
                                  ".choose_victim() has chosen object ",
                                  victim,
                                  ", which the cache does not hold"));
            }
            return m_slots[victim];
        });
    }

  private:
    struct Calls
    {
        py::object onInsert;
        py::object onHit;
        py::object onRemove;
        py::object chooseVictim;
    };

    std::string m_name;
    std::shared_ptr<Calls> m_calls;
    std::vector<ObjectId> m_objects; //!< By slot
    std::unordered_map<ObjectId, Slot> m_slots;
};

/// A request as a strategy in Python sees it. Python may keep it longer than the run lasts.
struct RequestView
{
    CacheNetwork& GetNetwork() const
    {
        const std::shared_ptr<CacheNetwork*> held = network.lock();
        return held ? **held : throw Error("the request's run has ended");
    }

    RequestRoute route;
    std::weak_ptr<CacheNetwork*> network;
};

class PythonStrategy : public RequestStrategy
{
  public:
    PythonStrategy(const std::string& name, CacheNetwork& network)
        : m_name(name),
          m_network(std::make_shared<CacheNetwork*>(&network)),
          m_instance(CallPython(
              [&] { return Share(GetMethod("strategy", name)(ToNetwork(network.GetProblem()))); }))
    {
        for (const CacheSite& cache : network.GetProblem().caches)
        {
            m_sites.insert(cache.node);
        }
    }

    void Route(RequestRoute& route) override
    {
        CallPython([&] {
            const py::object stops = m_instance->attr("route")(RequestView{route, m_network});
            for (const NodeId node :
                 Expect<std::vector<NodeId>>(stops, m_name, ".route() must return a list of nodes"))
            {
                if (m_sites.count(node) == 0 ||
                    std::count(route.stops.begin(), route.stops.end(), node) > 0)
                {
                    RaiseError(
                        Concat(m_name,
                               ".route() has chosen node ",
                               node,
                               m_sites.count(node) == 0 ? ", which has no cache" : " twice"));
                }
                route.stops.insert(route.stops.end(), (*m_network)->FindCache(node) ? 1 : 0, node);
            }
        });
    }

    bool Keeps(const RequestRoute& route, size_t stop, size_t server) override
    {
        return CallPython([&]() -> bool {
            return py::bool_(
                m_instance->attr("keeps")(RequestView{route, m_network}, stop, server));
        });
    }

    bool OnNetworkChanged() override
    {
        return true;
    }

  private:
    std::string m_name;
    std::shared_ptr<CacheNetwork*> m_network;
    std::shared_ptr<py::object> m_instance;
    std::set<NodeId> m_sites;
};

constexpr const char* SUMMARY = "Written in Python";

Algorithm
DescribeAlgorithm(const std::string& name)
{
    const auto plan = [name](const Problem& problem, const PlanOptions& /* options */) {
        return Plan{CallPython([&] {
            return ToPlacement(GetMethod("algorithm", name)(ToProblem(problem)), problem, name);
        })};
    };
    return {name, SUMMARY, "", ListCheckedConstraints(), plan};
}

Predictor
DescribePredictor(const std::string& name)
{
    return {name, SUMMARY, [name] { return std::make_unique<PythonPredictor>(name); }};
}

Strategy
DescribeStrategy(const std::string& name)
{
    const auto make = [name](CacheNetwork& network, const CachingOptions& /* options */) {
        return std::make_unique<PythonStrategy>(name, network);
    };
    return {name, SUMMARY, make, {}, true};
}

Policy
DescribePolicy(const std::string& name)
{
    const auto make = [name](const CacheSite& site) {
        return std::make_unique<PythonPolicy>(name, site);
    };
    return {
        name,
        SUMMARY,
        [make](CacheNetwork& /* network */, const CachingOptions& /* options */) { return make; }};
}

/// \return the name of Python's entry in a registry, which is added if it is new
template <typename Entry>
std::string
AddEntry(const std::string& name, Entry (*describe)(const std::string&))
{
    const Entry* known = Registry<Entry>::Find(name);
    if (known && known->summary != SUMMARY)
    {
        return AddEntry("python-" + name, describe);
    }
    if (!known || known->name != name)
    {
        Registry<Entry>::Add(describe(name));
    }
    return name;
}

} // namespace

void
BindRequest(py::module_& module)
{
    py::class_<RequestView>(module,
                            "Request",
                            "A request, as a Strategy sees it. Nodes and objects are numbers.")
        .def_property_readonly(
            "time",
            [](const RequestView& view) { return view.route.request.time; },
            "The simulated second at which it is made.")
        .def_property_readonly(
            "client",
            [](const RequestView& view) { return view.route.request.node; },
            "The node of its client.")
        .def_property_readonly(
            "object",
            [](const RequestView& view) { return view.route.request.object; },
            "The object that it asks for.")
        .def_property_readonly(
            "stops",
            [](const RequestView& view) { return view.route.stops; },
            "The caches that Strategy.route() has chosen.")
        .def(
            "caches_on_route",
            [](const RequestView& view) {
                RequestRoute route = view.route;
                route.stops.clear();
                view.GetNetwork().AddCachesOnRoute(route, route.source);
                return route.stops;
            },
            "Returns the caches on the route from the client to the origin.")
        .def(
            "nearest_copy",
            [](const RequestView& view) {
                const NodeId node = view.GetNetwork().FindNearestCopy(view.route);
                return node == view.route.source ? std::nullopt : std::optional(node);
            },
            "Returns the nearest cache that holds the object, or None if the origin is nearer.");
}

std::string
RegisterMethod(const std::string& option, std::string name, const py::object& method)
{
    name = option == "algorithm"   ? AddEntry(name, DescribeAlgorithm)
           : option == "predictor" ? AddEntry(name, DescribePredictor)
           : option == "strategy"  ? AddEntry(name, DescribeStrategy)
           : option == "policy"    ? AddEntry(name, DescribePolicy)
                                   : throw Error("only an algorithm, a predictor, a strategy or a "
                                                 "policy can be written in Python, and not " +
                                              Quote(option));
    GetMethods()[py::make_tuple(option, name)] = method;
    return name;
}

std::set<Constraint>
ListCheckedConstraints()
{
    std::set<Constraint> all;
    for (int index = 0; index <= static_cast<int>(Constraint::SURVIVAL); ++index)
    {
        all.insert(static_cast<Constraint>(index));
    }
    all.erase(Constraint::CACHE_TYPES);
    return all;
}

} // namespace ns3::coopcache
