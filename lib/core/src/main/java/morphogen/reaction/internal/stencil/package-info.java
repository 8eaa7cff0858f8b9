/**
 * Steps rates of change in time. A model writes what a cell holds next as {@link morphogen.reaction.internal.stencil.Term}s;
 * the engine turns them into a loop, and runs that over tiles of the grid on all cores.
 */
package morphogen.reaction.internal.stencil;
