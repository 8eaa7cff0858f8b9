package morphogen.space;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import morphogen.internal.Cache;
import morphogen.internal.Fingerprint;
import morphogen.internal.Mistake;
import morphogen.internal.Require;
import morphogen.internal.geometry.Plane;
import morphogen.internal.surface.FlatSkin;
import morphogen.internal.surface.Skin;
import morphogen.internal.surface.SkinView;
import morphogen.internal.surface.Vec;
import morphogen.space.internal.BodySpace;
import morphogen.space.internal.Movable;
import morphogen.space.internal.Raw;
import morphogen.space.internal.bodies.CurvedAtlas;
import morphogen.space.internal.bodies.MeshReader;
import morphogen.space.internal.bodies.Shapes;
import morphogen.space.internal.bodies.SourceMesh;
import org.jspecify.annotations.Nullable;

/**
 * A skin of any shape, cut into cells that have an area of 1 on average. So radii, rates and wavelengths mean what they
 * do on a grid, along the skin. Every model of cells or chemicals runs on it:
 *
 * <pre>{@code
 * Fur.of(circle(3), circle(6), 0.35).run(Cells.random(Body.cat(), 0.5, 1), 20).last()
 * }</pre>
 *
 * <p>Places are in cells. y is up, except in an outline, where it is down as in its picture. A neighbourhood's x runs
 * from one end of the body to the other and out along each limb, and its y around them. Nothing crosses a rim.
 */
public final class Body extends State {
    private static final int MOST_CELLS = 4_000_000;
    private static final int FEWEST_CELLS = 50;
    private static final int USUAL_CELLS = 20_000;
    private static final Palette BARE = Palette.of("#d9c7a8", "#d9c7a8");

    /** Cutting a shape takes a second or so, and a sweep asks for the same one in every trial. */
    private static final Cache<Map.Entry<Body, BodySpace.Cut>> CUTS = new Cache<>(4);

    private final Shape shape;
    private final int cells;
    private final Optional<Vec> direction;
    private final Optional<SkinView.Angle> angle;
    private final AtomicReference<BodySpace.@Nullable Cut> cut;
    private volatile @Nullable BodySpace space;

    /** Gives each place on a body its number. */
    @FunctionalInterface
    public interface Rule {
        /** The value at a place. */
        double valueAt(double x, double y, double z);
    }

    /** The axis of a mesh file that points up, towards the animal's back. */
    public enum Up {
        /** The x axis. */
        X,
        /** The y axis, as most OBJ files have it. */
        Y,
        /** The z axis, as Blender and programs for 3D printing have it. */
        Z,
        /** Against the x axis. */
        MINUS_X,
        /** Against the y axis, as some scanners have it. */
        MINUS_Y,
        /** Against the z axis. */
        MINUS_Z;

        /** Turned, and never mirrored, so that y is up. */
        private Vec upright(Vec point) {
            return switch (this) {
                case X -> new Vec(-point.y(), point.x(), point.z());
                case Y -> point;
                case Z -> new Vec(point.x(), point.z(), -point.y());
                case MINUS_X -> new Vec(point.y(), -point.x(), point.z());
                case MINUS_Y -> new Vec(point.x(), -point.y(), -point.z());
                case MINUS_Z -> new Vec(point.x(), -point.z(), point.y());
            };
        }
    }

    /** Two shapes are the same if their names and identities are. */
    private record Shape(
            String name,
            Object identity,
            Recipe recipe,
            int usualCells,
            BiFunction<Integer, Optional<Vec>, BodySpace.Cut> cutter) {}

    private Body(
            Shape shape,
            int cells,
            Optional<Vec> direction,
            Optional<SkinView.Angle> angle,
            AtomicReference<BodySpace.@Nullable Cut> cut) {
        super(recipe(shape, cells, direction, angle));
        this.shape = shape;
        this.cells = cells;
        this.direction = direction;
        this.angle = angle;
        this.cut = cut;
    }

    private static Recipe recipe(Shape shape, int cells, Optional<Vec> direction, Optional<SkinView.Angle> angle) {
        Recipe sized = cells == shape.usualCells ? shape.recipe : shape.recipe.then("withCells", cells);
        Recipe directed = direction
                .map(way -> sized.then("along", way.x(), way.y(), way.z()))
                .orElse(sized);
        return angle.map(view -> directed.then("seenFrom", view.turn(), view.tilt()))
                .orElse(directed);
    }

