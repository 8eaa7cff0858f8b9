package morphogen.jupyter.internal.sources;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import morphogen.jupyter.internal.shell.Preloaded;
import morphogen.space.Recipe;

/** Sets the parts of a recipe out as one expression: the members of a new object, of which the last is the result. */
final class PartsAsExpression {
    /** A member of one of these names would hide it from all the code in the object. */
    private static final Set<String> PRELOADED = Preloaded.members()
            .map(member -> (member instanceof Method ? Part.Kind.METHOD : Part.Kind.VARIABLE) + member.getName())
            .collect(Collectors.toUnmodifiableSet());

    private final List<Part> parts;
    private final Set<String> restored;
    private final List<Object> pieces = new ArrayList<>();
    private final StringBuilder text = new StringBuilder();

    PartsAsExpression(List<Part> parts, Set<String> restored) {
        this.parts = parts;
        this.restored = restored;
    }

    Recipe recipe(Part result) {
        if (parts.size() == 1) {
            write(Draft.join("((", result.type, ") ", result.code, ")"), "");
        } else {
            name();
            // A record cannot use the fields of the object around it.
            boolean allStatic = parts.stream()
                    .filter(part -> part.kind == Part.Kind.TYPE)
                    .flatMap(part -> part.code.stream())
                    .anyMatch(piece -> piece instanceof Part used && used.kind != Part.Kind.TYPE);
            text.append("new Object() {");
            // Plain values first. The others stay after what they use.
            List<Part> ordered = new ArrayList<>(parts);
            ordered.sort(Comparator.comparing(part -> part.kind != Part.Kind.VARIABLE
                    || part.equals(result)
                    || part.code.stream().anyMatch(Part.class::isInstance)));
            for (Part part : ordered) {
                write(Draft.join("\n", declaration(part, allStatic && !part.equals(result))), "    ");
            }
            text.append("\n}.").append(result.name);
        }
        pieces.add(text.toString().intern());
        return Recipe.joined(pieces.toArray());
    }

    private static List<Object> declaration(Part part, boolean isStatic) {
        String modifier = isStatic && part.kind != Part.Kind.TYPE ? "static " : "";
        if (part.kind != Part.Kind.VARIABLE) {
            return Draft.join(modifier, part.code);
        }
        // A value may be one of the recipe's local variables, which a static initializer would not see.
        return isStatic
                ? Draft.join(modifier, part.type, " ", part, "; { ", part, " = ", part.code, "; }")
                : Draft.join(part.type, " ", part, " = ", part.code, ";");
    }

    /** Two parts may have had one name: overloaded methods, a local and a global, or an old and a new variable. */
    private void name() {
        Set<String> taken = new HashSet<>();
        for (Part part : parts) {
            String wanted = part.name;
            for (int number = 2;
                    !isFree(part, part.invented || number > 2) || !taken.add(part.kind + part.name);
                    number++) {
                part.name = wanted + number;
            }
        }
    }

    private boolean isFree(Part part, boolean isNew) {
        if (PRELOADED.contains(part.kind + part.name)
                || (part.kind != Part.Kind.METHOD
                        && Character.isUpperCase(part.name.charAt(0))
                        && !Preloaded.typesNamed(part.name).isEmpty())) {
            return false;
        } else if (!isNew) {
            return true;
        }
        Pattern word = Pattern.compile("(?<![\\w$])" + Pattern.quote(part.name) + "(?![\\w$])");
        return parts.stream()
                .flatMap(other -> other.code.stream())
                .noneMatch(piece ->
                        piece instanceof String code && word.matcher(code).find());
    }

    private void write(List<Object> code, String indent) {
        for (Object piece : code) {
            if (piece instanceof Recipe recipe) {
                // A rule that is stepped by hand has the same text at every step.
                pieces.add(text.toString().intern());
                pieces.add(recipe);
                text.setLength(0);
            } else if (piece instanceof Blank.IfRestored choice) {
                write(restored.contains(choice.owner()) ? choice.then() : List.of(choice.otherwise()), indent);
            } else {
                text.append(piece instanceof Part part ? part.name : ((String) piece).replace("\n", "\n" + indent));
            }
        }
    }
}
