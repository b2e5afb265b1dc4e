// SPDX-License-Identifier: GPL-2.0-only

#ifndef COOP_PLACEMENT_PROGRAM_H
#define COOP_PLACEMENT_PROGRAM_H

#include "fractional-placement.h"
#include "program-solver.h"

namespace ns3::coopcache
{

/// \return an upper bound on the number of assignment variables x in the plain program. Counting
/// stops once the number is above `most`.
double CountShares(const Problem& problem, double most);

/// How a PlacementProgram differs from the plain relaxation.
struct ProgramShape
{
    bool wholeCopies = false;  //!< Whether each copy variable y must be 0 or 1
    bool wholeClients = false; //!< Whether each assignment variable x must be 0 or 1
    /// If set, the caches that a client may ask.
    std::function<bool(NodeId client, ObjectId, CacheId)> mayServe = nullptr;
    /// What the user can do if the program is too large, or takes too long; by default
    /// USE_AUTO.
    std::string alternative{};
};

/**
 * The placement problem as a linear program: (P) in section 2 of Baev, Rajaraman and Swamy,
 * "Approximation algorithms for data placement problems", with a row for each further constraint.
 *
 *     minimise    sum f_io y_io + sum d_j c_ij x_ij
 *     subject to  sum_i x_ij = 1,   x_ij <= y_io,   sum_o weight_o y_io <= u_i
 *
 * An origin is a server without a y. A client has no x for a cache that is no nearer than the
 * origin, is beyond the latency limit, or could not hold the object even when empty.
 */
class PlacementProgram
{
  public:
    /// The variables of one client.
    struct ClientColumns
    {
        NodeRate demand;             //!< The client, without a length weight
        std::vector<Server> servers; //!< Where it may be served
        int first;                   //!< Column of the first server's x; the others follow
    };

    /**
     * Builds the program. The problem must outlive this.
     * \throws Error if it would be too large for the solver
     */
    PlacementProgram(const Problem& problem, ProgramSolver solver, ProgramShape shape = {});

    /**
     * \return the best point that the solver found within the time limit, if any
     * \throws Error if there is no feasible point
     */
    LpSolution Solve() const;

    /**
     * \return an optimal point, with its cost as the bound
     * \throws Error if there is none, or the time limit comes first
     */
    LpSolution SolveFully() const;

    /// \return the shares at a point
    FractionalPlacement GetShares(const std::vector<double>& values) const;

    /// \return the copies that serve a client at a whole point
    Placement GetCopies(const std::vector<double>& values) const;

    /// Rules out every point that has all of these copies.
    void Forbid(const std::vector<Copy>& copies);

    /// \return the object's clients
    const std::vector<ClientColumns>& GetClients(ObjectId object) const;

    /// \return the program, so that variables and rows can be added
    LinearProgram& GetProgram();

  private:
    /// \return where the client may be served
    std::vector<Server> ListServers(NodeId client, ObjectId object) const;

    /// Adds the object's variables, and the rows that concern it alone.
    void AddObject(ObjectId object);

    /// Adds the rows for capacities and the budget.
    void AddRoomRows();

    /// Adds the rows for load limits: for each cache, and for each copy that alone could exceed it.
    void AddLoadRows();

    const Problem& m_problem; //!< What is planned
    ProgramSolver m_solver;   //!< Solves the program, and exports it if that is wanted
    ProgramShape m_shape;     //!< How this program differs from the plain relaxation
    Room m_empty;             //!< Says which copies are possible
    LinearProgram m_program;  //!< The variables and rows that have been built
    std::vector<std::vector<ClientColumns>> m_clients; //!< By object, the variables of its clients
    std::vector<std::map<ObjectId, int>> m_copies;     //!< By cache and object, the column of y
};

} // namespace ns3::coopcache

#endif // COOP_PLACEMENT_PROGRAM_H
