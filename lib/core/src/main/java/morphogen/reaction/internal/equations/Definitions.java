package morphogen.reaction.internal.equations;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Puts named sub-expressions in the place of their names. They may come in any order, and use each other. */
final class Definitions {
    /** Each use of a name copies its whole expression, so a few short lines could else grow beyond all bounds. */
    private static final int MOST_PARTS = 10 * Parser.MOST_OPERATIONS;

    private final List<Parsed.Line> lines;
    private final List<String> texts;
    private final Map<String, Integer> lineByName = new LinkedHashMap<>();
    private final Set<String> used = new HashSet<>();
    private final Set<String> underWay = new HashSet<>();
    private int parts;

    Definitions(List<Parsed.Line> lines, List<String> texts) {
        this.lines = lines;
        this.texts = texts;
        IntStream.range(0, lines.size())
                .filter(i -> !lines.get(i).isRate())
                .forEach(i -> lineByName.put(lines.get(i).name(), i));
    }

    /** A line's right side without any defined name. */
    Expression writtenOut(int line) {
        Place start = new Place(texts.get(line), 0);
        parts = 0;
        Expression whole = replaced(lines.get(line).rightSide(), start, 0);
        if (whole.reach() > Parser.FURTHEST_REACH) {
            throw start.slip("Derivatives may be nested at most " + Parser.FURTHEST_REACH + " deep.");
        }
        return whole;
    }

    private Expression replaced(Expression part, Place start, int depth) {
        if (++parts > MOST_PARTS || depth > Parser.MOST_OPERATIONS + 100) {
            throw start.slip("With its named parts written out, this equation is too long. The limit is " + MOST_PARTS
                    + " numbers, names and operations.");
        }
        Integer line = part instanceof Expression.Name name ? lineByName.get(name.name()) : null;
        if (line == null) {
            return part.withParts(inner -> replaced(inner, start, depth + 1));
        }
        String name = lines.get(line).name();
        if (!underWay.add(name)) {
            throw new Place(texts.get(line), 0)
                    .slip(name + " is defined by means of itself. For a chemical, write d" + name + "/dt = …");
        }
        used.add(name);
        Expression meaning = replaced(lines.get(line).rightSide(), start, depth + 1);
        underWay.remove(name);
        return meaning;
    }

    /** The text of a definition that no equation has needed. It is most likely an equation with a slip on its left side. */
    Optional<String> firstUnused() {
        return lineByName.entrySet().stream()
                .filter(line -> !used.contains(line.getKey()))
                .findFirst()
                .map(line -> texts.get(line.getValue()));
    }
}
