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
 * The base class of clients, caches and origins. Each of these applications belongs to one
 * Controller, through which it knows the catalogue and the other applications.
 *
 * A script normally installs the applications with CoopCacheHelper. If it creates one itself, it
 * must add the application to a node and then pass it to Controller::Add().
 */
class CoopApplication : public Application
{
  public:
    /// \return the TypeId
    static TypeId GetTypeId();

    /**
     * The signature of the trace sources that report an object, such as a cache's Hit and Miss.
     * \param object the object's index in the catalogue
     */
    using ObjectCallback = void (*)(ObjectId object);

    /// \return the controller's index of this application's node, which may differ from ns-3's node
    /// id; NO_NODE until the application is added to a controller
    NodeId GetNodeIndex() const;

    /// Connects the application to a controller. Controller::Add() calls this, and scripts do not.
    virtual void Attach(std::shared_ptr<ApplicationContext> context, NodeId node);

  protected:
    /// \return the state that the controller's applications share. It aborts if the application has
    /// not been added to a controller.
    ApplicationContext& GetContext() const;

  private:
    std::shared_ptr<ApplicationContext> m_context; //!< Null until Attach() is called
    NodeId m_index = NO_NODE;                      //!< The controller's index of the node
};

} // namespace ns3::coopcache

#endif // COOP_APPLICATION_H
