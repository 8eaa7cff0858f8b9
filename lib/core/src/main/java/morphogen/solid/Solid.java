package morphogen.solid;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import morphogen.fire.Territories;
import morphogen.fire.Volume;
import morphogen.fire.Voronoi;
import morphogen.internal.Internal;
import morphogen.internal.Mistake;
import morphogen.internal.Require;
import morphogen.internal.Text;
import morphogen.internal.files.Disk;
import morphogen.internal.surface.MarchingCubes;
import morphogen.internal.surface.Mesh;
import morphogen.internal.surface.MeshWriter;
import morphogen.space.Field;
import morphogen.space.Grid;
import morphogen.space.Palette;
import morphogen.space.Picture;
import morphogen.space.Recipe;
import morphogen.space.Scale;
import morphogen.space.State;
import morphogen.space.internal.Raw;

/**
 * A pattern as a body with a closed surface. It shows as a shaded view, and saves as STL for a 3D printer, with a
 * millimetre to a cell.
 */
public final class Solid extends State {
    /** The thickness of the plate that holds a relief or a cut together. */
    private static final int PLATE = 2;

    private static final Palette PLASTER = Palette.of("#141b2b", "#4d6a8f", "#b4c6d6", "#fffdf5");
    private static final Palette EARTH = Palette.of("#140c06", "#5e4027", "#b08d62", "#ecd9b6");

    private final Grid grid;
    private final Mesh mesh;
    private final String what;
    private final View view;

    private record View(double turn, double tilt, int pixels, Palette palette) {
        static final View USUAL = new View(25, 42, 800, PLASTER);
    }

    private Solid(Grid grid, Mesh mesh, String what, View view, Recipe recipe) {
        super(recipe);
        this.grid = grid;
        this.mesh = mesh;
        this.what = what;
        this.view = view;
    }

    /** A state's field as a landscape on a plate. Its largest value stands so many cells, up to 1,000, above its least. */
    public static Solid relief(State state, double height) {
        Field field = flat(state);
        Mesh mesh = landscape(field, Require.between("height", height, 0, 1000));
        return new Solid(field.grid(), mesh, "A relief", View.USUAL, Recipe.call("Solid.relief", state, height));
    }

    private static Field flat(State state) {
        Field field = Require.given("state", state).field();
        Raw.plane(field.grid());
        return field;
    }

    private static Mesh landscape(Field field, double height) {
        Scale scale = field.scale().orElseThrow();
        double[] tops = Raw.newDoubles(field.grid());
        Arrays.setAll(tops, i -> PLATE + height * scale.share(Raw.values(field)[i]));
        int width = field.grid().width();
        return MarchingCubes.around(
                (x, y, z) -> tops[y * width + x] - (z + 0.5),
                width,
                field.grid().height(),
                PLATE + (int) Math.ceil(height),
                false);
    }

    /**
     * Where a state's field is above a level, as a layer on a plate. Several levels give terraces, the highest level on
     * top. A layer is a thirty-second of the grid's longer side thick, and at least two cells.
     */
    public static Solid cut(State state, double... levels) {
        Field field = flat(state);
        Require.between("the number of levels", Require.given("levels", levels).length, 1, 32);
        double[] sorted = Arrays.stream(levels)
                .map(level -> Require.finite("a level", level))
                .sorted()
                .toArray();
        if (sorted[0] >= field.max()) {
            throw new Mistake(
                    "Nothing is above the level %s: the field runs from %s to %s. Choose a level between them.",
                    Text.number(sorted[0]), Text.rounded(field.min(), 3), Text.rounded(field.max(), 3));
        }
        Grid grid = field.grid();
        int layer = Math.max(2, Math.max(grid.width(), grid.height()) / 32);
        Mesh mesh = MarchingCubes.around(
                (x, y, z) -> z < PLATE ? 1 : field.get(x, y) - sorted[(z - PLATE) / layer],
                grid.width(),
                grid.height(),
                PLATE + layer * sorted.length,
                true);
        Object[] arguments =
                Stream.concat(Stream.of(state), Arrays.stream(levels).boxed()).toArray();
        String what = "A solid cut at " + Text.count(levels.length, "level");
        return new Solid(grid, mesh, what, View.USUAL, Recipe.call("Solid.cut", arguments));
    }

