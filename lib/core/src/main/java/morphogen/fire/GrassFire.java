package morphogen.fire;

import static morphogen.fire.Territories.BOUNDARY;
import static morphogen.fire.Territories.GRASS;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import morphogen.fire.internal.Front;
import morphogen.fire.internal.RoundFront;
import morphogen.fire.internal.Surroundings;
import morphogen.internal.Mistake;
import morphogen.internal.Require;
import morphogen.simulation.Ending;
import morphogen.simulation.Model;
import morphogen.simulation.Run;
import morphogen.simulation.internal.BuiltInModel;
import morphogen.simulation.internal.Earlier;
import morphogen.simulation.internal.Models;
import morphogen.simulation.internal.Setting;
import morphogen.space.Recipe;
import morphogen.space.State;
import morphogen.space.internal.IntGrid;
import morphogen.space.internal.Raw;

/**
 * Fires that spread from numbered matches until they meet, and so share the grass out into territories.
 *
 * <p>Only the front is worked on, so a whole fire costs about the number of cells, however many steps it takes. To keep
 * it so, a run on a large grid has few rows in its table unless you ask for more.
 */
public final class GrassFire extends BuiltInModel<Territories> {
    /** Each row of a table costs a pass over the cells. */
    private static final int MOST_CELLS_IN_ALL_ROWS = 1 << 24;

    /** Where 81 parts of heat lie after two rounds in which each cell shares evenly with its eight neighbours. */
    private static final int[] HEAT = {1, 2, 3, 2, 1, 2, 4, 6, 4, 2, 3, 6, 9, 6, 3, 2, 4, 6, 4, 2, 1, 2, 3, 2, 1};

    /** The classic rule: what becomes of a grass cell with these numbers around it. */
    static int allAgree(int[] around) {
        int found = GRASS;
        for (int number : around) {
            if (number > 0 && number != found) {
                found = found == GRASS ? number : BOUNDARY;
            }
        }
        return found;
    }

    private static int sumAndCount(int[] around) {
        long sum = 0;
        int count = 0;
        for (int number : around) {
            sum += Math.max(0, number);
            count += number > 0 ? 1 : 0;
        }
        return count == 0 ? GRASS : sum % count == 0 ? (int) (sum / count) : BOUNDARY;
    }

    /** The diffusing rule: the same as the classic one, among the numbers whose heat reaches the threshold. */
    private int hotEnough(int[] around) {
        int found = GRASS;
        int weighed = GRASS;
        for (int number : around) {
            if (number > 0 && number != found && number != weighed) {
                found = heat(number, around) < threshold ? found : found == GRASS ? number : BOUNDARY;
                weighed = number;
            }
        }
        return found;
    }

    private static double heat(int number, int[] around) {
        int parts = 0;
        for (int place = 0; place < HEAT.length; place++) {
            parts += around[place] == number ? HEAT[place] : 0;
        }
        return parts / 81.0;
    }

    private enum Kind {
        CLASSIC,
        SUM_AND_COUNT,
        DIFFUSING,
        ROUND
    }

    private record Outcome(Territories state, int steps) {}

    private final Kind kind;
    private final double threshold;
    private final double windSpeed;
    private final double windAngle;

    private GrassFire(Kind kind, double threshold, double windSpeed, double windAngle) {
        this.kind = kind;
        this.threshold = threshold;
        this.windSpeed = windSpeed + 0.0;
        this.windAngle = windAngle + 0.0;
    }

    /**
     * A grass cell with burnt cells among its eight neighbours takes their number if all agree, and else becomes a
     * boundary. Boundaries do not spread or count. Fronts are squares, and where two meet with no cell between them
     * they leave no boundary.
     */
    public static GrassFire classic() {
        return new GrassFire(Kind.CLASSIC, 0, 0, 0);
    }

