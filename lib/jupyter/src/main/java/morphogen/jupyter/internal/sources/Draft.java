package morphogen.jupyter.internal.sources;

import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import morphogen.jupyter.internal.shell.Anchor;
import morphogen.jupyter.internal.shell.Classes;
import morphogen.jupyter.internal.shell.Site;
import morphogen.space.Recipe;
import org.jspecify.annotations.Nullable;

/** Gathers what one recipe needs: the code of a lambda or object, and the methods, types and values that it uses. */
final class Draft {
    private static final int LONGEST_STATIC_VALUE = 4000;
    private static final String MAP_MAKER = """
            (Map.Entry<K, V>... entries) {
                var map = new LinkedHashMap<K, V>();
                for (var entry : entries) map.put(entry.getKey(), entry.getValue());
                return map;
            }""";

    private final Classes classes;
    private final Outlines outlines;
    private final ValueWriter values = new ValueWriter(this);
    private final Map<Object, Part> byKey = new HashMap<>();

    /** Each after those that it uses. */
    private final List<Part> parts = new ArrayList<>();

    private final Set<String> effects = new HashSet<>();
    private final Set<String> stored = new HashSet<>();
    private final Set<String> restored = new HashSet<>();
    private @Nullable Part writing;

    /** What the code is wanted for. A kept sweep only compares it with earlier code, so it can do with less. */
    enum Purpose {
        RECIPE,
        APART_FROM_FILES,
        CODE_ONLY
    }

    final Purpose purpose;

    private Draft(Classes classes, Outlines outlines, Purpose purpose) {
        this.purpose = purpose;
        this.classes = classes;
        this.outlines = outlines;
    }

    static Recipe recipe(Classes classes, Outlines outlines, Object value, Purpose purpose) {
        return new Draft(classes, outlines, purpose).recipe(value);
    }

    private Recipe recipe(Object value) {
        List<Object> type = typeOf(value);
        Part result = variable(new Object(), "rule", false, type, () -> values.code(value, type));
        if (purpose != Purpose.CODE_ONLY) {
            requireHarmlessEffects();
        }
        return new PartsAsExpression(parts, restored).recipe(result);
    }

    private void requireHarmlessEffects() {
        for (String changed : effects) {
            if (stored.contains(changed)) {
                throw new Unrepeatable("changes " + (changed.contains(" ") ? changed : "an object's field"));
            }
        }
        if (effects.containsAll(List.of(Effects.MAKES_UNORDERED, Effects.GOES_THROUGH_SET))) {
            throw new Unrepeatable("goes through a Set.of or Map.of, whose order is another in each kernel");
        } else if (effects.containsAll(List.of(Identities.MAKES_HASHED, Effects.GOES_THROUGH_SET))) {
            throw new Unrepeatable(
                    "goes through a HashSet or HashMap of enums or objects, whose order is another in each kernel");
        } else if ((values.repeatsAnObject() && effects.contains(Identities.MAY_COMPARE))
                || (values.repeatsAValue() && effects.contains(Identities.COMPARES))) {
            throw new Unrepeatable("reaches one object in two ways, and a recipe would make two objects of it");
        }
    }

    /** What the library knows the value as, because its own class has no name outside the recipe. */
    private List<Object> typeOf(Object value) {
        Class<?> kind = value instanceof Enum<?> constant ? constant.getDeclaringClass() : value.getClass();
        if (kind.isHidden() || kind.isAnonymousClass()) {
            SnippetOutline outline = outlines.of(kind.getName());
            return (kind.isHidden() ? outline.lambda(site(value)) : outline.anonymous(kind)).type();
        } else if (kind.getTypeParameters().length > 0) {
            throw Unrepeatable.tied("the type arguments of " + kind.getSimpleName());
        }
        return values.name(kind);
    }

    /** Strings, blanks, parts and recipes in a row, from those and lists of them. */
    static List<Object> join(Object... pieces) {
        List<Object> code = new ArrayList<>();
        for (Object piece : pieces) {
            code.addAll(piece instanceof List<?> several ? several : List.of(piece));
        }
        return code;
    }

