package morphogen;

import static morphogen.space.Neighbourhood.circle;
import static morphogen.space.Neighbourhood.square;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import morphogen.automata.ActivatorInhibitor;
import morphogen.automata.Concentration;
import morphogen.automata.Fur;
import morphogen.fire.ExcitableMedium;
import morphogen.fire.GrassFire;
import morphogen.fire.Meadow;
import morphogen.fire.Repulsion;
import morphogen.fire.Sites;
import morphogen.fire.Territories;
import morphogen.jupyter.internal.shell.Shell;
import morphogen.jupyter.internal.shell.Shells;
import morphogen.reaction.Chemicals;
import morphogen.reaction.Diffusion;
import morphogen.reaction.Equations;
import morphogen.reaction.GrayScott;
import morphogen.reaction.Reaction;
import morphogen.simulation.Model;
import morphogen.simulation.Run;
import morphogen.space.Body;
import morphogen.space.Cells;
import morphogen.space.Field;
import morphogen.space.Grid;
import morphogen.space.Lattice;
import morphogen.space.State;
import morphogen.space.internal.BodySpace;
import morphogen.space.internal.LatticeSpace;
import morphogen.space.internal.Raw;
import morphogen.space.internal.Space;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * Every model in every space and wrapper, also from inside a lambda. Each combination keeps the same contract, or is
 * refused for a reason that the manual lists.
 */
@Tag("shell")
class CombinationsTest {
    private static final int STEPS = 7;
    private static final Grid TORUS = Grid.torus(12, 10);

    private static final List<State> TO_REMAKE = new ArrayList<>();

    @TempDir
    static Path folder;

    private record Place(String name, Grid grid, Optional<Lattice> lattice) {}

    private record Case(String name, Model<?> model, Function<Place, State> start) {}

    private record Wrapping(String name, UnaryOperator<Model<?>> wrap) {}

    private static List<Place> places() {
        return List.of(
                new Place("torus", TORUS, Optional.empty()),
                new Place("walls", Grid.walled(12, 10), Optional.empty()),
                new Place("line", Grid.walled(30, 1), Optional.empty()),
                new Place("lattice", TORUS, Optional.of(Lattice.hexagonal(TORUS))),
                new Place("body", Body.sphere(3).grid(), Optional.empty()));
    }

    private static State cells(Place place) {
        return place.lattice
                .map(lattice -> Cells.random(lattice, 0.5, 1))
                .orElseGet(() -> Cells.random(place.grid, 0.5, 1));
    }

    private static State chemicals(Place place) {
        return Chemicals.of(Field.random(place.grid, 0.5, 1, 1), Field.random(place.grid, 0, 0.5, 2));
    }

    private static List<Case> cases() {
        Model<Cells> majority = cells -> Cells.of(cells.grid(), (x, y) -> cells.count(x, y, square(1)) >= 4);
        Model<Cells> flicker = Model.seeded(
                1, (cells, tick) -> Cells.of(cells.grid(), (x, y) -> cells.isOn(x, y) != (tick.random() < 0.1)));
        Equations typed = Equations.of("du/dt = lap(u) - u^3 + sin(t)", "dv/dt = div(v*grad(u))");
        return List.of(
                new Case("fur", Fur.of(circle(1), circle(3), 0.2), CombinationsTest::cells),
                new Case(
                        "activator-inhibitor",
                        ActivatorInhibitor.of(circle(1), circle(3), 1, -0.2, 0),
                        CombinationsTest::cells),
                new Case(
                        "concentration",
                        Concentration.of(circle(1), circle(2)).withSamples(2),
                        CombinationsTest::cells),
                new Case("own rule", majority, CombinationsTest::cells),
                new Case("seeded rule", flicker, CombinationsTest::cells),
                new Case("Gray-Scott", GrayScott.preset("coral"), CombinationsTest::chemicals),
                new Case("reaction", Reaction.of((a, b) -> -a * b, (a, b) -> a * b), CombinationsTest::chemicals),
                new Case("diffusion", Diffusion.of(1), place -> Field.random(place.grid, 0, 1, 1)),
                new Case("equations", typed, CombinationsTest::chemicals),
                new Case(
                        "equations with noise",
                        Equations.of("du/dt = lap(u) + noise", "dv/dt = -9*v^3"),
                        CombinationsTest::chemicals),
                new Case(
                        "equations with a tolerance",
                        typed.withTolerance(1e-3).withTimeStep(0.2),
                        CombinationsTest::chemicals),
                new Case(
                        "excitable medium",
                        ExcitableMedium.of(circle(1.5), 2),
                        place -> Meadow.resting(place.grid).withMatch(3, 0)),
                new Case(
                        "grass fire",
                        GrassFire.round(),
                        place -> Territories.grass(place.grid).withMatch(1, 0).withMatch(8, 0)),
                new Case("repulsion", Repulsion.of(0.3), place -> Sites.random(place.grid, 5, 1)));
    }

