package morphogen.reaction;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import morphogen.internal.Internal;
import morphogen.internal.Mistake;
import morphogen.internal.Text;
import morphogen.reaction.internal.equations.Linearised;
import morphogen.reaction.internal.equations.SteadyState;
import morphogen.reaction.internal.equations.Stirred;
import morphogen.simulation.internal.TableRecipes;
import morphogen.space.Recipe;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/**
 * Turing's prediction for some {@link Equations}: on a uniform steady state, a small wave of each length grows or
 * fades as e^(rate·t). It says how a pattern begins, and not how it ends. Lengths are in the equations' units.
 *
 * <p>Of several steady states it is about the first in {@link #steadyStates}. {@link Equations#withGuess} picks another.
 *
 * <p>Source: Alan Turing, "The Chemical Basis of Morphogenesis".
 */
public final class Stability implements Recipe.Holder {
    private static final int ROWS = 241;

    private final Equations model;
    private final Linearised equations;
    private final List<SteadyState> states;

    /** What becomes of a steady state with a little noise on it. */
    public enum Outcome {
        /** It is stable when stirred, but waves of some lengths grow where they stand. */
        TURING_PATTERN,
        /** It is stable when stirred, but waves of some lengths grow while they swing or travel. */
        WAVES,
        /** It starts to swing even when stirred. */
        OSCILLATION,
        /** Every small wave fades. */
        STABLE,
        /** Even when stirred it is left, without swinging. */
        RUNAWAY;

        @Override
        public String toString() {
            return this == TURING_PATTERN ? "Turing pattern" : name().toLowerCase(Locale.ROOT);
        }
    }

    Stability(Equations model, Stirred stirred) {
        this.model = model;
        equations = stirred.equations();
        states = stirred.states();
    }

    /** What charts need: the equations when stirred, and their steady states, of which there may be none. */
    @Internal
    public static Stirred stirred(Equations model) {
        Stability theory = model.theory();
        return new Stirred(theory.equations, theory.states);
    }

    Stability required() {
        if (states.isEmpty()) {
            throw new Mistake(
                    "No uniform steady state was found. If there is one, say roughly where, as in .withGuess(%s)."
                            + " A start of your own needs none: Chemicals.of(\"%s\", field).",
                    model.chemicals().stream().map(name -> "1").collect(Collectors.joining(", ")),
                    model.chemicals().get(0));
        }
        return this;
    }

    Linearised equations() {
        return equations;
    }

    double[] values() {
        return states.get(0).values();
    }

    double[] valuesOr(double each) {
        return states.isEmpty()
                ? model.chemicals().stream().mapToDouble(name -> each).toArray()
                : values();
    }

    /** A chemical's value in the steady state. */
    public double steadyState(String chemical) {
        return values()[Chemicals.index(model.chemicals(), chemical)];
    }

    /** The growth rate of a small wave of this length, which may be infinite. If directions differ, it is the best. */
    public double growthRate(double wavelength) {
        if (!(wavelength >= 1e-30)) {
            throw new Mistake("wavelength is %s, but it must be more than 0.", Text.number(wavelength));
        }
        return states.get(0).growthRate(2 * Math.PI / wavelength);
    }

    /**
     * The wavelength that grows fastest, or fades slowest. It is infinite if that is a uniform change, and 0 if finer
     * waves always do better.
     */
    public double fastestWavelength() {
        return 2 * Math.PI / states.get(0).fastestWaveNumber();
    }

    /** What to expect. It is refused where the rates have no slope, because the theory then says nothing. */
    public Outcome verdict() {
        if (!isDecided()) {
            throw new Mistake("%s", this);
        }
        return verdict(states.get(0));
    }

    /** Whether there is a verdict. */
    @Internal
    public boolean isDecided() {
        return states.get(0).fate() != SteadyState.Fate.UNKNOWN;
    }

    private static Outcome verdict(SteadyState state) {
        return Outcome.valueOf(state.fate().name());
    }

    /** A row for each steady state that was found, with its verdict. Those that are nowhere negative come first. */
    public Table steadyStates() {
        Table table = Table.create("");
        for (int i = 0; i < model.chemicals().size(); i++) {
            int index = i;
            // Tablesaw takes u and U for one name.
            String name = model.chemicals().get(i);
            table.addColumns(DoubleColumn.create(
                    table.containsColumn(name) || name.equalsIgnoreCase("verdict") ? name + " " + (i + 1) : name,
                    states.stream().mapToDouble(state -> state.values()[index])));
        }
        table.addColumns(StringColumn.create(
                "verdict",
                states.stream()
                        .map(state -> state.fate() == SteadyState.Fate.UNKNOWN
                                ? "no verdict"
                                : verdict(state).toString())));
        return TableRecipes.note(table, recipe().then("steadyStates"));
    }

