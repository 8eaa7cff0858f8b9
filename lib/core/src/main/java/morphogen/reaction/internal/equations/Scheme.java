package morphogen.reaction.internal.equations;

/** How equations become steps: the distance between cells, the stencil, and the method for steps of a fixed length. */
public record Scheme(double spacing, boolean fivePoint, boolean rungeKutta) {}