    private static List<Wrapping> wrappings() {
        return List.of(
                new Wrapping("plain", model -> model),
                new Wrapping("asynchronous", model -> model.asynchronous(1)),
                new Wrapping("growing", model -> model.growing(1.15, 3)),
                new Wrapping(
                        "growing and asynchronous",
                        model -> model.growing(1.15, 3).asynchronous(1)),
                new Wrapping("seeded", CombinationsTest::seeded));
    }

    private static <S extends State> Model<S> seeded(Model<S> model) {
        return Model.seeded(2, (state, tick) -> model.step(state));
    }

    /** A part of the refusal's message, which the manual's table quotes too. The first that applies is the one given. */
    private static Optional<String> refusal(String model, String place, String wrapper) {
        boolean ofCells = List.of("fur", "activator-inhibitor", "concentration", "own rule", "seeded rule")
                .contains(model);
        boolean ofPlaces = model.equals("grass fire") || model.equals("repulsion");
        if (wrapper.contains("asynchronous") && model.equals("seeded rule")) {
            return Optional.of("called for every cell's turn");
        } else if (wrapper.contains("asynchronous") && !ofCells) {
            return Optional.of("Only a rule for Cells can update one cell at a time");
        } else if (ofPlaces && place.equals("body")) {
            return Optional.of("has no rows and columns");
        }
        return ofPlaces && wrapper.equals("growing")
                ? Optional.of("nothing says what new cells would hold")
                : Optional.empty();
    }

    @TestFactory
    Stream<DynamicTest> eachKeepsTheContractOrIsRefused() throws IOException {
        String manual = Files.readString(Path.of("../docs/combining.md"));
        List<DynamicTest> tests = new ArrayList<>();
        for (Case each : cases()) {
            for (Place place : places()) {
                // Only cells can be made on a lattice.
                if (place.lattice.isEmpty() || each.start.apply(place) instanceof Cells) {
                    wrappings()
                            .forEach(wrapping -> tests.add(DynamicTest.dynamicTest(
                                    each.name + ", " + place.name + ", " + wrapping.name, () -> {
                                        Runnable contract = () -> keepsTheContract(
                                                wrapping.wrap.apply(each.model),
                                                each.start.apply(place),
                                                wrapping.name.contains("growing"));
                                        refusal(each.name, place.name, wrapping.name)
                                                .ifPresentOrElse(
                                                        reason -> {
                                                            assertThatIllegalArgumentException()
                                                                    .isThrownBy(contract::run)
                                                                    .withMessageContaining(reason);
                                                            assertThat(manual).contains(reason);
                                                        },
                                                        contract);
                                    })));
                }
            }
        }
        return tests.stream();
    }

    @SuppressWarnings("unchecked") // Each case makes the start that its model takes.
    private static void keepsTheContract(Model<?> any, State start, boolean grows) {
        Model<State> model = (Model<State>) any;
        // Only the ends are kept, so that at(k) has to compute its state again.
        Run<State> run = model.run(start, STEPS, STEPS);
        assertThat(run.last().grid().size() > start.grid().size()).as("grown").isEqualTo(grows);
        for (Model<State> form : List.<Model<State>>of(model, state -> model.step(state))) {
            Run<State> whole = form.run(start, STEPS);
            State part = form.run(start, 4).last();
            assertThat(whole.last()).as("the whole run").isEqualTo(run.last());
            assertThat(Stream.iterate(start, form::step).skip(STEPS).findFirst())
                    .as("single steps")
                    .contains(run.last());
            assertThat(form.run(part, STEPS - 4).last()).as("a split run").isEqualTo(run.last());
            assertThat(run.at(4)).as("at(4)").isEqualTo(part);
        }
        assertThat(run.atTime(4 * run.model().timeStep())).as("atTime").isEqualTo(run.at(4));
        savesAndOpens(run.last());
        if (run.last().recipe().isComplete()) {
            TO_REMAKE.add(run.last());
        }
    }

    /** Recipes with lambdas need a kernel's sources, and SourcesTest tries those. */
    @AfterAll
    static void theirRecipesGiveTheSameStates() throws Exception {
        assertThat(TO_REMAKE).hasSizeGreaterThan(100);
        Shell fresh = Shells.start();
        Object remade = Shells.eval(
                fresh,
                TO_REMAKE.stream()
                        .map(state -> state.recipe().toString())
                        .collect(Collectors.joining(",\n", "Arrays.asList(new State[] {", "})")));
        assertThat(remade).isEqualTo(TO_REMAKE);
    }

    private static void savesAndOpens(State state) {
        String file = folder.resolve("state.csv").toString();
        state.save(file);
        if (Space.of(state) instanceof BodySpace body) {
            assertThat(Raw.values(Field.read(file, Body.sphere(3).withCells(body.size()))))
                    .isEqualTo(Raw.values(state.field()));
        } else if (Space.of(state) instanceof LatticeSpace lattice) {
            assertThat(Cells.read(file, lattice.lattice())).isEqualTo(state);
        } else if (state instanceof Sites) {
            assertThat(Sites.read(file, state.grid())).isEqualTo(state);
        } else {
            assertThat(Field.read(file).withEdges(state.grid().edges())).isEqualTo(state.field());
        }
    }
}
