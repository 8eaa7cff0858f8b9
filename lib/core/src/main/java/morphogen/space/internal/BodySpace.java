package morphogen.space.internal;

import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import morphogen.internal.Cache;
import morphogen.internal.Mistake;
import morphogen.internal.Require;
import morphogen.internal.Text;
import morphogen.internal.counting.BodyNeighbours;
import morphogen.internal.counting.Counter;
import morphogen.internal.counting.IrregularCounter;
import morphogen.internal.geometry.Plane;
import morphogen.internal.surface.Atlas;
import morphogen.internal.surface.MeshWriter;
import morphogen.internal.surface.Nearby;
import morphogen.internal.surface.Skin;
import morphogen.internal.surface.SkinView;
import morphogen.internal.surface.Vec;
import morphogen.space.Body;
import morphogen.space.Grid;
import morphogen.space.Neighbourhood;
import morphogen.space.Palette;
import morphogen.space.Picture;
import morphogen.space.Recipe;
import morphogen.space.Scale;
import morphogen.space.Varying;

/** The cells of a body. Users name a cell by its number as x, and 0 as y. */
public final class BodySpace implements Curved, Diffusive {
    private final Body body;
    private final String name;
    private final Cut cut;
    private final SkinView.Angle angle;
    private final Grid grid;

    /** A shape cut into cells, with all that is worked out from them. Views from every side share it. */
    public static final class Cut {
        final Skin skin;
        final Atlas atlas;
        final boolean yIsDown;
        final Counter counter;

        /** A search for neighbours needs large arrays, so each search leaves them here for the next. */
        final Queue<Nearby> spareSearches = new ConcurrentLinkedQueue<>();

        /** A view takes up to 12 MB, and a movie that turns the body needs each of its many views only once. */
        final Cache<SkinView> views = new Cache<>(4);

        public Cut(Skin skin, Atlas atlas, boolean yIsDown) {
            this.skin = skin;
            this.atlas = atlas;
            this.yIsDown = yIsDown;
            counter = new IrregularCounter(new BodyNeighbours(skin, atlas, "this body"));
        }

        /** A flat body from the front, and any other from its longer side, a little from ahead and above. */
        public SkinView.Angle usualAngle() {
            Vec size = skin.box.size();
            return size.z() < 1e-6
                    ? new SkinView.Angle(0, 0, false)
                    : new SkinView.Angle(size.z() > 1.05 * size.x() ? 70 : -18, size.y() < 1e-6 ? 90 : 12, false);
        }
    }

    /** The space of a body, which messages call by the name, such as "a sphere". */
    public BodySpace(Body body, String name, Cut cut, SkinView.Angle angle) {
        this.name = name;
        this.body = body;
        this.cut = cut;
        this.angle = angle;
        grid = Raw.gridOf(this);
    }

    public Atlas atlas() {
        return cut.atlas;
    }

    @Override
    public Grid grid() {
        return grid;
    }

    @Override
    public int size() {
        return cut.skin.size();
    }

    @Override
    public double x(int cell) {
        return cut.skin.points[3 * cell];
    }

    @Override
    public double y(int cell) {
        return cut.skin.points[3 * cell + 1];
    }

    /** Across the box around the body, with y from the top down. */
    @Override
    public double valueOf(Varying setting, int cell) {
        Vec shares = cut.skin.box.shares(cut.skin.point(cell));
        double down = cut.yIsDown ? shares.y() : 1 - shares.y();
        return setting instanceof Spatial spatial
                ? spatial.at(this, cell, shares.x(), down, shares.z())
                : setting.at(shares.x(), down);
    }

    @Override
    public int cellAt(int x, int y) {
        if (y != 0 || x < 0 || x >= size()) {
            throw new Mistake(
                    "A body has no cell (%d, %d): its cells lie in no rows, so x is only a cell's number, from 0 to %,d, and y is 0."
                            + " Reach a cell's neighbours with count(x, y, neighbourhood).",
                    x, y, size() - 1);
        }
        return x;
    }

    @Override
    public void eachSide(Side side) {
        Skin skin = cut.skin;
        for (int cell = 0; cell < size(); cell++) {
            for (int k = skin.starts[cell]; k < skin.starts[cell + 1]; k++) {
                // The squares of an outline also trade with those at their corners.
                if (!cut.yIsDown || skin.weights[k] > 0.5) {
                    side.between(cell, skin.neighbours[k]);
                }
            }
        }
    }

    @Override
    public void around(int x, int y, Neighbourhood shape, IntConsumer cell) {
        visit(cellAt(x, y), shape, true, cell);
    }

    @Override
    public void dab(int x, int y, Neighbourhood brush, IntConsumer cell) {
        visit(cellAt(x, y), Require.given("brush", brush), false, cell);
    }