    /**
     * Each burnt cell holds a heat of 1, marked with its number. In a step the heat diffuses twice, each cell sharing
     * evenly with its eight neighbours. Grass takes the number whose heat reaches the threshold, at first 0.03, and
     * becomes a boundary if two do. Fronts are rounder, and boundaries have gaps.
     */
    public static GrassFire diffusing() {
        return new GrassFire(Kind.DIFFUSING, 0.03, 0, 0);
    }

    /**
     * The fire passes from cell to cell and remembers its match: grass burns when a circle around the match, growing by
     * a cell a step, reaches its middle. A cell that would touch another territory becomes a boundary, so boundaries
     * have no gaps. Time in which nothing would burn is skipped.
     */
    public static GrassFire round() {
        return new GrassFire(Kind.ROUND, 0, 0, 0);
    }

    /** A flawed classic fire, to experiment with: the neighbours "agree" if their sum divides by their count. */
    public GrassFire withSumAndCount() {
        require(isClassic(), "The sum-and-count test", "classic");
        return new GrassFire(Kind.SUM_AND_COUNT, 0, 0, 0);
    }

    /** The diffusing fire with another threshold, more than 0 and at most 1. Above 6/81 a lone match lights nothing. */
    public GrassFire withThreshold(double heat) {
        require(kind == Kind.DIFFUSING, "A threshold", "diffusing");
        return new GrassFire(kind, Require.share("threshold", Require.positive("threshold", heat)), 0, 0);
    }

    /**
     * The round fire in a wind that carries each circle along.
     *
     * @param speed in cells per step, from 0 to 0.9
     * @param angle where it blows to, in degrees counter-clockwise from the right
     */
    public GrassFire withWind(double speed, double angle) {
        require(kind == Kind.ROUND, "A wind", "round");
        return new GrassFire(kind, 0, Require.between("wind speed", speed, 0, 0.9), Require.finite("angle", angle));
    }

    /** The classic fire in a volume, where a cell has 26 neighbours. */
    public Model<Volume> in3D() {
        require(isClassic(), "The third dimension", "classic");
        return new VolumeFire(this);
    }

    private boolean isClassic() {
        return kind == Kind.CLASSIC || kind == Kind.SUM_AND_COUNT;
    }

    private void require(boolean suits, String option, String fire) {
        if (!suits) {
            throw new Mistake("%s is not for %s. Start from GrassFire.%s().", option, this, fire);
        }
    }

    /** The heat at which the diffusing fire catches; 0 for the others. */
    public double threshold() {
        return threshold;
    }

    /** The wind's speed in cells per step. */
    public double windSpeed() {
        return windSpeed;
    }

    /** Where the wind blows to, in degrees counter-clockwise from the right. */
    public double windAngle() {
        return windAngle;
    }

    /** The territories once the fire is out, without a record of the steps. */
    public Territories burn(Territories start) {
        return Raw.madeBy(spread(start, Integer.MAX_VALUE).state, recipe().then("burn", start));
    }

    /** The same, with a match dropped on each site. */
    public Territories burn(Sites sites) {
        return burn(Territories.of(sites));
    }

    @Override
    public Territories step(Territories state) {
        return Models.step(this, state);
    }

    @Override
    protected Territories advance(Territories state, int steps) {
        return steps == 0 ? state : spread(state, steps).state;
    }

    @Override
    protected Territories advanceAfter(Earlier<Territories> earlier, Territories state, int steps) {
        return earlier.isSpare()
                ? spread(state, state.cells.copyInto(earlier.state().cells.numbers), steps).state
                : advance(state, steps);
    }

    private Outcome spread(Territories state, int steps) {
        return spread(state, Require.given("start", state).cells.copy(), steps);
    }

