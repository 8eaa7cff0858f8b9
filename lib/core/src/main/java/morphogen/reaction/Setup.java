package morphogen.reaction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import morphogen.internal.Mistake;
import morphogen.internal.Require;
import morphogen.internal.Text;
import morphogen.reaction.internal.equations.Discretised;
import morphogen.reaction.internal.equations.Linearised;
import morphogen.reaction.internal.equations.Parsed;
import morphogen.reaction.internal.equations.Scheme;
import morphogen.reaction.internal.equations.Turns;
import morphogen.reaction.internal.equations.Typesetting;
import morphogen.reaction.internal.equations.Walls;
import morphogen.space.Grid;
import morphogen.space.Recipe;
import morphogen.space.Varying;
import morphogen.space.internal.Curved;
import morphogen.space.internal.Diffusive;
import morphogen.space.internal.Raw;
import morphogen.space.internal.Space;
import org.jspecify.annotations.Nullable;

/** All that was said about some {@link Equations}. Only a fresh copy is changed, before its model is made. */
final class Setup {
    final Parsed parsed;
    final Map<String, Double> numbers = new HashMap<>();
    final Map<String, Varying> varying = new HashMap<>();

    /** For each chemical and each {@link Wall}, the value that it is held at, or NaN. */
    final double[][] held;

    Scheme scheme = new Scheme(1, false, false);
    double dt = Double.NaN;

    /** NaN unless the steps adapt. */
    double tolerance = Double.NaN;

    long seed = 1;
    List<Double> guess = List.of();

    /** The index of a chemical, or -1 to show the one that the start shows. */
    int shown = -1;

    /** Who set dt. */
    Chooser chooser = Chooser.USER;

    enum Chooser {
        USER,
        /** The library, from the start of a run. Later runs from that run's states keep it. */
        START,
        /** The library, so that the steps end on a time. */
        TIME
    }

    // These change no result.
    final Map<String, Double> typical = new HashMap<>();
    int mostInnerSteps = 200_000;

    /** What checking the run's error showed, if it was checked. */
    @Nullable
    String finding;

    String source = "";

    Setup(Parsed parsed) {
        this.parsed = parsed;
        held = new double[parsed.chemicals().size()][Walls.SIDES];
        Arrays.stream(held).forEach(sides -> Arrays.fill(sides, Double.NaN));
    }

    Setup copy() {
        Setup copy = new Setup(parsed);
        copy.numbers.putAll(numbers);
        copy.varying.putAll(varying);
        copy.typical.putAll(typical);
        Arrays.setAll(copy.held, i -> held[i].clone());
        copy.scheme = scheme;
        copy.dt = dt;
        copy.seed = seed;
        copy.guess = guess;
        copy.shown = shown;
        copy.tolerance = tolerance;
        copy.chooser = chooser;
        copy.mostInnerSteps = mostInnerSteps;
        copy.source = source;
        return copy;
    }

    /** What makes two models the same. How their equations were spelled does not. */
    List<Object> identity() {
        return List.of(problem(), dt, seed, guess, shown);
    }

    /** All that decides how long a step may be. */
    List<Object> problem() {
        List<Double> walls =
                Arrays.stream(held).flatMapToDouble(Arrays::stream).boxed().toList();
        return List.of(parsed.chemicals(), parsed.rates(), numbers, varying, walls, scheme, tolerance);
    }

    boolean adapts() {
        return !Double.isNaN(tolerance);
    }

    boolean hasTimeStep() {
        return !Double.isNaN(dt);
    }

    private boolean hasValue(String name) {
        return numbers.containsKey(name) || varying.containsKey(name);
    }

    /** Whether z stands in the equations without a value. On a body it is then the place. */
    boolean usesDepth() {
        return parsed.uses("z") && !hasValue("z");
    }

    boolean hasValues() {
        return numbers.size() + varying.size() + (usesDepth() ? 1 : 0)
                == parsed.parameters().size();
    }

    void requireValues(boolean onBody) {
        if (!hasValues() || (usesDepth() && !onBody)) {
            parsed.requireValues(parsed.parameters().stream()
                    .filter(name -> hasValue(name) || (onBody && name.equals("z")))
                    .toList());
        }
    }

    void requireSuits(Grid grid) {
        boolean onBody = Space.of(Require.given("grid", grid)) instanceof Curved;
        requireValues(onBody);
        if (onBody && parsed.hasDirections()) {
            throw new Mistake(
                    "A body has no directions x and y along its skin, so of the derivatives only lap works on it, and div(… grad(…)).");
        }
        for (double[] sides : held) {
            for (Wall wall : Wall.values()) {
                if (Double.isNaN(sides[side(wall)])) {
                    continue;
                }
                if (onBody || Raw.plane(grid).wraps()) {
                    throw new Mistake("The edges are to be held, but that needs a Grid.walled, and this is %s.", grid);
                } else if (!Walls.has(Raw.plane(grid), side(wall))
                        && Arrays.stream(sides).anyMatch(Double::isNaN)) {
                    throw new Mistake(
                            "%s is a line, and its only walls are its two ends, so Wall.%s cannot be held.",
                            grid, wall);
                }
            }
        }
    }

    @SuppressWarnings("EnumOrdinal") // The engine numbers the sides in the same order.
    static int side(Wall wall) {
        return wall.ordinal();
    }

    /** The equations in a space. A body has weights of its own, and so no choice of stencil. */
    Discretised on(Grid grid) {
        return Diffusive.of(grid)
                .laplacian(
                        plane -> new Discretised(
                                parsed, scheme, Walls.of(plane, parsed, held), name -> inCells(name, grid)),
                        skin -> new Discretised(
                                parsed,
                                new Scheme(scheme.spacing(), false, scheme.rungeKutta()),
                                Walls.NONE,
                                name -> inCells(name, grid)));
    }