    private void visit(int centre, Neighbourhood shape, boolean beyondRims, IntConsumer cell) {
        Nearby nearby = Objects.requireNonNullElseGet(cut.spareSearches.poll(), () -> new Nearby(cut.atlas));
        nearby.moveTo(centre, shape.reach());
        Nearby.Covering covering = shape.among(nearby);
        nearby.each((other, beyondRim, dx, dy) -> {
            if ((beyondRims || !beyondRim) && covering.covers(dx, dy)) {
                cell.accept(other);
            }
        });
        cut.spareSearches.add(nearby);
    }

    @Override
    public Counter counter() {
        return cut.counter;
    }

    /** A row for each cell: its x, y and z, and its value. */
    @Override
    public Listing listing(IntToDoubleFunction values) {
        return new Listing(
                4, size(), i -> i % 4 == 3 ? values.applyAsDouble(i / 4) : cut.skin.points[3 * (i / 4) + i % 4]);
    }

    @Override
    public Skin skin() {
        return cut.skin;
    }

    @Override
    public double z(int cell) {
        return cut.skin.points[3 * cell + 2];
    }

    @Override
    public double[] areas() {
        return cut.skin.areas;
    }

    @Override
    public double mean(double[] values) {
        return cut.skin.mean(cell -> values[cell]);
    }

    @Override
    public double mean(byte[] cells) {
        return cut.skin.mean(cell -> cells[cell]);
    }

    @Override
    public <T> T laplacian(Function<Plane, T> fromSquares, Function<Skin, T> fromWeights) {
        return fromWeights.apply(cut.skin);
    }

    @Override
    public int dimensions() {
        return 2;
    }

    private SkinView view() {
        Supplier<SkinView> maker = () -> new SkinView(cut.skin, angle, cut.yIsDown);
        // The views of a turning body are not kept. Each is used only once, and takes many megabytes.
        return angle.allRound() ? maker.get() : cut.views.get(known -> known.angle.equals(angle), maker);
    }

    @Override
    public Picture drawCells(byte[] cells, Palette palette, String description, Recipe recipe) {
        double[] values =
                IntStream.range(0, size()).mapToDouble(cell -> cells[cell]).toArray();
        return Picture.ofDrawing(view().outlined(values, palette::rgb), description, recipe);
    }

    @Override
    public Picture drawValues(double[] values, Scale scale, String description, Recipe recipe) {
        double[] shares = Arrays.stream(values).map(scale::share).toArray();
        return Picture.ofDrawing(view().blended(shares, scale.palette()::rgb), description, recipe);
    }

    @Override
    public Picture drawKinds(byte[] kinds, int[] colours, String description, Recipe recipe) {
        return Picture.ofDrawing(view().tiled(cell -> colours[kinds[cell] & 255]), description, recipe);
    }

    @Override
    public void saveMesh(String file, IntUnaryOperator colours) {
        new MeshWriter(cut.skin.mesh(cut.yIsDown), colours).save(file);
    }

    @Override
    public Grown grown(double across, double down) {
        if (across != down) {
            throw new Mistake(
                    "A body has no width and height, so it grows alike in all directions. Give growing one factor.");
        }
        double wanted = size() * across * down;
        int cells = (int) Math.min(1 << 30, Math.round(wanted));
        Space larger = cells == size() ? this : Space.of(body.withCells(cells));
        double owed = Math.sqrt(wanted / larger.size());
        // One cell more cuts the whole body differently, so a shortfall of under 2% of the spurt is not made up.
        owed = Math.abs(owed - 1) < 0.02 * Math.abs(across - 1) ? 1 : owed;
        return new Grown(larger, owed, owed);
    }

    @Override
    public UnaryOperator<double[]> transferFrom(Space other) {
        return cut.skin.transferFrom(Curved.of(other).skin());
    }

    @Override
    public Curved seenFrom(SkinView.Angle other) {
        return Curved.of(Space.of(Raw.seenAt(body, other)));
    }

    @Override
    public SkinView.Angle angle() {
        return angle;
    }

    @Override
    public Optional<int[]> pick(double across, double down) {
        return Optional.of(new int[] {view().cellAt(across, down), 0}).filter(place -> place[0] >= 0);
    }

    @Override
    public String describe() {
        return Text.count(size(), "cell") + " on " + name;
    }

    @Override
    public Recipe recipe() {
        return body.recipe();
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof BodySpace space && body.equals(space.body);
    }

    @Override
    public int hashCode() {
        return body.hashCode();
    }

    @Override
    public String toString() {
        return name + " of " + Text.count(size(), "cell");
    }
}
