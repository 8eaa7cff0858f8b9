package morphogen.fire;

import static morphogen.fire.Territories.BOUNDARY;
import static morphogen.fire.Territories.GRASS;

/** What becomes of a grass cell in each fire that looks only at numbers. */
final class Rules {
    /** Where 81 parts of heat lie after two rounds in which each cell shares evenly with its eight neighbours. */
    private static final int[] HEAT = {1, 2, 3, 2, 1, 2, 4, 6, 4, 2, 3, 6, 9, 6, 3, 2, 4, 6, 4, 2, 1, 2, 3, 2, 1};

    private Rules() {}

    static int allAgree(int[] cells, int cell, int[] around) {
        int found = GRASS;
        for (int offset : around) {
            int number = cells[cell + offset];
            if (number > 0 && number != found) {
                if (found != GRASS) {
                    return BOUNDARY;
                }
                found = number;
            }
        }
        return found;
    }

    static int sumAndCount(int[] cells, int cell, int[] around) {
        long sum = 0;
        int count = 0;
        for (int offset : around) {
            if (cells[cell + offset] > 0) {
                sum += cells[cell + offset];
                count++;
            }
        }
        return count == 0 ? GRASS : sum % count == 0 ? (int) (sum / count) : BOUNDARY;
    }

    static Front.Rule diffusing(double threshold) {
        return (cells, cell, around) -> {
            int found = GRASS;
            // Each pass weighs the highest number below the last pass's. Away from a border, one pass is all.
            for (int most = Integer.MAX_VALUE; most > 0; ) {
                int number = 0;
                int parts = 0;
                boolean more = false;
                for (int k = 0; k < 25; k++) {
                    int there = cells[cell + around[k]];
                    if (there == number) {
                        parts += HEAT[k];
                    } else if (there > 0 && there <= most) {
                        more |= number > 0;
                        parts = there > number ? HEAT[k] : parts;
                        number = Math.max(number, there);
                    }
                }
                if (number > 0 && parts / 81.0 >= threshold) {
                    found = found == GRASS ? number : BOUNDARY;
                }
                most = more ? number - 1 : 0;
            }
            return found;
        };
    }
}
