package morphogen.internal;

import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.DataBufferByte;
import java.awt.image.IndexColorModel;
import java.util.Arrays;

/**
 * Redraws an image in 256 colours, which takes a third of the bytes. It works on runs, not on single pixels. A run is
 * a stretch of one colour in a row, and a chart has long ones.
 */
public final class FewerColours {
    private static final int MOST = 256;

    /** The image's colours in the order in which they were met, and how many pixels have each. */
    private int[] colours = new int[1024];

    private int[] counts = new int[colours.length];
    private int known;

    /**
     * A hash table that finds a colour's place in those arrays. It holds the place plus 1, so that 0 marks an empty
     * slot. A HashMap would make an object for every colour.
     */
    private int[] table = new int[2 * colours.length];

    /** For each run in turn, its length and its colour's place. */
    private int[] runs = new int[4096];

    private int end;

    private FewerColours() {}

    public static BufferedImage of(BufferedImage image) {
        FewerColours found = new FewerColours();
        int[] row = new int[image.getWidth()];
        for (int y = 0; y < image.getHeight(); y++) {
            found.addRuns(Pixels.readRow(image, y, row));
        }
        int[] palette = found.palette();
        IndexColorModel model = new IndexColorModel(8, palette.length, palette, 0, false, -1, DataBuffer.TYPE_BYTE);
        BufferedImage result =
                new BufferedImage(image.getWidth(), image.getHeight(), BufferedImage.TYPE_BYTE_INDEXED, model);
        found.paint(palette, ((DataBufferByte) result.getRaster().getDataBuffer()).getData());
        return result;
    }

    private void addRuns(int[] row) {
        if (end + 2 * row.length > runs.length) {
            runs = Arrays.copyOf(runs, 2 * (end + row.length));
        }
        for (int x = 0; x < row.length; ) {
            int length = lengthOfRun(row, x);
            int place = placeOf(row[x] & 0xffffff);
            counts[place] += length;
            runs[end++] = length;
            runs[end++] = place;
            x += length;
        }
    }

    private static int lengthOfRun(int[] row, int start) {
        int x = start + 1;
        while (x < row.length && row[x] == row[start]) {
            x++;
        }
        return x - start;
    }

    private int placeOf(int colour) {
        if (known == colours.length) {
            grow();
        }
        int slot = slotOf(colour);
        if (table[slot] == 0) {
            colours[known++] = colour;
            table[slot] = known;
        }
        return table[slot] - 1;
    }

    /** The slot that holds a colour, or the empty one where it belongs. */
    private int slotOf(int colour) {
        int slot = (colour * 0x9e3779b9) >>> Integer.numberOfLeadingZeros(table.length - 1);
        while (table[slot] != 0 && colours[table[slot] - 1] != colour) {
            slot = (slot + 1) & (table.length - 1);
        }
        return slot;
    }

    private void grow() {
        colours = Arrays.copyOf(colours, 2 * known);
        counts = Arrays.copyOf(counts, 2 * known);
        table = new int[4 * known];
        for (int place = 0; place < known; place++) {
            table[slotOf(colours[place])] = place + 1;
        }
    }

    private int[] palette() {
        // Each long has minus the count in its high half, and the colour in its low half. So common colours sort first.
        long[] commonFirst = new long[known];
        Arrays.setAll(commonFirst, place -> ((long) -counts[place] << 32) | colours[place]);
        Arrays.sort(commonFirst);
        // A colour is left out if it is close to a chosen one. Each round widens "close", until the rest fit.
        for (int closest = 0; ; closest = 2 * closest + 2) {
            int[] chosen = new int[MOST + 1];
            int count = 0;
            for (int i = 0; i < known && count <= MOST; i++) {
                if (!anyWithin(closest, (int) commonFirst[i], chosen, count)) {
                    chosen[count++] = (int) commonFirst[i];
                }
            }
            if (count <= MOST) {
                return Arrays.copyOf(chosen, count);
            }
        }
    }

    private static boolean anyWithin(int limit, int colour, int[] others, int count) {
        for (int i = 0; i < count; i++) {
            if (distance(colour, others[i]) <= limit) {
                return true;
            }
        }
        return false;
    }

    private void paint(int[] palette, byte[] pixels) {
        int[] nearest = new int[known];
        Arrays.setAll(nearest, place -> nearest(palette, colours[place]));
        for (int run = 0, from = 0; run < end; from += runs[run], run += 2) {
            // The pixels start at 0, which stands for the commonest colour.
            if (nearest[runs[run + 1]] != 0) {
                Arrays.fill(pixels, from, from + runs[run], (byte) nearest[runs[run + 1]]);
            }
        }
    }

    private static int nearest(int[] palette, int colour) {
        int best = 0;
        int least = Integer.MAX_VALUE;
        for (int i = 0; i < palette.length && least > 0; i++) {
            int distance = distance(palette[i], colour);
            if (distance < least) {
                least = distance;
                best = i;
            }
        }
        return best;
    }

    private static int distance(int one, int other) {
        int red = (one >> 16) - (other >> 16);
        int green = ((one >> 8) & 255) - ((other >> 8) & 255);
        int blue = (one & 255) - (other & 255);
        return red * red + green * green + blue * blue;
    }
}
