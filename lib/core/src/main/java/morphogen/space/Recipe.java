package morphogen.space;

import java.lang.reflect.Array;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import morphogen.internal.Internal;
import morphogen.internal.Manner;
import org.jspecify.annotations.Nullable;

/**
 * How a result was made, as the Java code that makes it again. In Morphogen's kernel that includes your own lambdas.
 * Code that the library cannot see stands in it as a comment, and the recipe is then not complete.
 *
 * <p>Results share the recipes of what they were made from, and the code is written out only when it is asked for.
 */
public final class Recipe {
    /** More would let a loop of edits fill the memory. */
    private static final int MOST_STAGES = 20_000;

    /** No code this short can pass a limit of the compiler. */
    private static final int SURELY_FITS = 20_000;

    private static final String RUN = ".run(";

    private static volatile Function<Object, @Nullable Recipe> sources = code -> null;

    /** Pieces of code, and between them the recipes of what went in. A literal has none. */
    final Object[] parts;

    /** A number, text or array of them, which is turned into code only when printed. */
    final @Nullable Object literal;

    final int depth;

    /** About how long the code is if nothing in it is shared. */
    final int length;

    private final int hash;
    private final boolean known;

    private Recipe(Object[] parts, @Nullable Object literal, boolean known) {
        int deepest = 0;
        long characters = literal == null ? 0 : Literals.length(literal);
        int mixed = literal == null ? 0 : literal.hashCode();
        boolean allKnown = known;
        for (int i = 0; i < parts.length; i++) {
            if (parts[i] instanceof Recipe part && part.depth >= MOST_STAGES) {
                parts[i] = unknown("a history too long to keep");
            }
            if (parts[i] instanceof Recipe part) {
                deepest = Math.max(deepest, part.depth + 1);
                characters += part.length;
                allKnown &= part.known;
            } else {
                characters += ((String) parts[i]).length();
            }
            mixed = 31 * mixed + parts[i].hashCode();
        }
        this.parts = parts;
        this.literal = literal;
        this.known = allKnown;
        depth = deepest;
        length = (int) Math.min(Integer.MAX_VALUE, characters);
        hash = mixed;
    }

    /** Something that has a recipe, and so can be an argument in another. */
    public interface Holder {
        /** How this was made. */
        Recipe recipe();
    }

    /** Code as it stands, such as a constant's name. */
    @Internal
    public static Recipe code(String java) {
        return new Recipe(new Object[] {java}, null, true);
    }

    /** Code that names a variable of the user's, and so works only in their notebook. */
    @Internal
    public static Recipe local(String java) {
        return new Recipe(new Object[] {java}, null, false);
    }

    /** Something that cannot be written as code, such as "your own rule". It is equal only to itself. */
    @Internal
    public static Recipe unknown(String what) {
        return local("/* " + what.replace("*/", "* /").replace("\\", "/").replaceAll("\\p{Cntrl}", " ") + " */");
    }

    /** One expression with a type of its own, from pieces of code and, between them, recipes. */
    @Internal
    public static Recipe joined(Object... parts) {
        return new Recipe(parts.clone(), null, true);
    }

    /** A static call. The arguments are anything that {@link #of} takes. */
    @Internal
    public static Recipe call(String method, Object... arguments) {
        return calling(new ArrayList<>(List.of(method)), arguments);
    }

    /** A method called on this recipe's result. */
    @Internal
    public Recipe then(String method, Object... arguments) {
        return calling(new ArrayList<>(List.of(this, ".", method)), arguments);
    }

    private static Recipe calling(List<Object> parts, Object[] arguments) {
        parts.add("(");
        for (int i = 0; i < arguments.length; i++) {
            if (i > 0) {
                parts.add(", ");
            }
            parts.add(of(arguments[i]));
        }
        parts.add(")");
        return new Recipe(parts.toArray(), null, true);
    }

    /** This recipe's result after some steps of a model. Steps of one model in a row are added up. */
    @Internal
    public Recipe after(Recipe model, int count) {
        if (parts.length == 6
                && RUN.equals(parts[1])
                && model.equals(parts[0])
                && ((Recipe) parts[4]).literal instanceof Integer earlier
                && earlier <= Integer.MAX_VALUE - count) {
            return joined(model, RUN, parts[2], ", ", of(earlier + count), ").last()");
        }
        return joined(model, RUN, this, ", ", of(count), ").last()");
    }

