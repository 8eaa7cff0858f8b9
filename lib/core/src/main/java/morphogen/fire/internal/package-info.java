/**
 * The burning engine. Grass can catch fire only beside a burnt cell, so the engine keeps a list of the cells along the
 * fire's front and visits no others, as a breadth-first search does. A whole fire then costs about one visit for each
 * cell, however many steps it takes.
 *
 * <p>{@link Front} runs the classic and the diffusing fire, also in a volume. Their rules look only at the cells
 * nearby. {@link RoundFront} runs the round fire, in which the front also carries the place of the match that it came
 * from. Both find a cell's neighbours, across the edges too, through {@link Surroundings}.
 *
 * <p>The front is spread over the whole grid, so most of its time would go into waiting for memory. Both classes
 * therefore prefetch: a short loop first reads the cells that the next piece of the front needs, only to bring them
 * into the cache. In so simple a loop, the processor can wait for many reads at once.
 */
package morphogen.fire.internal;
