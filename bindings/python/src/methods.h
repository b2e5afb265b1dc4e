// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_METHODS_H
#define COOP_METHODS_H

#include "host.h"

#include "ns3/coop-planner.h"

#include <string>

namespace ns3::coopcache
{

/// Declares the class Request, which strategies in Python get.
void BindRequest(py::module_& module);

/**
 * Makes a function or a class of Python an entry of a registry. It takes the place of an earlier
 * one of Python with that name, as when a notebook's cell is run again.
 *
 * \param option algorithm, predictor, strategy or policy
 * \param name the name that it is to have
 * \param method the function or the class
 * \return the name that it has, which is another if a method in C++ has that one
 */
std::string RegisterMethod(const std::string& option, std::string name, const py::object& method);

/// \return the constraints that an algorithm in Python is held to, which are nearly all
std::set<Constraint> ListCheckedConstraints();

} // namespace ns3::coopcache

#endif // COOP_METHODS_H
