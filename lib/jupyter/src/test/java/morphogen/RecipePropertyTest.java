package morphogen;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.lang.reflect.Array;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jdk.jshell.JShell;
import jdk.jshell.Snippet;
import morphogen.automata.ActivatorInhibitor;
import morphogen.fire.Sites;
import morphogen.internal.Hashes;
import morphogen.internal.Mistake;
import morphogen.internal.Resources;
import morphogen.internal.Workers;
import morphogen.jupyter.Morphogen;
import morphogen.jupyter.internal.shell.Listings;
import morphogen.reaction.Chemicals;
import morphogen.reaction.Diffusion;
import morphogen.reaction.GrayScott;
import morphogen.simulation.Model;
import morphogen.simulation.Run;
import morphogen.simulation.internal.TableRecipes;
import morphogen.space.Cells;
import morphogen.space.Field;
import morphogen.space.Grid;
import morphogen.space.Neighbourhood;
import morphogen.space.Palette;
import morphogen.space.Picture;
import morphogen.space.Recipe;
import morphogen.space.State;
import morphogen.view.Gallery;
import morphogen.view.internal.Figure;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.junit.platform.commons.support.ReflectionSupport;
import tech.tablesaw.api.Table;

/** A recipe that calls itself complete gives the same bits and pixels in a fresh shell. */
@Tag("shell")
public class RecipePropertyTest {
    /** The shell leaves what it makes here. */
    public static final List<Object> REMADE = new ArrayList<>();

    private static final Grid GRID = Grid.torus(16, 16);
    private static final Set<String> NOT_CHAINED = Set.of(
            "read",
            "save",
            "saveFrames",
            "recipeOf",
            "unchanged",
            "recipe",
            "watch",
            "finishedRows",
            "tigerStart",
            "presets",
            "keptIn",
            "cat",
            "fish",
            "turning");
    private static JShell shell;

    @BeforeAll
    static void startShell() {
        shell = JShell.builder()
                .executionEngine("local")
                .fileManager(Listings::remembering)
                .build();
        shell.eval(Resources.text(Morphogen.class, "imports.jsh").replace('\n', ' '));
    }

    @AfterAll
    static void closeShell() {
        shell.close();
    }

    private static Recipe recipe(Object value) {
        return value instanceof Table table ? TableRecipes.of(table) : Recipe.of(value);
    }

    private static void isRemade(List<?> values) {
        isRemade(values, RecipePropertyTest::contents);
    }

    private static void isRemade(List<?> values, UnaryOperator<Object> original) {
        for (int from = 0; from < values.size(); from += 20) {
            List<?> some = values.subList(from, Math.min(values.size(), from + 20));
            REMADE.clear();
            StringBuilder code = new StringBuilder("{\n");
            some.forEach(value -> code.append("morphogen.RecipePropertyTest.REMADE.add(" + recipe(value) + ");\n"));
            shell.eval(code + "}").forEach(event -> {
                assertThat(event.status())
                        .as(
                                "%s",
                                shell.diagnostics(event.snippet())
                                        .map(fault -> fault.getMessage(Locale.ROOT) + " at "
                                                + code.substring((int) Math.max(0, fault.getPosition() - 200), (int)
                                                        Math.min(code.length(), fault.getPosition() + 100)))
                                        .toList())
                        .isEqualTo(Snippet.Status.VALID);
                assertThat((Throwable) event.exception())
                        .as(() -> recipe(some.get(REMADE.size())).toString())
                        .isNull();
            });
            for (int i = 0; i < some.size(); i++) {
                Recipe recipe = recipe(some.get(i));
                assertThat(contents(REMADE.get(i))).as(recipe::toString).isEqualTo(original.apply(some.get(i)));
            }
        }
    }

