package morphogen.jupyter.internal.sources;

import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import morphogen.jupyter.internal.shell.Classes;
import morphogen.jupyter.internal.shell.Preloaded;
import morphogen.simulation.internal.TableRecipes;
import morphogen.space.Recipe;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.Table;

/** Writes a value, as it is now, as code. */
final class ValueWriter {
    /** The compiler works out the type of each element of a list, and a method holds only so much code. */
    private static final int MOST_VALUES = 2000;

    private static final int DEEPEST = 40;

    /** The sets and maps that hold nothing but their elements. A wrapper could hide any other kind. */
    private static final Pattern PLAIN_SET_OR_MAP =
            Pattern.compile("java\\.util\\.((Linked)?Hash(Set|Map)(\\$(Linked)?KeySet)?"
                    + "|Tree(Set|Map)|ImmutableCollections\\$(Set|Map)\\w+|Collections\\$(Empty|Singleton)(Set|Map))");

    private final Set<Object> written = Collections.newSetFromMap(new IdentityHashMap<>());
    private boolean repeatsAnObject;
    private boolean repeatsAValue;

    private final Draft draft;
    private int count;
    private int depth;

    ValueWriter(Draft draft) {
        this.draft = draft;
    }

    /** Whether an array, a lambda or an object was written twice. Even {@code equals} tells the two copies apart. */
    boolean repeatsAnObject() {
        return repeatsAnObject;
    }

    /** Whether a record was written twice. Only == tells the two copies apart. */
    boolean repeatsAValue() {
        return repeatsAValue;
    }

    /** A number, character, truth or string, as code of exactly its type. */
    static String literal(Object value) {
        String code = Recipe.of(value).toString();
        return !code.matches("-?\\d+")
                ? code
                : code + (value instanceof Double ? ".0" : value instanceof Long ? "L" : "");
    }

    static @Nullable Object read(Class<?> owner, String name, @Nullable Object from) {
        try {
            Field field = owner.getDeclaredField(name);
            field.setAccessible(true);
            return field.get(from);
        } catch (ReflectiveOperationException | LinkageError e) {
            throw Unrepeatable.tied("the value of " + name.replace("val$", ""));
        }
    }

    /** The type is that of the place where the code will stand, or empty if that is not known. */
    List<Object> code(@Nullable Object value, List<Object> type) {
        if (++count > MOST_VALUES || ++depth > DEEPEST) {
            throw new Unrepeatable("uses more values than a recipe can hold");
        }
        List<Object> code = value == null ? List.of("null") : write(value, type);
        depth--;
        return code;
    }

    private List<Object> write(Object value, List<Object> type) {
        Class<?> kind = value.getClass();
        if (draft.purpose == Draft.Purpose.CODE_ONLY
                && !(Classes.isCells(kind.getName()) && (kind.isHidden() || depth == 1))) {
            return List.of("null");
        }
        if ((kind.isArray() || (Classes.isCells(kind.getName()) && !(value instanceof Enum))) && !written.add(value)) {
            repeatsAValue |= kind.isRecord();
            repeatsAnObject |= !kind.isRecord();
        }
        if (Classes.isCells(kind.getName())) {
            return own(value, type);
        } else if (value instanceof Boolean
                || value instanceof Character
                || (value instanceof Number && kind.getPackageName().equals("java.lang"))) {
            return List.of(literal(value));
        } else if (kind.isArray()) {
            return array(value, kind.getComponentType());
        } else if (value instanceof String || value instanceof Recipe.Holder || value instanceof Enum) {
            return List.of(Recipe.of(value));
        }
        draft.stores(Effects.COLLECTION);
        if (value instanceof Table table) {
            return List.of(TableRecipes.of(table));
        } else if (kind.getPackageName().equals("java.util") && value instanceof Collection<?> all) {
            return collection(all);
        } else if (kind.getPackageName().equals("java.util") && value instanceof Map<?, ?> map) {
            return map(map);
        }
        throw unknown(value);
    }

    private static Unrepeatable unknown(Object value) {
        String kind =
                value.getClass().isHidden() ? "function" : value.getClass().getSimpleName();
        return new Unrepeatable("uses a value of type " + kind + " that cannot be written down");
    }

    private List<Object> array(Object array, Class<?> element) {
        draft.stores(Effects.array(element.isPrimitive() ? element.getName() : null));
        if (element.isPrimitive()) {
            return List.of(Recipe.of(array));
        }
        List<Object> elements = IntStream.range(0, Array.getLength(array))
                .mapToObj(i -> Array.get(array, i))
                .toList();
        return Draft.join("new ", name(element), "[] {", each(elements), "}");
    }

    /** In the order that it has now, which for Set.of is another in each kernel. */
    private List<Object> collection(Collection<?> all) {
        String kind;
        if (all instanceof SortedSet<?> sorted) {
            kind = sorted.comparator() == null ? "TreeSet" : null;
        } else if (all instanceof LinkedList || all instanceof ArrayDeque) {
            kind = all.getClass().getSimpleName();
        } else {
            kind = all instanceof List ? "ArrayList" : all instanceof Set ? "LinkedHashSet" : null;
        }
        if (kind == null || isSpecial(all)) {
            throw unknown(all);
        }
        // One array would be taken for the list of elements.
        String list = all.size() == 1 ? "Collections.singleton(" : "Arrays.asList(";
        return Draft.join("new " + kind + "<>(" + list, each(all), "))");
    }

