// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_APPLICATION_H
#define COOP_APPLICATION_H

#include "ns3/application.h"
#include "ns3/coop-catalog.h"

#include <memory>

namespace ns3::coopcache
{

class Controller;
struct ApplicationContext;

/**
 * \ingroup coop-cache
 * What clients, caches and origins have in common: they belong to a Controller, and through it know
 * the catalogue and each other.
 */
class CoopApplication : public Application
{
  public:
    /// \return the TypeId
    static TypeId GetTypeId();

    /**
     * Signature of the traces that concern an object.
     * \param object the object
     */
    using ObjectCallback = void (*)(ObjectId object);

    /// \return the index that the controller gave this application's node
    NodeId GetNodeIndex() const;

    /// \internal Controller::Add() calls this.
    virtual void Attach(std::shared_ptr<ApplicationContext> context, NodeId node);

  protected:
    /// \return what the controller's applications share; aborts if this was added to no controller
    ApplicationContext& GetContext() const;

  private:
    std::shared_ptr<ApplicationContext> m_context; //!< Null until a controller takes charge
    NodeId m_index = NO_NODE;                      //!< The node's index at that controller
};

} // namespace ns3::coopcache

#endif // COOP_APPLICATION_H
