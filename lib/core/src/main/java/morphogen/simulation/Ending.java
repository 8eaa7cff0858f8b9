package morphogen.simulation;

import morphogen.internal.Text;

/**
 * How a run ended.
 *
 * @param step the first step whose state came back later; for a pattern that was still changing, the last step
 * @param period the steps until it came back: 1 for a fixed point, more for a cycle, 0 if it never did
 */
public record Ending(int step, int period) {
    /** Whether the pattern stopped changing. */
    public boolean isFixedPoint() {
        return period == 1;
    }

    /** Whether the pattern repeats after two or more steps. */
    public boolean isCycle() {
        return period > 1;
    }

    @Override
    public String toString() {
        return switch (period) {
            case 0 -> "no repeat in " + Text.count(step, "step");
            case 1 -> "a fixed point from step " + step;
            default -> "a cycle of " + period + " steps from step " + step;
        };
    }
}