    /** The recipe of any value as it is now: a number, text, array, constant, holder, or code of the user's. */
    @Internal
    public static Recipe of(@Nullable Object value) {
        if (value == null) {
            return code("null");
        } else if (value instanceof Recipe recipe) {
            return recipe;
        } else if (value instanceof Holder holder) {
            return holder.recipe();
        }
        Object literal = Literals.frozen(value);
        if (literal != null) {
            return new Recipe(new Object[0], literal, true);
        } else if (value instanceof Enum<?> constant && Literals.name(constant.getDeclaringClass()) != null) {
            return code(Literals.name(constant.getDeclaringClass()) + "." + constant.name());
        } else if (value.getClass().isArray() && Literals.name(value.getClass()) != null) {
            List<Object> parts = new ArrayList<>(List.of("new " + Literals.name(value.getClass()) + " {"));
            for (int i = 0; i < Array.getLength(value); i++) {
                Object element = Array.get(value, i);
                // In an array of numbers of any kind, 3 and 3.0 differ, and an array could hold itself.
                boolean plain = element == null
                        || element instanceof Holder
                        || value.getClass().getComponentType() == element.getClass();
                parts.add(i == 0 ? "" : ", ");
                parts.add(plain && !(element instanceof Number) ? of(element) : unknown("your value"));
            }
            parts.add("}");
            return joined("(", joined(parts.toArray()), ")");
        }
        return ofOwn(value, "your lambda");
    }

    /** The source of a lambda or object of the user's, if the kernel has it, and else a comment that says what it is. */
    @Internal
    public static Recipe ofOwn(Object code, String what) {
        Recipe source = Manner.current().unrecorded() ? null : sources.apply(code);
        return source == null ? unknown(what) : source;
    }

    /** Lets a kernel give the source of the user's code, with the values that it uses at this moment; else null. */
    @Internal
    public static void plugIn(Function<Object, @Nullable Recipe> sourceOfCode) {
        sources = sourceOfCode;
    }

    /** Does work whose recipes are thrown away or only name a thing, without looking for the user's source. */
    @Internal
    public static <T> T unrecorded(Supplier<T> work) {
        return Manner.current().withoutRecipes().perform(work);
    }

    /** The numbers in a short recipe, in the order in which they stand. A long one gives none. */
    @Internal
    public List<Number> numbers() {
        if (literal instanceof Number number) {
            return List.of(number);
        }
        return length > SURELY_FITS
                ? List.of()
                : Arrays.stream(parts)
                        .flatMap(part -> part instanceof Recipe inner ? inner.numbers().stream() : Stream.empty())
                        .toList();
    }

    /** Whether the code runs as it stands in a fresh kernel, and gives the same bits. Files that it reads must exist. */
    public boolean isComplete() {
        return known && (length <= SURELY_FITS || new RecipePrinter(this).fits());
    }

    /** Two recipes are equal if they are the same code. One that is not complete could stand for anything. */
    @Override
    @SuppressWarnings("ReferenceEquality") // Shared parts need no second look.
    public boolean equals(Object other) {
        if (!(other instanceof Recipe recipe) || hash != recipe.hash) {
            return false;
        }
        IdentityHashMap<Recipe, Recipe> compared = new IdentityHashMap<>();
        Deque<Recipe> pairs = new ArrayDeque<>(List.of(this, recipe));
        while (!pairs.isEmpty()) {
            Recipe one = pairs.removeFirst();
            Recipe two = pairs.removeFirst();
            if (one == two || compared.put(one, two) == two) {
                continue;
            }
            if (one.parts.length != two.parts.length
                    || (one.depth == 0 && !(one.known && two.known))
                    || (one.literal != null && !one.literal.equals(two.literal))) {
                return false;
            }
            for (int i = 0; i < one.parts.length; i++) {
                if (one.parts[i] instanceof Recipe left && two.parts[i] instanceof Recipe right) {
                    pairs.addAll(List.of(left, right));
                } else if (!one.parts[i].equals(two.parts[i])) {
                    return false;
                }
            }
        }
        return true;
    }

    @Override
    public int hashCode() {
        return hash;
    }

    /** The code: one expression, which for a long history is a block that does a stage a line. */
    @Override
    public String toString() {
        return new RecipePrinter(this).toString();
    }
}