    /** The array holds a copy of the state's cells, and the fire burns in it. */
    private Outcome spread(Territories state, int[] cells, int steps) {
        Surroundings surroundings = new Surroundings(Raw.plane(state.grid()), 1, kind == Kind.DIFFUSING ? 2 : 1);
        Recipe recipe = state.recipe().after(recipe(), steps);
        if (kind != Kind.ROUND) {
            int taken = Front.burn(surroundings, cells, law(), steps);
            return new Outcome(new Territories(new IntGrid(state.grid(), cells), null, recipe), taken);
        }
        double angle = StrictMath.toRadians(windAngle);
        RoundFront front = new RoundFront(
                surroundings,
                cells,
                state.memory,
                windSpeed * StrictMath.cos(angle),
                -windSpeed * StrictMath.sin(angle));
        int taken = front.burn(steps);
        return new Outcome(new Territories(new IntGrid(state.grid(), cells), front.pause(), recipe), taken);
    }

    Front.FireRule law() {
        if (kind != Kind.DIFFUSING) {
            return Front.FireRule.byTouch(kind == Kind.SUM_AND_COUNT ? GrassFire::sumAndCount : GrassFire::allAgree);
        }
        int partsNeeded = IntStream.rangeClosed(1, 81)
                .filter(parts -> parts / 81.0 >= threshold)
                .min()
                .orElseThrow();
        return new Front.FireRule(this::hotEnough, distance -> 3 - distance, partsNeeded);
    }

    @Override
    public Run<Territories> settle(Territories start, int atMost) {
        return settle(this, start, atMost, spread(start, atMost).steps);
    }

    /** A fire cannot cycle, so its ending is known without comparing the state after every step. */
    static <S extends State> Run<S> settle(Model<S> fire, S start, int atMost, int stepsThatBurn) {
        boolean out = stepsThatBurn < atMost;
        return fire.run(start, out ? stepsThatBurn + 1 : atMost)
                .ended(new Ending(stepsThatBurn, out ? 1 : 0), fire.recipe().then("settle", start, atMost));
    }

    @Override
    protected int interval(Territories start, int steps) {
        return interval(start.grid().size(), steps);
    }

    static int interval(int cells, int steps) {
        return Models.roundInterval(steps, Math.max(4, Math.min(1000, MOST_CELLS_IN_ALL_ROWS / cells)));
    }

    @Override
    protected Optional<String> remark(Run<Territories> run) {
        return run.first().cells.highest() == 0
                ? Optional.of("Nothing burns, because the start has no match. Drop one with withMatch(x, y).")
                : Optional.empty();
    }

    @Override
    protected List<Setting> settings() {
        List<GrassFire> fronts = List.of(classic(), classic().withSumAndCount(), diffusing(), round());
        Setting front = Setting.choice(
                "front",
                List.of("classic", "sum and count", "diffusing", "round"),
                fronts.stream().map(fire -> fire.kind).toList().indexOf(kind),
                fronts::get);
        return switch (kind) {
            case CLASSIC, SUM_AND_COUNT -> List.of(front);
            case DIFFUSING ->
                List.of(front, Setting.number("threshold", 0.01, 0.5, 0.01, threshold, this::withThreshold));
            case ROUND ->
                List.of(
                        front,
                        Setting.number("wind speed", 0, 0.9, 0.05, windSpeed, speed -> withWind(speed, windAngle)),
                        Setting.number("wind angle", 0, 360, 5, windAngle, angle -> withWind(windSpeed, angle)));
        };
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof GrassFire that
                && kind == that.kind
                && threshold == that.threshold
                && windSpeed == that.windSpeed
                && windAngle == that.windAngle;
    }

    @Override
    public int hashCode() {
        return Objects.hash(kind, threshold, windSpeed, windAngle);
    }

    @Override
    public Recipe recipe() {
        return switch (kind) {
            case CLASSIC -> Recipe.call("GrassFire.classic");
            case SUM_AND_COUNT -> classic().recipe().then("withSumAndCount");
            case DIFFUSING -> Recipe.call("GrassFire.diffusing").then("withThreshold", threshold);
            case ROUND ->
                windSpeed == 0 && windAngle == 0
                        ? Recipe.call("GrassFire.round")
                        : round().recipe().then("withWind", windSpeed, windAngle);
        };
    }
}