    private boolean isHeldAlike(int chemical) {
        return Arrays.stream(held[chemical]).allMatch(value -> value == held[chemical][0]);
    }

    private List<Wall> heldWalls(int chemical) {
        return Stream.of(Wall.values())
                .filter(wall -> !Double.isNaN(held[chemical][side(wall)]))
                .toList();
    }

    boolean usesPlace() {
        return parsed.uses("x") || parsed.uses("y") || usesDepth();
    }

    /** A name's value: one number for all cells, or one for each. That of noise is its weight in a cell. */
    double[] inCells(String name, Grid grid) {
        if (varying.containsKey(name)) {
            return Rates.inCells(grid, name, varying.get(name), -Double.MAX_VALUE);
        } else if (name.equals("noise")) {
            double[] areas = Space.of(grid).areas();
            return areas.length == 0
                    ? new double[] {1}
                    : Arrays.stream(areas).map(area -> 1 / Math.sqrt(area)).toArray();
        }
        double[] values = numbers.containsKey(name) || name.equals("pi") ? new double[1] : Raw.newDoubles(grid);
        Arrays.setAll(values, cell -> value(name, Space.of(grid), cell));
        return values;
    }

    private double value(String name, Space space, int cell) {
        if (varying.containsKey(name)) {
            return space.valueOf(varying.get(name), cell);
        } else if (numbers.containsKey(name) || name.equals("pi")) {
            return numbers.getOrDefault(name, Math.PI);
        }
        return scheme.spacing() * (name.equals("x") ? space.x(cell) : name.equals("y") ? space.y(cell) : space.z(cell));
    }

    /** The equations as they are in one cell at one time. */
    Linearised linearised(Grid grid, int cell, double time) {
        requireValues(true);
        Map<String, Double> values = new HashMap<>(Map.of("t", time, "noise", 0.0));
        Stream.concat(Stream.of("x", "y", "pi"), parsed.parameters().stream())
                .forEach(name -> values.put(name, value(name, Space.of(grid), cell)));
        return new Linearised(parsed, values);
    }

    /** Where the terms in t turn, as the middle cell has them. */
    Turns turns(Grid grid) {
        return new Turns(linearised(grid, middleCell(grid), 0));
    }

    static int middleCell(Grid grid) {
        return grid.height() / 2 * grid.width() + grid.width() / 2;
    }

    Recipe recipe() {
        Recipe made = Recipe.call("Equations.of", parsed.texts().toArray());
        for (String name : parsed.parameters()) {
            Object value = numbers.containsKey(name) ? numbers.get(name) : varying.get(name);
            made = value == null ? made : made.then("with", name, value);
        }
        for (int i = 0; i < held.length; i++) {
            String name = parsed.chemicals().get(i);
            if (isHeldAlike(i)) {
                made = made.then("withEdgesHeldAt", name, held[i][0]);
            } else {
                for (Wall wall : heldWalls(i)) {
                    made = made.then("withEdgeHeldAt", wall, name, held[i][side(wall)]);
                }
            }
        }
        made = scheme.spacing() == 1 ? made : made.then("withSpacing", scheme.spacing());
        made = scheme.fivePoint() ? made.then("withFivePointStencil") : made;
        made = scheme.rungeKutta() ? made.then("withRungeKutta") : made;
        made = seed == 1 ? made : made.then("withSeed", seed);
        made = guess.isEmpty() ? made : made.then("withGuess", guess.toArray());
        made = shown < 0 ? made : made.then("showing", parsed.chemicals().get(shown));
        made = adapts() ? made.then("withTolerance", tolerance) : made;
        return hasTimeStep() ? made.then("withTimeStep", dt) : made;
    }

    /** The time step is NaN if it cannot be known yet. */
    String html(double timeStep) {
        List<String> values = new ArrayList<>();
        for (String name : parsed.parameters()) {
            Double number = numbers.get(name);
            String other = varying.containsKey(name)
                    ? " varies with the place"
                    : name.equals("z") ? " is the place on a body" : " has no value yet";
            values.add(Typesetting.name(name) + (number == null ? other : " = " + Typesetting.number(number)));
        }
        for (int i = 0; i < held.length; i++) {
            for (Wall wall : isHeldAlike(i) ? List.of(Wall.LEFT) : heldWalls(i)) {
                values.add(Typesetting.name(parsed.chemicals().get(i)) + " = " + Typesetting.number(held[i][side(wall)])
                        + (isHeldAlike(i)
                                ? " on the walls"
                                : " on the " + wall.name().toLowerCase(Locale.ROOT) + " wall"));
            }
        }
        String steps = (scheme.rungeKutta() ? "Runge-Kutta" : "Euler") + " steps";
        if (adapts()) {
            steps = "steps that adapt to a tolerance of " + Typesetting.number(tolerance);
        } else if (!Double.isNaN(timeStep)) {
            steps += hasTimeStep()
                    ? " of dt = " + Typesetting.number(timeStep)
                    : " of at most dt = " + Typesetting.number(timeStep) + "; each run chooses its own, and says which";
        }
        String method = "Spacing " + Typesetting.number(scheme.spacing()) + ", "
                + (scheme.fivePoint() ? "five" : "nine") + "-point stencil, " + steps + ". ";
        return Typesetting.html(parsed) + "<div style=\"font-family:serif;font-size:1.15em\">"
                + String.join(", &ensp;", values) + "</div><p>" + method
                + (source.isEmpty() ? "" : "Source: " + Text.html(source) + ".") + "</p>";
    }
}