    /** The walls between a volume's territories: its boundary cells, and a cell more wherever they leave a gap. */
    public static Solid walls(Volume volume) {
        Grid base = Require.given("volume", volume).base();
        Mesh mesh = MarchingCubes.around(
                (x, y, z) -> isWall(volume, x, y, z) ? 1 : -1, base.width(), base.height(), volume.depth(), false);
        if (mesh.triangles() == 0) {
            throw new Mistake(
                    "This volume has no walls yet. Drop two or more matches, and run the fire until they meet.");
        }
        return new Solid(base, mesh, "The walls between territories", View.USUAL, Recipe.call("Solid.walls", volume));
    }

    private static boolean isWall(Volume volume, int x, int y, int z) {
        int number = volume.get(x, y, z);
        for (int k = 0; k < 27 && number > 0; k++) {
            if (volume.get(x + k % 3 - 1, y + k / 3 % 3 - 1, z + k / 9 - 1) > number) {
                return true;
            }
        }
        return number == Territories.BOUNDARY;
    }

    /** A diagram's cells as plates of dried mud, seen from above. It looks best where they are 50 or more cells wide. */
    public static Solid mud(Voronoi diagram, long seed) {
        Field heights = Mud.heights(Require.given("diagram", diagram), seed);
        Mesh mesh = landscape(heights, Math.min(1000, Mud.spacing(diagram) / 6));
        return new Solid(
                diagram.grid(),
                mesh,
                "Dried mud",
                new View(0, 90, 800, EARTH),
                Recipe.call("Solid.mud", diagram, seed));
    }

    /**
     * The same solid in another view. {@code seenFrom(0, 90)} gives a shaded map that lies like the grid's picture.
     *
     * @param turn degrees that the viewer has walked counter-clockwise around it, from the grid's bottom edge
     * @param tilt degrees above the ground, from −90 to 90
     */
    public Solid seenFrom(double turn, double tilt) {
        View other = new View(
                Require.finite("turn", turn), Require.between("tilt", tilt, -90, 90), view.pixels, view.palette);
        return new Solid(grid, mesh, what, other, recipe().then("seenFrom", turn, tilt));
    }

    /** The same solid in other colours, from shadow to light. */
    public Solid withPalette(Palette colours) {
        View other = new View(view.turn, view.tilt, view.pixels, Require.given("palette", colours));
        return new Solid(grid, mesh, what, other, recipe().then("withPalette", colours));
    }

    /** The same solid in a view whose longer side has so many pixels, from 100 to 8,000, and not 800. */
    public Solid withPixels(int pixels) {
        View other = new View(view.turn, view.tilt, Require.between("pixels", pixels, 100, 8000), view.palette);
        return new Solid(grid, mesh, what, other, recipe().then("withPixels", pixels));
    }

    int triangles() {
        return mesh.triangles();
    }

    /** The space inside its surface, in cells: cubic millimetres when printed. */
    public double volume() {
        return mesh.volume();
    }

    /** Saves it as a mesh (.stl, .ply or .glb), its view as .png, or its heights as .csv. */
    @Override
    public void save(String file) {
        if (MeshWriter.FORMATS.contains(Disk.format(file, "stl", "ply", "glb", "png", "csv"))) {
            int colour = view.palette.rgb(0.8);
            new MeshWriter(mesh, point -> colour).save(file);
        } else {
            super.save(file);
        }
    }

    @Override
    public Grid grid() {
        return grid;
    }

    /** The height of its highest point over the middle of each cell. */
    @Override
    public Field field() {
        double[] tops = Raw.newDoubles(grid);
        float[] points = mesh.points;
        for (int p = 0; p < points.length; p += 3) {
            if (points[p] % 1 == 0.5 && points[p + 1] % 1 == 0.5) {
                int cell = (grid.height() - 1 - (int) points[p + 1]) * grid.width() + (int) points[p];
                tops[cell] = Math.max(tops[cell], points[p + 2]);
            }
        }
        return Raw.field(grid, tops, "height", recipe().then("field"));
    }

    @Override
    public Map<String, Double> readings() {
        return Map.of("volume", volume());
    }

    @Override
    public Optional<Scale> scale() {
        return Optional.empty();
    }

    /** Its shaded view. */
    @Override
    public Picture picture() {
        return new Camera(mesh, view.turn, view.tilt, view.pixels)
                .picture(view.palette, toString(), recipe().then("picture"));
    }

    @Override
    @Internal
    protected long bytes() {
        return 4L * mesh.points.length + 4L * mesh.corners.length;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Solid solid
                && Arrays.equals(mesh.points, solid.mesh.points)
                && Arrays.equals(mesh.corners, solid.mesh.corners);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(mesh.points);
    }

    @Override
    public String toString() {
        return what + " on " + grid.width() + " × " + grid.height() + " cells, " + Text.count(triangles(), "triangle");
    }
}
