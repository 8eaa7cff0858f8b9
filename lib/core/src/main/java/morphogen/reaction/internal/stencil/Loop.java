package morphogen.reaction.internal.stencil;

/**
 * One pass down as many columns of a {@link Tile} as a vector holds. It works in place: each result lands as far up
 * and to the left as the program reaches, on a value that no later cell needs.
 */
interface Loop {
    /** The top is the index at which the first result lands. */
    void run(double[] buffer, int top, int rows, double[] uniforms);

    int lanes();
}