    private static Body of(Shape shape) {
        return new Body(shape, shape.usualCells, Optional.empty(), Optional.empty(), new AtomicReference<>());
    }

    private static Body curved(String name, Object identity, Recipe recipe, double area, IntFunction<Skin> skin) {
        if (!(area >= FEWEST_CELLS && area <= MOST_CELLS)) {
            throw new Mistake(
                    "This would be %s of %,.0f cells, but a body has from %d to %,d.",
                    name, area, FEWEST_CELLS, MOST_CELLS);
        }
        return of(new Shape(name, identity, recipe, (int) Math.round(area), (count, direction) -> {
            Skin made = skin.apply(count);
            return new BodySpace.Cut(made, new CurvedAtlas(made, direction), false);
        }));
    }

    /** A sphere around the origin, with its poles on the x axis. The radius is in cells, from 2 to 564. */
    public static Body sphere(double radius) {
        double area = 4 * Math.PI * Require.positive("radius", radius) * radius;
        return curved(
                "a sphere",
                radius,
                Recipe.call("Body.sphere", radius),
                area,
                count -> Shapes.sphere(radius * scale(count, area), count));
    }

    /**
     * A tail: a cone along x from 0, open at both ends, with a length and two radii in cells. A radius counts as at
     * least 0.5.
     */
    public static Body cone(double length, double firstRadius, double secondRadius) {
        double first = Math.max(0.5, Require.atLeast("firstRadius", firstRadius, 0));
        double second = Math.max(0.5, Require.atLeast("secondRadius", secondRadius, 0));
        double area =
                Math.PI * (first + second) * StrictMath.hypot(Require.atLeast("length", length, 1), first - second);
        return curved(
                "a cone",
                List.of(length, first, second),
                Recipe.call("Body.cone", length, firstRadius, secondRadius),
                area,
                count -> Shapes.cone(
                        length * scale(count, area), first * scale(count, area), second * scale(count, area), count));
    }

    private static double scale(int cells, double area) {
        return cells == Math.round(area) ? 1 : Math.sqrt(cells / area);
    }

    /** A big cat, walking, of 20,000 cells. It faces −x. */
    public static Body cat() {
        return curved(
                "a cat",
                "",
                Recipe.call("Body.cat"),
                USUAL_CELLS,
                count -> Shapes.cat().resampled(count));
    }

    /** A tall, flat reef fish of 20,000 cells. It faces −x. */
    public static Body fish() {
        return curved(
                "a fish",
                "",
                Recipe.call("Body.fish"),
                USUAL_CELLS,
                count -> Shapes.fish().resampled(count));
    }

    /**
     * A mesh from an OBJ, STL or PLY file of at most 4,000,000 triangles, centred on the origin, in 20,000 cells. It may
     * have any scale, open rims and several parts. A part smaller than 6 cells is left out. Rims and parts get a
     * remark, since no pattern crosses them.
     */
    public static Body read(String file) {
        return read(file, Up.Y);
    }

    /** The same for a mesh that would lie on its side or its back: {@code Body.read("cow.stl", Body.Up.Z)} stands it up. */
    public static Body read(String file, Up up) {
        DataFile source = DataFile.read(file);
        SourceMesh mesh = MeshReader.read(file, source.bytes, Require.given("up", up)::upright);
        return curved(
                "a mesh",
                List.of(Fingerprint.of(source.bytes), up),
                up == Up.Y ? Recipe.call("Body.read", source) : Recipe.call("Body.read", source, up),
                USUAL_CELLS,
                mesh::resampled);
    }

    /** The cells that are on, as a flat body. Each keeps its x and y, and a rectangle acts as a walled grid does. */
    public static Body outline(Cells picture) {
        Cells squares = Require.given("picture", picture).onGrid();
        Plane plane = Raw.plane(squares.grid());
        int area = squares.count();
        if (area == 0) {
            throw new Mistake("No cell is on, so there is no outline. The body is what is on, or bright in a picture.");
        }
        return of(new Shape("an outline", squares, Recipe.call("Body.outline", picture), area, (count, direction) -> {
            Cells sized = count == area ? squares : resized(squares, plane, Math.sqrt((double) count / area));
            FlatSkin flat = new FlatSkin(sized.grid().width(), sized.grid().height(), sized::isOn);
            return new BodySpace.Cut(
                    flat.skin, direction.isEmpty() ? flat : new CurvedAtlas(flat.skin, direction), true);
        }));
    }