    /** The growth rate against wavelength, from a quarter of the fastest to four times it. */
    public Table table() {
        double[] wavelengths = IntStream.range(0, ROWS)
                .mapToDouble(i -> scale() * StrictMath.pow(16, i / (ROWS - 1.0) - 0.5))
                .toArray();
        return TableRecipes.note(
                Table.create(
                        "",
                        DoubleColumn.create("wavelength", wavelengths),
                        DoubleColumn.create(
                                "growth rate", Arrays.stream(wavelengths).map(this::growthRate))),
                recipe().then("table"));
    }

    /** Whether one wavelength stands out. */
    @Internal
    public boolean hasPeak() {
        return fastestWavelength() > 0 && Double.isFinite(fastestWavelength());
    }

    private double scale() {
        return hasPeak() ? fastestWavelength() : 12 * model.spacing();
    }

    @Override
    public Recipe recipe() {
        return model.recipe().then("stability");
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Stability theory && model.equals(theory.model);
    }

    @Override
    public int hashCode() {
        return model.hashCode();
    }

    /** The verdict in a few sentences. */
    @Override
    public String toString() {
        SteadyState state = states.get(0);
        String where = model.chemicals().stream()
                .map(name -> name + " = " + Text.rounded(steadyState(name), 4))
                .collect(Collectors.joining(", ", "the steady state ", ""));
        if (!isDecided()) {
            return "No verdict: the rates have no slope at " + where + ", so small waves have no growth rate there."
                    + " That happens with a root or a quotient of 0, or with the direction of a gradient. Run the equations to see what they do.";
        }
        boolean borderline = state.isNeutral() && !state.hasSteadyNeighbours();
        String text = borderline && verdict() != Outcome.TURING_PATTERN && verdict() != Outcome.WAVES
                ? borderline(where)
                : switch (verdict()) {
                    case TURING_PATTERN -> "Turing pattern: on " + where + ", " + fastest() + ".";
                    case WAVES -> "Waves: on " + where + ", " + fastest() + period(state.fastestWaveNumber()) + ".";
                    case OSCILLATION ->
                        "Oscillation: even when stirred, " + where + " starts to swing" + period(0) + "."
                                + (hasPeak()
                                        ? " A pattern competes: " + fastest() + "."
                                        : state.hasStandingWaves()
                                                ? " A pattern competes: shorter waves grow where they stand."
                                                : "");
                    case STABLE ->
                        "Stable: on " + where + ", no small wave grows. A large push may still start a pattern.";
                    case RUNAWAY -> "Runaway: even when stirred, " + where + " is unstable.";
                };
        if (state.isOneOfMany() && !borderline) {
            text += " Other amounts may be steady too, and withGuess(…) picks one.";
        } else if (states.size() > 1) {
            text += " This is one of " + states.size() + " steady states: see steadyStates() and withGuess(…).";
        }
        double cells = fastestWavelength() / model.spacing();
        return hasPeak() && cells < 6 && verdict() != Outcome.STABLE
                ? text + " That wavelength is only " + Text.rounded(cells, 2) + " cells, so use a smaller spacing."
                : text;
    }

    private String borderline(String where) {
        String rate = " the growth rate on " + where + " is exactly 0";
        return switch (verdict()) {
            case OSCILLATION -> "Oscillation:" + rate + ", so a small swing neither grows nor fades" + period(0) + ".";
            case RUNAWAY -> "Runaway:" + rate + ", but a small push was followed, and it grew.";
            default ->
                "On the borderline:" + rate
                        + ", so the theory alone cannot tell. Small pushes were followed, and none grew.";
        };
    }

    private String fastest() {
        return hasPeak()
                ? "a wavelength of " + Text.rounded(fastestWavelength(), 3) + " grows fastest, at a rate of "
                        + Text.rounded(growthRate(fastestWavelength()), 3)
                : "the finest waves grow fastest, so the grid will set the pattern's size";
    }

    private String period(double waveNumber) {
        double frequency = Double.isFinite(waveNumber) ? states.get(0).frequency(waveNumber) : 0;
        return frequency > 0 ? ", with a period of " + Text.rounded(2 * Math.PI / frequency, 3) : "";
    }
}