    /** Notes a kind of value, as {@link Effects} names them, that could change after it is written down. */
    void stores(String kind) {
        stored.add(kind);
    }

    Constructors.Plan plan(Class<?> type) {
        restored.add(type.getName());
        return outlines.of(type.getName()).plan(type);
    }

    private static Site site(Object lambda) {
        for (Field field : lambda.getClass().getDeclaredFields()) {
            if (field.getType() == Anchor.class
                    && ValueWriter.read(lambda.getClass(), field.getName(), lambda) instanceof Anchor anchor) {
                Site site = anchor.site();
                if (site != null) {
                    return site;
                }
            }
        }
        throw Unrepeatable.tied("its cell");
    }

    List<Object> lambda(Object lambda, List<Object> wanted) {
        Site site = site(lambda);
        SnippetOutline outline = outlines.of(site.host());
        Excerpt excerpt = outline.lambda(site);
        List<String> names = outline.captured(site);
        List<Object> code = fill(excerpt, null, name -> {
            int index = name.equals(Blank.Captured.RECEIVER) ? 0 : names.indexOf(name);
            if (index >= 0 && index < site.captured()) {
                return ValueWriter.read(lambda.getClass(), "arg$" + (index + 1), lambda);
            } else if (!names.contains(Blank.Captured.THIS)) {
                throw Unrepeatable.tied("the value of " + name);
            }
            // The anonymous class around it has captured the variable.
            return capturedBy(ValueWriter.read(lambda.getClass(), "arg$1", lambda), name);
        });
        return excerpt.type().equals(wanted) ? code : join("((", named(excerpt.type()), ") ", code, ")");
    }

    List<Object> anonymous(Object object) {
        Class<?> type = object.getClass();
        return fill(outlines.of(type.getName()).anonymous(type), object, name -> capturedBy(object, name));
    }

    private static @Nullable Object capturedBy(@Nullable Object object, String name) {
        if (object == null) {
            throw Unrepeatable.tied("the value of " + name);
        }
        return ValueWriter.read(object.getClass(), name.equals(Blank.Captured.THIS) ? "this$0" : "val$" + name, object);
    }

    private List<Object> named(List<Object> code) {
        return fill(new Excerpt(code, List.of(), Set.of(), null), null, name -> null);
    }

    /** Puts a part or a value in each blank. The object is that of an anonymous class. */
    private List<Object> fill(Excerpt excerpt, @Nullable Object object, Function<String, @Nullable Object> captured) {
        effects.addAll(excerpt.effects());
        for (String effect : excerpt.effects()) {
            boolean tolerated = purpose == Purpose.CODE_ONLY
                    || (purpose == Purpose.APART_FROM_FILES && effect.startsWith(Effects.READS));
            if (!tolerated && (effect.startsWith(Effects.NEVER) || effect.startsWith(Effects.READS))) {
                throw new Unrepeatable(effect.substring(effect.indexOf(':') + 1));
            }
        }
        Object scope = new Object();
        List<Object> code = new ArrayList<>();
        for (Object piece : excerpt.code()) {
            if (piece instanceof Blank.Declared declared) {
                code.add(declared(declared));
            } else if (piece instanceof Blank.Variable variable) {
                code.add(variable(variable, null));
            } else if (piece instanceof Blank.OfThis own) {
                code.add(member(own.member(), captured.apply(Blank.Captured.THIS)));
            } else if (piece instanceof Blank.Captured local) {
                boolean unnamed =
                        List.of(Blank.Captured.THIS, Blank.Captured.RECEIVER).contains(local.name());
                code.add(variable(
                        List.of(scope, local.name()),
                        unnamed ? "self" : local.name(),
                        unnamed,
                        local.type(),
                        () -> values.code(captured.apply(local.name()), local.type())));
            } else if (piece instanceof Blank.FieldValue field) {
                code.addAll(fieldValue(field, object));
            } else if (piece instanceof Blank.IfRestored choice) {
                code.add(new Blank.IfRestored(choice.owner(), named(choice.then()), choice.otherwise()));
            } else {
                code.add(piece);
            }
        }
        return code;
    }

