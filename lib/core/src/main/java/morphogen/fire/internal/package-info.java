/**
 * The burning engine. Grass can catch fire only beside a burnt cell, so the engine visits only the fire's front, as a
 * breadth-first search does. A whole fire then costs about the same for each cell, however many steps it takes.
 *
 * <p>{@link Front} runs the classic and the diffusing fire, also in a volume. Their rules look only at the cells
 * nearby, so it works on {@link Blocks} of 64 cells at once, and {@link Heat} tells it which of them catch. {@link
 * RoundFront} runs the round fire, whose front is a list of {@link Sparks} that remember their matches. A {@link
 * Lighter} lights them when the {@link Circles} arrive, and {@link Arcs} shares that work among threads. Both fronts
 * find a cell's neighbours, across the edges too, through {@link Surroundings}.
 */
package morphogen.fire.internal;
