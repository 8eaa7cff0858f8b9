/**
 * The stencil engine, which steps rates of change in time.
 *
 * <p>A model writes what a cell holds next as {@code Term}s: arithmetic on the chemicals in that cell and nearby. A
 * {@code Step} lists them as a {@code Program}, and {@code LoopWriter} writes that as bytecode, once on plain doubles
 * and once on vectors. Both forms do the same sums in the same order, so they give the same bits. One run of the loop
 * over all cells is called a pass.
 *
 * <p>On a grid, {@code Rounds} runs the passes with temporal blocking: each {@code Tile} is copied into a small buffer
 * with a halo of its neighbours' cells, and takes several {@code Passes} there, one block after another. On a
 * body, {@code SkinRounds} gathers each cell's neighbours by their weights. A {@code Team} of threads shares the tiles.
 * Every cell's arithmetic is the same whichever tile it falls in, so the number of threads changes no bit.
 */
package morphogen.reaction.internal.stencil;
