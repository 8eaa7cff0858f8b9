package morphogen.output;

import java.lang.reflect.Array;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import morphogen.experiment.Fit;
import morphogen.internal.Fingerprint;
import morphogen.internal.Workers;
import morphogen.internal.files.Rows;
import morphogen.simulation.Run;
import morphogen.space.Recipe;
import morphogen.space.State;
import morphogen.view.Movie;
import morphogen.view.internal.Contents;
import morphogen.view.internal.Figure;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/**
 * A fingerprint of all that a list, array, map, record or fit holds, for {@code verify}. Its text is not enough: that
 * sums states up, rounds numbers and leaves elements out, and the order of a {@code Map.of} differs in each kernel.
 */
public final class ValueContents {
    /** Java prints many objects with their address, which differs from run to run. */
    public static final Pattern ADDRESS =
            Pattern.compile("(?<=[A-Z$][\\w$;]{0,99})@\\p{XDigit}{4,8}\\b|\\$\\$Lambda\\S*");

    private static final int DEEPEST = 100;

    /** The fingerprints of the containers so far, because one may hold itself, or be held many times. */
    private final IdentityHashMap<Object, String> seen = new IdentityHashMap<>();

    private boolean unordered;

    private ValueContents() {}

    /** The entry for an output's metadata, unless the value's text says all that there is to compare. */
    public static Optional<Map<String, String>> of(Object value) {
        boolean holdsMore = isContainer(value)
                || value instanceof Fit
                || value instanceof Column
                || (value instanceof CharSequence text && text.length() > Plain.LONGEST);
        if (!holdsMore || value instanceof Output || Output.TYPES.stream().anyMatch(type -> type.isInstance(value))) {
            return Optional.empty();
        }
        ValueContents contents = new ValueContents();
        Map<String, String> facts = new TreeMap<>(Map.of("value", contents.fingerprint(value, 0)));
        if (contents.unordered) {
            facts.put("order", "any");
        }
        return Optional.of(facts);
    }

    private static boolean isContainer(Object value) {
        return value.getClass().isArray()
                || (value instanceof Record && !(value instanceof Recipe.Holder))
                || value instanceof Collection
                || value instanceof Map
                || value instanceof Map.Entry
                || value instanceof Optional;
    }

    private String fingerprint(@Nullable Object value, int depth) {
        return new Fingerprint().add(text(value, depth)).toString();
    }

    private String text(@Nullable Object value, int depth) {
        Workers.checkInterrupt();
        if (value == null || !isContainer(value)) {
            return single(value);
        }
        String known = depth > DEEPEST ? "too deep" : seen.putIfAbsent(value, "itself");
        if (known != null) {
            return known;
        }
        Fingerprint all = new Fingerprint();
        Stream<String> parts = parts(value).map(part -> text(part, depth + 1));
        boolean keepsOrder = !(value instanceof Set || value instanceof Map)
                || Stream.of(LinkedHashSet.class, LinkedHashMap.class, SortedSet.class, SortedMap.class)
                        .anyMatch(type -> type.isInstance(value));
        unordered |= !keepsOrder;
        (keepsOrder ? parts : parts.sorted()).forEach(all::add);
        String fingerprint = all.toString();
        seen.put(value, fingerprint);
        return fingerprint;
    }

    private static Stream<?> parts(Object container) {
        if (container instanceof double[] numbers) {
            return Stream.of(new Fingerprint().add(numbers).toString());
        } else if (container instanceof byte[] bytes) {
            return Stream.of(Fingerprint.of(bytes));
        } else if (container instanceof Collection<?> all) {
            return all.stream();
        } else if (container instanceof Map<?, ?> map) {
            return map.entrySet().stream().map(entry -> Arrays.asList(entry.getKey(), entry.getValue()));
        } else if (container instanceof Map.Entry<?, ?> entry) {
            return Stream.of(entry.getKey(), entry.getValue());
        } else if (container instanceof Optional<?> optional) {
            return optional.stream();
        } else if (container instanceof Record) {
            return Arrays.stream(container.getClass().getRecordComponents())
                    .map(component -> read(container, component.getAccessor()));
        }
        return IntStream.range(0, Array.getLength(container)).mapToObj(i -> Array.get(container, i));
    }

    private static @Nullable Object read(Object record, Method accessor) {
        try {
            return accessor.trySetAccessible() ? accessor.invoke(record) : record.toString();
        } catch (ReflectiveOperationException e) {
            return record.toString();
        }
    }

    private static String single(@Nullable Object value) {
        if (value instanceof Double number) {
            // Double.toString gives other digits from JDK 19 on.
            return Double.toHexString(number);
        } else if (value == null || value instanceof Number) {
            return value instanceof Float number ? Float.toHexString(number) : String.valueOf(value);
        } else if (value instanceof State state) {
            return Contents.of(state);
        } else if (value instanceof Run<?> run) {
            Fingerprint states = new Fingerprint().add(Rows.contents(run.table()));
            run.frames().values().forEach(state -> states.add(Contents.ofValues(state)));
            return states.toString();
        } else if (value instanceof Table table) {
            return Rows.contents(table);
        } else if (value instanceof Column<?> column) {
            return Rows.contents(Table.create("", column));
        } else if (value instanceof Fit fit) {
            return fit
                    + new Fingerprint()
                            .add(new double[] {
                                fit.slope(), fit.slopeError(), fit.intercept(), fit.interceptHigh(), fit.rSquared()
                            })
                            .toString();
        } else if (value instanceof Movie movie) {
            return movie.still().picture().contents();
        }
        return Figure.of(value)
                .map(figure -> figure.picture().contents())
                .orElseGet(() -> '"' + ADDRESS.matcher(String.valueOf(value)).replaceAll(""));
    }
}
