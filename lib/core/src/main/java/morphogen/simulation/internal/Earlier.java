package morphogen.simulation.internal;

import morphogen.space.State;

/**
 * The state that got the previous row in a run's table. A model can use it to save work.
 *
 * @param steps how many steps earlier it is
 * @param changes in how many cells the present state differs from it
 * @param isSpare whether nobody will read it again, so that a result may take over its arrays. Making new arrays can
 *     take longer than a step.
 */
public record Earlier<S extends State>(S state, int steps, int changes, boolean isSpare) {}
