package morphogen.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;

/** Numbers and strings as text, the same on every JDK and in every locale. */
public final class Text {
    private Text() {}

    /** The decimal that was typed: the shortest one that reads back as this double. */
    public static BigDecimal decimal(double value) {
        // Double.toString is not always shortest before JDK 19, but up to 15 digits there is only one answer.
        BigDecimal printed = BigDecimal.valueOf(value).stripTrailingZeros();
        if (printed.precision() <= 15 && Math.abs(value) >= Double.MIN_NORMAL) {
            return printed;
        }
        BigDecimal exact = new BigDecimal(value);
        for (int digits = 15; ; digits++) {
            BigDecimal rounded = exact.round(new MathContext(digits, RoundingMode.HALF_EVEN));
            if (rounded.doubleValue() == value) {
                return rounded.stripTrailingZeros();
            }
        }
    }

    /** Text that reads back to the same bits, and is a Java literal if the value is finite. */
    public static String number(double value) {
        if (!Double.isFinite(value) || (value == 0 && 1 / value < 0)) {
            return Double.toString(value);
        }
        if (value == (int) value) {
            return Integer.toString((int) value);
        }
        BigDecimal decimal = decimal(value);
        int exponent = decimal.precision() - decimal.scale() - 1;
        return exponent >= -6 && exponent < 9
                ? decimal.toPlainString()
                : decimal.movePointLeft(exponent).toPlainString() + "e" + exponent;
    }

    /** For reading, not for reading back: a few significant digits, but never fewer than the whole part has. */
    public static String rounded(double value, int digits) {
        if (!Double.isFinite(value)) {
            return number(value);
        }
        BigDecimal exact = new BigDecimal(value);
        int whole = Math.abs(value) < 1e9 ? exact.precision() - exact.scale() : 0;
        return number(exact.round(new MathContext(Math.max(digits, whole))).doubleValue());
    }

    /** A Java string literal. */
    public static String literal(String text) {
        StringBuilder java = new StringBuilder("\"");
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            switch (c) {
                case '"', '\\' -> java.append('\\').append(c);
                case '\n' -> java.append("\\n");
                default -> {
                    // IJava takes a % after an = for one of its magics.
                    if (c < ' ' || c == 127 || c == '%') {
                        java.append(String.format(Locale.ROOT, "\\%03o", (int) c));
                    } else if (c > 127 && isHidden(text.codePointAt(i - (isSecondHalf(text, i) ? 1 : 0)))) {
                        java.append(String.format(Locale.ROOT, "\\u%04x", (int) c));
                    } else {
                        java.append(c);
                    }
                }
            }
        }
        return java.append('"').toString();
    }

    private static boolean isSecondHalf(String text, int i) {
        return i > 0 && Character.isSurrogatePair(text.charAt(i - 1), text.charAt(i));
    }

    /** Whether it steers what is around it instead of showing, or is half a character. */
    private static boolean isHidden(int letter) {
        return switch (Character.getType(letter)) {
            case Character.CONTROL,
                    Character.FORMAT,
                    Character.SURROGATE,
                    Character.LINE_SEPARATOR,
                    Character.PARAGRAPH_SEPARATOR -> true;
            default -> letter == 0xfffe || letter == 0xffff;
        };
    }

    /** With a space for each character that XML, a PNG's notes or a terminal cannot take. Line breaks stay. */
    public static String printable(String text) {
        return text.replaceAll("[\\p{Cc}\\p{Cs}\\uFFFE\\uFFFF&&[^\\n]]", " ");
    }

    /** The start of a value from a file, in quotation marks, for a sentence about it. */
    public static String excerpt(String value) {
        return '"' + printable(value.length() > 40 ? value.substring(0, 40) + "..." : value) + '"';
    }

    /** Text that stays text in HTML and SVG, in an attribute too. */
    public static String html(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replace("'", "&#39;");
    }

    /** A remark as it is shown beside a result. {@code verify} knows it by its brackets, and does not compare it. */
    public static String asRemark(String remark) {
        return "[Note: " + remark.replace('[', '(').replace(']', ')') + "]";
    }

    /** "1 step", "20,000 steps". */
    public static String count(long count, String noun) {
        return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
    }

    /** The fewest letters to add, drop, change or swap, to turn one text into the other. */
    public static int editDistance(String one, String two) {
        int[][] cost = new int[one.length() + 1][two.length() + 1];
        for (int i = 0; i <= one.length(); i++) {
            for (int j = 0; j <= two.length(); j++) {
                cost[i][j] = Math.max(i, j);
                if (i > 0 && j > 0) {
                    int changed = cost[i - 1][j - 1] + (one.charAt(i - 1) == two.charAt(j - 1) ? 0 : 1);
                    cost[i][j] = Math.min(changed, 1 + Math.min(cost[i - 1][j], cost[i][j - 1]));
                }
                if (i > 1
                        && j > 1
                        && one.charAt(i - 1) == two.charAt(j - 2)
                        && one.charAt(i - 2) == two.charAt(j - 1)) {
                    cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
                }
            }
        }
        return cost[one.length()][two.length()];
    }
}
