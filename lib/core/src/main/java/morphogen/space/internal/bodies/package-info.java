/**
 * Makes a body's skin: from a mesh file or a built-in shape to cells of an even size.
 *
 * <p>{@link MeshReader} and {@link Shapes} give a {@link SourceMesh}, which is the surface as it was drawn, with
 * triangles of any size. {@link Welding} first joins corners that lie at the same place. {@link Remesher} then splits
 * long edges, collapses short ones and flips others until all triangles are alike (isotropic remeshing). Each corner of
 * the result is one cell.
 *
 * <p>A neighbourhood is drawn on flat paper, but a skin is curved. {@link CurvedAtlas} gives each cell a small flat map
 * of the cells around it, on which the neighbourhood can be laid.
 */
package morphogen.space.internal.bodies;