    /** All that can be seen of a value. */
    private static Object contents(Object value) {
        if (value instanceof State state) {
            return List.of(state, state.toString(), contents(state.picture()), state.scale());
        } else if (value instanceof Picture picture) {
            BufferedImage image = picture.toImage();
            return List.of(
                    image.getWidth(),
                    Hashes.of(image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth())));
        } else if (value instanceof Run<?> run) {
            return List.of(contents(run.first()), contents(run.last()), contents(run.table()), run.toString());
        } else if (value instanceof Table table) {
            return TableRecipes.data(table);
        }
        return Figure.of(value)
                .map(figure -> contents(figure.picture()))
                .orElse(value instanceof Model ? value : value.toString());
    }

    @ParameterizedTest
    @ValueSource(longs = 1)
    void randomChainsOfPublicCalls(long seed) throws IllegalAccessException {
        Chains chains = new Chains(new Random(seed));
        for (int round = 0; round < 3; round++) {
            chains.callEverything();
        }
        List<Object> complete =
                chains.made.stream().filter(value -> recipe(value).isComplete()).toList();
        assertThat(complete).hasSizeGreaterThan(150).hasSizeLessThan(chains.made.size());
        isRemade(complete, chains.seen::get);
    }

    /** Calls public methods with small numbers, and with what earlier calls gave. */
    private static final class Chains {
        final IdentityHashMap<Object, Object> seen = new IdentityHashMap<>();
        final List<Object> made = new ArrayList<>();
        private final Random random;
        private final List<Object> pool =
                new ArrayList<>(List.of(GRID, Grid.walled(14, 18), Palette.TIGER, Palette.VIRIDIS));
        private final List<Method> methods = ReflectionSupport.streamAllClassesInPackage(
                        "morphogen",
                        type -> true,
                        name -> name.matches(
                                "morphogen\\.(space|simulation|automata|reaction|fire|solid|measure|experiment|view)\\.[^.]+"))
                .filter(ApiTest::isPromised)
                .flatMap(type -> Stream.of(type.getMethods()))
                .filter(method ->
                        ApiTest.isPromised(method) && !method.isBridge() && !NOT_CHAINED.contains(method.getName()))
                .filter(method -> !method.getReturnType().isPrimitive())
                .distinct()
                .sorted(Comparator.comparing(Method::toString))
                .collect(Collectors.toCollection(ArrayList::new));

        Chains(Random random) {
            this.random = random;
        }

        void callEverything() throws IllegalAccessException {
            Collections.shuffle(methods, random);
            for (Method method : methods) {
                for (int tries = 0; tries < 4 && !call(method); tries++) {
                    Workers.checkInterrupt();
                }
            }
        }

        private boolean call(Method method) throws IllegalAccessException {
            Object target = Modifier.isStatic(method.getModifiers()) ? this : any(method.getDeclaringClass());
            Object[] arguments =
                    Stream.of(method.getParameterTypes()).map(this::any).toArray();
            if (target == null || Arrays.asList(arguments).contains(null)) {
                return false;
            }
            try {
                // Reflection also pairs models with states that the compiler would not. A step shows that up.
                List<Object> parts =
                        Stream.concat(Stream.of(target), Stream.of(arguments)).toList();
                for (int i = 1; i < parts.size(); i++) {
                    if (parts.get(i - 1) instanceof Model<?> model && parts.get(i) instanceof State state) {
                        Model.class.getMethod("step", State.class).invoke(model, state);
                    }
                }
                Object result = method.invoke(target, arguments);
                if (result instanceof Recipe.Holder || result instanceof Table) {
                    // Drawing it may be refused, as for a chart of too little.
                    seen.put(result, contents(result));
                    made.add(result);
                }
                if (!(result instanceof State state && state.grid().size() > 2000)
                        && !(result instanceof Picture picture && picture.width() > 300)) {
                    pool.add(result);
                }
                return true;
            } catch (Mistake | NoSuchMethodException refused) {
                return false;
            } catch (InvocationTargetException e) {
                assertThat(e.getCause())
                        .as(() -> method + " " + Arrays.deepToString(arguments) + " of " + target)
                        .isInstanceOfAny(IllegalArgumentException.class, ClassCastException.class);
                return false;
            }
        }

        private Object any(Class<?> type) {
            if (type == int.class || type == long.class) {
                return pick(List.of(0, 1, 2, 3, 5, 9));
            } else if (type == double.class) {
                return pick(List.of(0.0, 0.05, 0.1 + 0.2, 0.5, 1.0, 2.0, 3.5, 6.0, -0.1));
            } else if (type == boolean.class) {
                return random.nextBoolean();
            } else if (type == String.class) {
                return pick(List.of(
                        "step",
                        "density",
                        "changed",
                        "x",
                        "y",
                        "B",
                        "coral",
                        "#e8b04a",
                        "#..\n.#.",
                        "\"é\\ = %x\u202e\n"));
            } else if (type.isEnum()) {
                return pick(List.of(type.getEnumConstants()));
            } else if (type.isArray()) {
                Object array = Array.newInstance(type.getComponentType(), 1 + random.nextInt(2));
                for (int i = 0; i < Array.getLength(array); i++) {
                    Array.set(array, i, any(type.getComponentType()));
                }
                return array;
            }
            List<Object> known = pool.stream().filter(type::isInstance).toList();
            if (known.isEmpty()
                    && type.isAnnotationPresent(FunctionalInterface.class)
                    && type.getMethods()[0].getReturnType().isPrimitive()) {
                return Proxy.newProxyInstance(
                        type.getClassLoader(),
                        new Class<?>[] {type},
                        (self, method, arguments) -> switch (method.getReturnType()
                                .getName()) {
                            case "boolean" -> true;
                            case "double" -> 0.05;
                            case "int" -> 1;
                            default -> "a lambda";
                        });
            }
            return known.isEmpty() ? null : pick(known);
        }

        private Object pick(List<?> values) {
            return values.get(random.nextInt(values.size()));
        }
    }

    @Test
    void whatIsUsedTwiceIsMadeOnce() {
        Diffusion diffusion = Diffusion.of(1);
        Model<Chemicals> both = state -> Chemicals.of(diffusion.step(state.a()), diffusion.step(state.b()));
        Chemicals stepped = GrayScott.spots(GRID, 1, 1);
        for (int step = 0; step < 300; step++) {
            stepped = both.step(stepped);
        }
        assertThat(both.run(GrayScott.spots(GRID, 1, 1), 300, 300).last()).isEqualTo(stepped);
        assertThat(stepped.recipe().toString()).hasSizeLessThan(100_000);
        isRemade(List.of(stepped));
    }

    @Test
    void longTextsListsAndHistoriesCompile() {
        Cells noise = Cells.random(GRID, 0.5, 1);
        Gallery gallery = Gallery.of("start", noise);
        Field[] two = {noise.field(), noise.field()};
        Cells scribbled = noise;
        for (int i = 0; i < 1500; i++) {
            scribbled = scribbled.with(i % 16, i % 13, i % 3 == 0);
            gallery = i < 30 ? gallery.and("number " + i, scribbled) : gallery;
            two[i % 2] = Chemicals.of(two[0], two[1]).b().painted(i % 16, 3, Neighbourhood.circle(1), i / 7.0);
        }
        List<Object> values = List.of(
                Cells.parse(Cells.random(Grid.torus(256, 256), 0.5, 1).toText()),
                Sites.of(GRID, new Random(1).doubles(12_000, 0, 16).toArray()),
                gallery.picture(),
                scribbled,
                two[1],
                ActivatorInhibitor.of(Neighbourhood.circle(1), Neighbourhood.circle(3), 1, -0.2, 0)
                        .run(noise, 2)
                        .first()
                        .picture());
        assertThat(values).allMatch(value -> recipe(value).isComplete());
        values.forEach(value -> isRemade(List.of(value)));
    }

    @Test
    void whatCannotBeWrittenSaysSo() {
        Model<Cells> one = cells -> cells;
        Model<Cells> other = cells -> cells.with(0, 0, true);
        Recipe both = other.run(one.run(Cells.parse("."), 2).last(), 3).last().recipe();
        assertThat(both.isComplete()).isFalse();
        assertThat(both.toString()).endsWith(", 2).last(), 3).last()");
        Field field = Field.uniform(Grid.torus(1, 1), 0);
        for (int i = 0; i < 14_000; i++) {
            field = field.painted(0, 0, Neighbourhood.circle(i / 20_000.0), i / 7.1);
        }
        assertThat(field.recipe().isComplete())
                .as("more constants than a class holds")
                .isFalse();
    }
}
