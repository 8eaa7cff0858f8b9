/**
 * The counting engine. For every cell at once, it counts the cells that are on in a neighbourhood (a convolution with
 * whole-number weights), and from two such counts it decides the cell's next value.
 *
 * <p>An automaton states its rule as a {@link Sum} over two {@link Zone zones}, which gives a {@link ThresholdRule}. A
 * {@link RuleMap} says which cell follows which rule. The space supplies a {@link Counter}.
 *
 * <p>On the square grid ({@link GridCounter}), all cells share one {@link Mask} for each zone. The mask is a sliding
 * window: when it moves down a row, only the cells on its lower outline enter and those on its upper outline leave
 * ({@link SlidingRows}). Where the rule changes from cell to cell, the counts are read from prefix sums down the
 * columns instead ({@link ColumnSums}). Either way the work for a cell grows with the radius and not with its square.
 *
 * <p>On a lattice or a body ({@link IrregularCounter}), each cell has neighbours of its own. They are found once, and
 * kept as the places to read in a prefix sum over all cells ({@link Taps}). A regular lattice on which all cells follow
 * one rule needs no such lists, because it can be straightened into a square grid ({@link LatticeCounter}).
 *
 * <p>Counts are whole numbers and the sign of a rule's sum is exact ({@link Balance}), so the result is the same with
 * any number of threads, and with the plain or the vector form of the innermost loops ({@link CountingLoops}).
 */
package morphogen.internal.counting;