    private Part variable(Blank.Variable variable, @Nullable Object owner) {
        return variable(
                Arrays.asList(variable.holder(), variable.name(), owner),
                variable.name(),
                false,
                variable.type(),
                () -> values.code(ValueWriter.read(load(variable.holder()), variable.name(), owner), variable.type()));
    }

    private Part member(Blank member, @Nullable Object owner) {
        if (owner == null) {
            throw Unrepeatable.tied("the class around it");
        }
        stores(Classes.plain(owner.getClass().getName()));
        return member instanceof Blank.Variable variable
                ? variable(variable, owner)
                : declared((Blank.Declared) member, owner);
    }

    private List<Object> fieldValue(Blank.FieldValue field, @Nullable Object object) {
        Object value = ValueWriter.read(load(field.owner()), field.name(), object);
        if (!field.isStatic() && !(value instanceof Number || value instanceof Boolean)) {
            // Outside the class, whose members could hide the names in the value's code.
            return List.of(
                    variable(new Object(), field.name(), true, field.type(), () -> values.code(value, field.type())));
        }
        // A static field sees no variable of the recipe's, so all of its value stands in place.
        List<Object> code = new ArrayList<>(values.code(value, field.type()));
        code.replaceAll(piece -> piece instanceof Recipe recipe && recipe.isComplete() ? recipe.toString() : piece);
        for (Object piece : code) {
            if ((piece instanceof Part part && part.kind == Part.Kind.VARIABLE)
                    || (piece instanceof String text && text.length() > LONGEST_STATIC_VALUE)) {
                throw Unrepeatable.tied("the value of " + field.name());
            }
        }
        return code;
    }

    private Class<?> load(String name) {
        try {
            return classes.loadClass(name);
        } catch (ClassNotFoundException e) {
            throw Unrepeatable.tied("its cell");
        }
    }

    Part declared(Blank.Declared declared) {
        return declared(declared, null);
    }

    private Part declared(Blank.Declared declared, @Nullable Object owner) {
        // JShell gives the class in "var rule = new Model<Cells>() {...}" a name of this kind.
        boolean invented = declared.name().startsWith("$JShell");
        return part(
                Arrays.asList(declared, owner),
                new Part(
                        declared.isType() ? Part.Kind.TYPE : Part.Kind.METHOD,
                        invented ? "Own" : declared.name(),
                        invented),
                () -> fill(
                        outlines.of(declared.holder()).declaration(declared),
                        null,
                        name -> owner == null || name.equals(Blank.Captured.THIS) ? owner : capturedBy(owner, name)));
    }

    /** A method that makes a map with its entries in a given order. */
    Part mapMaker() {
        Part maker = new Part(Part.Kind.METHOD, "inOrder", true);
        return part(MAP_MAKER, maker, () -> List.of("<K, V> LinkedHashMap<K, V> ", maker, MAP_MAKER));
    }

    private Part variable(Object key, String name, boolean invented, List<Object> type, Supplier<List<Object>> value) {
        Part known = byKey.get(key);
        if (known != null && known.code.isEmpty() && writing != null && writing.kind == Part.Kind.VARIABLE) {
            throw new Unrepeatable("uses itself through the variable " + name);
        }
        Part variable = new Part(Part.Kind.VARIABLE, name, invented);
        return part(key, variable, () -> {
            variable.type = named(type);
            return value.get();
        });
    }

    /** The part that is known by this key, or else the new one, with its code. */
    private Part part(Object key, Part part, Supplier<List<Object>> code) {
        Part known = byKey.putIfAbsent(key, part);
        if (known != null) {
            return known;
        }
        Part outer = writing;
        writing = part;
        part.code = code.get();
        writing = outer;
        parts.add(part);
        return part;
    }
}
