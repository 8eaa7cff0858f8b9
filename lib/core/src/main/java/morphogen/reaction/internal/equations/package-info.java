/**
 * Typed equations. {@code Parser} and {@code Parsed} read the text into one tree, an {@code Expression}, from which
 * three things are made.
 *
 * <ul>
 *   <li>The display: {@code Typesetting}.
 *   <li>The loop: {@code Differences} replaces derivatives by finite differences, with {@code Walls} for the edges, and
 *       {@code Discretised} adds the step in time. The result is terms for the stencil engine.
 *   <li>The theory: {@code Linearised} differentiates the tree near a uniform state. {@code SteadyStates} finds such
 *       states, and {@code Modes} gives the eigenvalues from which growth rates and safe time steps follow.
 * </ul>
 */
package morphogen.reaction.internal.equations;
