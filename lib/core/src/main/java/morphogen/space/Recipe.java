package morphogen.space;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.stream.Collectors;
import morphogen.internal.Internal;
import morphogen.internal.Text;
import org.jspecify.annotations.Nullable;

/**
 * How a result was made, as the Java code that makes it again. Code that the library cannot see, such as a lambda,
 * stands in it as a comment.
 */
public final class Recipe {
    private static final int DEEPEST_EXPRESSION = 12;

    /** More would let a loop of edits fill the memory. */
    private static final int MOST_STAGES = 20_000;

    private static final int STAGES_PER_METHOD = 200;

    /** The code is before + source + after, and for a run also the steps and its closing. */
    private final String before;

    private final @Nullable Recipe source;
    private final String after;
    private final long steps;
    private final int depth;
    private final boolean complete;

    private Recipe(String before, @Nullable Recipe source, String after, long steps, boolean complete) {
        this.before = before;
        this.source = source != null && source.depth >= MOST_STAGES ? unknown("a history too long to keep") : source;
        this.after = after;
        this.steps = steps;
        this.depth = this.source == null ? 0 : this.source.depth + 1;
        this.complete = complete && (this.source == null || this.source.complete);
    }

    /** Something that has a recipe, and so can be an argument in another. */
    public interface Holder {
        /** How this was made. */
        Recipe recipe();
    }

    /** Code as it stands, such as a constant's name. */
    @Internal
    public static Recipe code(String java) {
        return new Recipe(java, null, "", 0, true);
    }

    /** Code that names a variable of the user's, and so works only in their notebook. */
    @Internal
    public static Recipe local(String java) {
        return new Recipe(java, null, "", 0, false);
    }

    /** Something that cannot be written as code, such as "your own rule". */
    @Internal
    public static Recipe unknown(String what) {
        String comment = what.replace("*/", "* /").replace("\\", "/").replaceAll("\\p{Cntrl}", " ");
        return new Recipe("/* " + comment + " */", null, "", 0, false);
    }

    /** A static call. Arguments may be numbers, booleans, strings, enums, recipes and their holders. */
    @Internal
    public static Recipe call(String method, Object... arguments) {
        return new Recipe(method + list(arguments), null, "", 0, allComplete(arguments));
    }

    /** A method called on this recipe's result. */
    @Internal
    public Recipe then(String method, Object... arguments) {
        return new Recipe("", this, "." + method + list(arguments), 0, allComplete(arguments));
    }

    /** This recipe's result after some steps of a model. Steps of one model in a row are added up. */
    @Internal
    public Recipe after(Recipe model, int count) {
        if (count == 0) {
            return new Recipe(model + ".run(", this, ", 0).last()", 0, model.complete);
        }
        String opening = model + ".run(";
        return steps > 0 && opening.equals(before) && steps + count <= Integer.MAX_VALUE
                ? new Recipe(opening, source, "", steps + count, model.complete)
                : new Recipe(opening, this, "", count, model.complete);
    }

    /** Whether the code runs as it stands: false where a lambda of yours went in. Files that it reads must exist. */
    public boolean isComplete() {
        return complete;
    }

    /** The code: one expression, or for a long history a block that does a stage a line. */
    @Override
    public String toString() {
        Deque<Recipe> stages = new ArrayDeque<>();
        for (Recipe stage = this; stage != null; stage = stage.source) {
            stages.push(stage);
        }
        if (depth <= DEEPEST_EXPRESSION) {
            String code = "";
            for (Recipe stage : stages) {
                code = stage.around(code);
            }
            return code;
        }
        // The compiler's stack overflows on deep nesting, and a method holds only so much code.
        StringBuilder code =
                new StringBuilder("java.util.Optional.of(" + stages.pop().around("") + ")");
        while (!stages.isEmpty()) {
            code.append(".map(s0 -> {\n");
            int count = 0;
            for (; count < STAGES_PER_METHOD && !stages.isEmpty(); count++) {
                code.append("    var s" + (count + 1) + " = " + stages.pop().around("s" + count) + ";\n");
            }
            code.append("    return s" + count + ";\n})");
        }
        return code + ".get()";
    }

    private String around(String inner) {
        return before + inner + (steps > 0 ? ", " + steps + ").last()" : after);
    }

    private static String list(Object[] arguments) {
        return Arrays.stream(arguments).map(a -> of(a).toString()).collect(Collectors.joining(", ", "(", ")"));
    }

    private static boolean allComplete(Object[] arguments) {
        return Arrays.stream(arguments).allMatch(a -> of(a).complete);
    }

    private static Recipe of(Object argument) {
        if (argument instanceof Recipe recipe) {
            return recipe;
        } else if (argument instanceof Holder holder) {
            return holder.recipe();
        } else if (argument instanceof Double number) {
            return code(Text.number(number));
        } else if (argument instanceof double[] numbers) {
            return call("values", Arrays.stream(numbers).boxed().toArray());
        } else if (argument instanceof Long number) {
            return code(number + (number == number.intValue() ? "" : "L"));
        } else if (argument instanceof Integer || argument instanceof Boolean) {
            return code(argument.toString());
        } else if (argument instanceof String text) {
            return code(Text.literal(text));
        } else if (argument instanceof Enum<?> constant) {
            return code(constant.getDeclaringClass().getSimpleName() + "." + constant.name());
        }
        return unknown("your lambda");
    }
}
