package morphogen.reaction.internal.equations;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import morphogen.internal.Text;
import morphogen.reaction.internal.equations.Expression.Along;
import morphogen.reaction.internal.equations.Expression.Call;
import morphogen.reaction.internal.equations.Expression.Derivative;
import morphogen.reaction.internal.equations.Expression.Literal;
import morphogen.reaction.internal.equations.Expression.Name;
import morphogen.reaction.internal.stencil.Operation;

/** Equations as plain HTML, which needs no script, font or network, and shows in a notebook that is not trusted. */
public final class Typesetting {
    // How tightly a part holds together.
    private static final int SUM = 0;
    private static final int PRODUCT = 1;
    private static final int POWER = 2;
    private static final int ATOM = 3;

    private static final Pattern INDEXED = Pattern.compile("([^_]+)_(.+)|(\\p{L}+)(\\d+)");

    private Typesetting() {}

    public static String html(Parsed parsed) {
        StringBuilder html = new StringBuilder();
        for (Parsed.Line line : parsed.lines()) {
            html.append("<div style=\"font-family:serif;font-size:1.25em;margin:0.4em 0\">")
                    .append(line.isRate() ? fraction("∂" + name(line.name()), "∂" + name("t")) : name(line.name()))
                    .append(" = ")
                    .append(html(line.rightSide(), SUM))
                    .append("</div>");
        }
        return html.toString();
    }

    public static String name(String name) {
        Matcher indexed = INDEXED.matcher(name);
        if (indexed.matches()) {
            int group = indexed.group(1) != null ? 1 : 3;
            return name(indexed.group(group)) + "<sub>" + Text.html(indexed.group(group + 1)) + "</sub>";
        }
        return "<i>" + Text.html(Names.greek(name)) + "</i>";
    }

    public static String number(double value) {
        return Text.number(value).replace('-', '−').replaceFirst("e(.*)", "×10<sup>$1</sup>");
    }

    /** In brackets, if it holds together less tightly than its place needs. */
    private static String html(Expression part, int needed) {
        return tightness(part) < needed ? "(" + html(part) + ")" : html(part);
    }

    private static boolean isChoice(Call call) {
        return call.first() instanceof Call first && first.operation() == Operation.WHEN;
    }

    private static int tightness(Expression part) {
        if (part instanceof Call call) {
            return switch (call.operation()) {
                case ADD, SUB, NEG -> isChoice(call) ? ATOM : SUM;
                case OR -> SUM;
                case MUL -> PRODUCT;
                case DIV, POW -> POWER;
                default -> ATOM;
            };
        }
        boolean scientific =
                part instanceof Literal literal && Text.number(literal.value()).contains("e");
        return part instanceof Derivative || part instanceof Expression.Divergence || scientific ? PRODUCT : ATOM;
    }

    private static String html(Expression part) {
        if (part instanceof Literal literal) {
            return number(literal.value());
        } else if (part instanceof Name name) {
            return name(name.name());
        } else if (part instanceof Derivative derivative) {
            return derivative(derivative);
        } else if (part instanceof Expression.Divergence flow) {
            String factor =
                    flow.coefficient().equals(new Literal(1)) ? "" : html(flow.coefficient(), PRODUCT) + "&thinsp;";
            return "∇·(" + factor + "∇" + html(flow.potential(), ATOM) + ")";
        }
        Call call = (Call) part;
        Expression first = call.first();
        Expression second = call.second();
        return switch (call.operation()) {
            case ADD ->
                isChoice(call)
                        ? "(" + html(first) + ", else " + html(second) + ")"
                        : html(first) + " + " + html(second, PRODUCT);
            case WHEN -> html(second) + " if " + html(first);
            case UNLESS -> html(second);
            case BELOW -> html(first) + " &lt; " + html(second);
            case UPTO -> html(first) + " ≤ " + html(second);
            case SAME -> html(first) + " = " + html(second);
            case UNLIKE -> html(first) + " ≠ " + html(second);
            case AND -> html(first, PRODUCT) + " and " + html(second, PRODUCT);
            case OR -> html(first) + " or " + html(second);
            case SUB -> html(first) + " − " + html(second, PRODUCT);
            case NEG -> "−" + html(first, PRODUCT);
            case MUL -> product(first, second);
            case DIV -> fraction(html(first), html(second));
            case POW -> html(first, ATOM) + "<sup>" + html(second) + "</sup>";
            case ABS -> "|" + html(first) + "|";
            default ->
                call.operation().name().toLowerCase(Locale.ROOT).replace("signum", "sign") + "(" + html(first)
                        + (call.operation().operands() == 2 ? ", " + html(second) : "") + ")";
        };
    }

    private static String product(Expression first, Expression second) {
        boolean negated = first instanceof Call call && call.operation() == Operation.NEG;
        String right = html(second, PRODUCT);
        // Side by side, 2 and 3 would read as 23, and a factor after ∇²u as a part of it.
        boolean dotted =
                Character.isDigit(right.charAt(0)) || right.startsWith("<span") || first.hasDerivative(Along.LAPLACIAN);
        return html(first, negated ? SUM : PRODUCT) + (dotted ? " · " : "&thinsp;") + right;
    }

    private static String derivative(Derivative derivative) {
        Expression of = derivative.of();
        if (derivative.along() == Along.LAPLACIAN) {
            return "∇<sup>2</sup>" + html(of, of instanceof Derivative ? PRODUCT : ATOM);
        }
        String axis = "∂" + name(derivative.along() == Along.X ? "x" : "y");
        if (of instanceof Derivative inner && inner.along() == derivative.along()) {
            return fraction("∂<sup>2</sup>" + html(inner.of(), ATOM), axis + "<sup>2</sup>");
        }
        return fraction("∂" + html(of, ATOM), axis);
    }

    private static String fraction(String above, String below) {
        return "<span style=\"display:inline-block;vertical-align:middle;text-align:center\">"
                + "<span style=\"display:block;border-bottom:1px solid;padding:0 0.15em\">" + above + "</span>"
                + "<span style=\"display:block;padding:0 0.15em\">" + below + "</span></span>";
    }
}
