package morphogen.space;

/** What lies beyond a grid's edge. */
public enum Edges {
    /** The opposite edge: left meets right, and top meets bottom. */
    TORUS,
    /** The edge cells again, repeated outward. */
    WALLS
}