    private static Cells resized(Cells squares, Plane plane, double scale) {
        Cells walled = squares.withEdges(Edges.WALLS);
        Grid grid = Grid.walled((int) Math.max(1, Math.round(plane.width() * scale)), (int)
                Math.max(1, Math.round(plane.height() * scale)));
        return Movable.stretched(walled, grid.space);
    }

    /**
     * The same shape, scaled and cut evenly into so many cells, from 50 to 4,000,000. An outline gets about so many. It
     * takes about a second for 40,000. A shape that is mostly thinner than a cell is refused when it is first used.
     */
    public Body withCells(int count) {
        return new Body(
                shape,
                Require.between("the number of cells", count, FEWEST_CELLS, MOST_CELLS),
                direction,
                angle,
                count == cells ? cut : new AtomicReference<>());
    }

    /** The same, with a neighbourhood's x as near as the skin allows to one direction in space. */
    public Body along(double x, double y, double z) {
        Vec way = new Vec(Require.finite("x", x), Require.finite("y", y), Require.finite("z", z));
        Require.positive("the direction's length", way.length());
        return new Body(shape, cells, Optional.of(way), angle, new AtomicReference<>());
    }

    /**
     * The same, drawn from another side, as is all that is then made on it.
     *
     * @param turn degrees that the viewer has walked around the y axis: at 0, x points to the right
     * @param tilt degrees above it, from −90 to 90
     */
    public Body seenFrom(double turn, double tilt) {
        return seenAt(new SkinView.Angle(Require.finite("turn", turn), Require.between("tilt", tilt, -90, 90), false));
    }

    /** The same for any view. */
    Body seenAt(SkinView.Angle other) {
        return new Body(shape, cells, direction, Optional.of(other), cut);
    }

    @Override
    BodySpace space() {
        BodySpace known = space;
        if (known == null) {
            BodySpace.Cut made = cut.get();
            if (made == null) {
                made = CUTS.get(
                                entry -> entry.getKey().equals(this),
                                () -> Map.entry(this, shape.cutter.apply(cells, direction)))
                        .getValue();
                cut.set(made);
            }
            known = new BodySpace(this, shape.name, made, angle.orElse(made.usualAngle()));
            space = known;
        }
        return known;
    }

    private Skin skin() {
        return space().skin();
    }

    /** The number of cells. They are numbered from 0. */
    public int size() {
        return space().size();
    }

    private Vec place(int cell) {
        return skin().point(Require.between("cell", cell, 0, size() - 1));
    }

    /** The x of a cell's centre. */
    public double x(int cell) {
        return place(cell).x();
    }

    /** The y of a cell's centre. */
    public double y(int cell) {
        return place(cell).y();
    }

    /** The z of a cell's centre. */
    public double z(int cell) {
        return place(cell).z();
    }

    /** A cell's area. Means and densities on a body are weighted by it. */
    public double area(int cell) {
        return skin().areas[Require.between("cell", cell, 0, size() - 1)];
    }

    /** The cells in a neighbourhood of a cell, along the skin, itself included. Those on a rim are repeated beyond it. */
    public int[] around(int cell, Neighbourhood neighbourhood) {
        IntStream.Builder found = IntStream.builder();
        space().around(cell, 0, Require.given("neighbourhood", neighbourhood), found::add);
        return found.build().toArray();
    }

    /** Its cells as a grid: x is a cell's number, and y is 0. Whatever makes a start on a grid takes it. */
    @Override
    public Grid grid() {
        return space().grid();
    }

    /** The area of each cell. */
    @Override
    public Field field() {
        return Raw.field(grid(), skin().areas, "area", recipe().then("field"));
    }

    @Override
    public Optional<Scale> scale() {
        return Optional.empty();
    }

    /** The bare body, lit. */
    @Override
    public Picture picture() {
        return space().drawCells(new byte[size()], BARE, toString(), recipe().then("picture"));
    }

    @Override
    IntUnaryOperator colours() {
        return cell -> BARE.rgb(0);
    }

    /** Bodies are equal if they have the same cells and directions, from whichever side they are drawn. */
    @Override
    public boolean equals(Object other) {
        return other instanceof Body body
                && cells == body.cells
                && direction.equals(body.direction)
                && shape.name.equals(body.shape.name)
                && shape.identity.equals(body.shape.identity);
    }

    @Override
    public int hashCode() {
        return Objects.hash(shape.name, cells);
    }

    @Override
    public String toString() {
        return space().describe();
    }
}
