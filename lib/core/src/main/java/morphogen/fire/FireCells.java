package morphogen.fire;

import static morphogen.fire.Territories.BOUNDARY;
import static morphogen.fire.Territories.GRASS;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import morphogen.internal.Mistake;
import morphogen.space.internal.IntGrid;

/** What the numbers in a fire's cells stand for, in a plane or a volume. */
final class FireCells {
    /** Grass, a boundary, and the territories' colours: light enough for dark lines, and varied in lightness. */
    static final int[] COLOURS = {
        0x1f4d2e, 0xffffff, 0xe69f00, 0x56b4e9, 0xcc79a7, 0xecd75a, 0xd9702e, 0x8d8fd6, 0xc2a27c, 0x3f8fc5, 0xf2b5a0,
        0x7fcdbb, 0xa9773f, 0xb9cfee, 0xa9a9a9, 0xb8536f, 0xf5c27a, 0x6d74b8, 0xb5a636, 0xe3b5d8, 0x3e9fa3, 0xee8866,
        0x8a6fa8, 0xd8d0a5, 0x6f8796, 0xc4524a, 0x99ddff, 0xbb8a1e, 0xb69ae0, 0x94756a, 0xf090ae, 0x5a8fee, 0xbbcc6a
    };

    /** What a cell in a file may hold. */
    static final String NUMBERS = "0 for grass, -1 for a boundary, or a territory's whole number";

    private FireCells() {}

    static boolean isNumber(double value) {
        return value >= Territories.BOUNDARY && value == (int) value;
    }

    static byte colour(int number) {
        return (byte) (number <= 0 ? -number : 2 + (number - 1) % (COLOURS.length - 2));
    }

    /** The number for one more match. */
    static int unused(IntGrid cells) {
        int highest = cells.highest();
        if (highest == Integer.MAX_VALUE) {
            throw new Mistake(
                    "There is a territory %d, so no number is left for a match. Use smaller numbers.", highest);
        }
        return highest + 1;
    }

    static Map<String, Double> readings(IntGrid cells) {
        double grass = cells.count(GRASS);
        double boundary = cells.count(BOUNDARY);
        Map<String, Double> readings = new LinkedHashMap<>();
        readings.put("grass", grass / cells.grid.size());
        readings.put("burnt", (cells.grid.size() - grass - boundary) / cells.grid.size());
        readings.put("boundary", boundary / cells.grid.size());
        return readings;
    }

    static String summary(IntGrid cells) {
        return String.format(
                Locale.ROOT,
                "%.1f%% grass, %.1f%% boundary, the rest in territories",
                100.0 * cells.count(GRASS) / cells.grid.size(),
                100.0 * cells.count(BOUNDARY) / cells.grid.size());
    }
}