    private List<Object> map(Map<?, ?> map) {
        if (isSpecial(map) || (map instanceof SortedMap<?, ?> sorted && sorted.comparator() != null)) {
            throw unknown(map);
        }
        List<Object> code = new ArrayList<>(List.of(draft.mapMaker(), "("));
        map.forEach((key, value) -> {
            if (key == null || value == null) {
                throw unknown(map);
            }
            code.addAll(Draft.join(code.size() > 2 ? ", " : "", "Map.entry(", each(List.of(key, value)), ")"));
        });
        code.add(")");
        return map instanceof SortedMap ? Draft.join("new TreeMap<>(", code, ")") : code;
    }

    /** Whether a variable may have a type that our copy has not, or the original may behave in another way. */
    private static boolean isSpecial(Object all) {
        if (all instanceof Set || all instanceof Map) {
            return !PLAIN_SET_OR_MAP.matcher(all.getClass().getName()).matches()
                    || (all instanceof LinkedHashMap<?, ?> map && isInAccessOrder(map));
        }
        return all.getClass().getName().matches(".*(Vector|Stack)");
    }

    /** Such a map changes its order when it is read. It does not say so, so an emptied copy is tried out. */
    @SuppressWarnings({"unchecked", "NonApiType"}) // An empty map can hold anything, and a Map has no clone().
    private static boolean isInAccessOrder(LinkedHashMap<?, ?> map) {
        Map<Integer, Integer> copy = (Map<Integer, Integer>) map.clone();
        copy.clear();
        List.of(1, 2, 1).forEach(key -> copy.put(key, key));
        return copy.keySet().iterator().next() == 2;
    }

    private List<Object> each(Collection<?> values) {
        List<Object> code = new ArrayList<>();
        for (Object value : values) {
            code.addAll(Draft.join(code.isEmpty() ? "" : ", ", code(value, List.of())));
        }
        return code;
    }

    private List<Object> own(Object value, List<Object> type) {
        Class<?> kind = value instanceof Enum<?> constant ? constant.getDeclaringClass() : value.getClass();
        if (kind.isHidden()) {
            return draft.lambda(value, type);
        }
        for (Class<?> parent = kind.getSuperclass(); parent != null; parent = parent.getSuperclass()) {
            if (parent != Enum.class && !fields(parent).isEmpty()) {
                throw Unrepeatable.tied("the fields of " + parent.getSimpleName());
            }
        }
        draft.stores(Classes.plain(kind.getName()));
        if (value instanceof Enum<?> constant) {

            return Draft.join(name(kind), "." + constant.name());
        } else if (kind.isAnonymousClass()) {
            return draft.anonymous(value);
        }
        Constructors.Plan plan = draft.plan(kind);
        List<Object> arguments = new ArrayList<>();
        plan.fields().forEach(field -> arguments.add(read(kind, field, value)));
        // A null could fit more than one constructor.
        if (plan.arguments() == null || (arguments.contains(null) && kind.getDeclaredConstructors().length > 1)) {
            throw unknown(value);
        }
        String diamond = kind.getTypeParameters().length > 0 ? "<>" : "";
        String last = !plan.endsInVoid() ? "" : arguments.isEmpty() ? "(Void) null" : ", (Void) null";
        return Draft.join("new ", name(kind), diamond + "(", each(arguments), last + ")");
    }

    private static List<Field> fields(Class<?> type) {
        return Arrays.stream(type.getDeclaredFields())
                .filter(field -> !Modifier.isStatic(field.getModifiers()) && !field.isSynthetic())
                .toList();
    }

    List<Object> name(Class<?> type) {
        Class<?> around = type.getDeclaringClass();
        if (type.isArray()) {
            return Draft.join(name(type.getComponentType()), "[]");
        } else if (around != null && around.isAnonymousClass() && Modifier.isStatic(type.getModifiers())) {
            return List.of(draft.declared(Blank.Declared.type(around.getName(), type.getSimpleName())));
        } else if (type.getCanonicalName() == null) {
            throw Unrepeatable.tied("the method that its class stands in");
        } else if (around == null) {
            if (!type.isPrimitive() && !type.getName().matches("(java|morphogen|tech)\\..*")) {
                throw Unrepeatable.tied("the jar that holds " + type.getSimpleName());
            }
            return List.of(type.isPrimitive() ? type.getName() : Preloaded.shortName(type.getName()));
        } else if (Classes.isCells(around.getName()) && around.getDeclaringClass() == null) {
            return List.of(draft.declared(Blank.Declared.type(around.getName(), type.getSimpleName())));
        }
        return Draft.join(name(around), "." + type.getSimpleName());
    }
}
