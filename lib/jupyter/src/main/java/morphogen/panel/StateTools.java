package morphogen.panel;

import static morphogen.space.Neighbourhood.circle;
import static morphogen.space.Neighbourhood.square;

import java.util.List;
import java.util.Optional;
import morphogen.automata.ActivatorInhibitor;
import morphogen.fire.Meadow;
import morphogen.fire.Sites;
import morphogen.fire.Territories;
import morphogen.internal.Dice;
import morphogen.internal.Mistake;
import morphogen.reaction.Chemicals;
import morphogen.reaction.Equations;
import morphogen.reaction.GrayScott;
import morphogen.simulation.Model;
import morphogen.simulation.internal.Models;
import morphogen.space.Cells;
import morphogen.space.Field;
import morphogen.space.Grid;
import morphogen.space.State;
import morphogen.space.internal.Raw;
import morphogen.space.internal.Space;

/** What a panel can do to a kind of state: its brushes, a fresh start, its speed and the reading to chart. */
record StateTools(List<Brush> brushes, Optional<Starter> starter, int stepsPerSecond, String reading) {
    /** Trying a larger number as the count of spots or matches would take long. */
    private static final int MOST_AMOUNT = 10_000;

    /** A brush that does not drag acts once for each click. */
    record Brush(String name, boolean drags, Dab dab) {}

    record Starter(Dial amount, Maker maker) {
        /** The amount and the seed from which it makes this very start, or else nothing. */
        List<Number> madeWith(State start) {
            // Whatever makes a random start takes the amount and the seed last, so those are the numbers to try.
            List<Number> numbers = start.recipe().numbers();
            List<Number> last = numbers.subList(Math.max(0, numbers.size() - 2), numbers.size());
            try {
                boolean makesIt = last.size() == 2
                        && last.get(0).doubleValue() <= MOST_AMOUNT
                        && maker.make(last.get(0).doubleValue(), last.get(1).intValue())
                                .equals(start);
                return makesIt ? last : List.of();
            } catch (Mistake notAnAmount) {
                return List.of();
            }
        }
    }

    interface Dab {
        State on(State state, int x, int y, int radius);
    }

    interface Maker {
        State make(double amount, int seed);
    }

    static StateTools of(Model<?> wrapped, State start) {
        Model<?> model = Models.unwrapped(wrapped);
        Grid grid = start.grid();
        if (start instanceof Cells cells) {
            boolean onIsBlack = model instanceof ActivatorInhibitor;
            return new StateTools(
                    List.of(cellBrush("white", !onIsBlack), cellBrush("black", onIsBlack)),
                    starter(
                            "starting density",
                            1,
                            0.01,
                            Math.rint(100 * cells.density()) / 100,
                            (density, seed) -> Raw.randomCells(Space.of(cells), density, seed)),
                    10,
                    "density");
        } else if (model instanceof Equations equations) {
            return new StateTools(
                    List.of(chemicalBrush("chemical shown")),
                    starter("starting noise", 1, 0.01, 0.01, (noise, seed) -> equations.start(grid, noise, seed)),
                    2000,
                    start.readings().keySet().iterator().next());
        } else if (start instanceof Chemicals) {
            return new StateTools(
                    List.of(chemicalBrush("chemical B")),
                    starter("starting spots", 100, 1, 10, (count, seed) -> GrayScott.spots(grid, (int) count, seed)),
                    2000,
                    "meanB");
        } else if (start instanceof Field) {
            return new StateTools(
                    List.of(fieldBrush(1), fieldBrush(0)),
                    starter("starting mean", 1, 0.01, 0.5, (mean, seed) -> Field.random(grid, 0, 2 * mean, seed)),
                    20,
                    "mean");
        } else if (start instanceof Territories) {
            return new StateTools(
                    List.of(new Brush("match", false, (state, x, y, r) -> ((Territories) state).withMatch(x, y))),
                    starter(
                            "starting matches",
                            100,
                            1,
                            10,
                            (count, seed) -> count < 1
                                    ? Territories.grass(grid)
                                    : Territories.of(Sites.random(grid, (int) count, seed))),
                    10,
                    "");
        } else if (start instanceof Meadow) {
            return new StateTools(
                    List.of(meadowBrush("match", Meadow.BURNING), meadowBrush("grass", Meadow.RESTING)),
                    starter("starting matches", 30, 1, 3, (count, seed) -> lit(grid, (int) count, seed)),
                    20,
                    "burning");
        } else if (start instanceof Sites sites) {
            return new StateTools(
                    List.of(new Brush(
                            "site", false, (state, x, y, r) -> ((Sites) state).withSite(x + 0.5, y + 0.5, 1))),
                    starter(
                            "starting sites",
                            300,
                            1,
                            sites.count(),
                            (count, seed) -> Sites.random(grid, (int) count, seed)),
                    100,
                    "order");
        }
        return new StateTools(List.of(), Optional.empty(), 10, "");
    }

    private static Optional<Starter> starter(String name, double max, double step, double value, Maker maker) {
        return Optional.of(new Starter(Dial.slider(name, 0, max, step, value), maker));
    }

    private static Brush cellBrush(String name, boolean on) {
        return new Brush(name, true, (state, x, y, r) -> ((Cells) state).painted(x, y, square(r), on));
    }

    private static Brush chemicalBrush(String name) {
        return new Brush(name, true, (state, x, y, r) -> ((Chemicals) state).painted(x, y, circle(r)));
    }

    private static Brush fieldBrush(int value) {
        return new Brush("value " + value, true, (state, x, y, r) -> ((Field) state).painted(x, y, circle(r), value));
    }

    private static Brush meadowBrush(String name, int phase) {
        return new Brush(name, true, (state, x, y, r) -> ((Meadow) state).painted(x, y, circle(r), phase));
    }

    private static Meadow lit(Grid grid, int matches, int seed) {
        Dice dice = new Dice(seed);
        Meadow meadow = Meadow.resting(grid);
        for (int i = 0; i < matches; i++) {
            meadow = meadow.painted(dice.nextInt(grid.width()), dice.nextInt(grid.height()), circle(3), Meadow.BURNING);
        }
        return meadow;
    }
}
