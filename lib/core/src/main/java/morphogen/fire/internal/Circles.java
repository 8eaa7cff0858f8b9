package morphogen.fire.internal;

import java.util.List;
import morphogen.fire.internal.RoundFront.Match;

/** The circles that grow around a round fire's matches, and drift with the wind. */
final class Circles {
    final Match[] matches;

    /** The fire moves at most one cell in a tick. In a wind it can move two in a step, which then has two ticks. */
    final int ticksPerStep;

    private final double windX;
    private final double windY;
    private final double calm;
    private final boolean windless;

    Circles(List<Match> matches, double windX, double windY) {
        this.matches = matches.toArray(Match[]::new);
        this.windX = windX;
        this.windY = windY;
        calm = 1 - (windX * windX + windY * windY);
        windless = windX == 0 && windY == 0;
        ticksPerStep = calm < 1 ? 2 : 1;
    }

    /**
     * The step at which the circle of a match reaches an offset from the match's cell. After t steps the circle has
     * the radius t, and its centre has drifted t times the wind. This is that equation, solved for t.
     */
    double arrival(int index, int dx, int dy) {
        Match match = matches[index];
        double x = dx - match.x();
        double y = dy - match.y();
        if (windless) {
            return match.litAt() + Math.sqrt(x * x + y * y);
        }
        double downwind = x * windX + y * windY;
        return match.litAt() + (Math.sqrt(downwind * downwind + calm * (x * x + y * y)) - downwind) / calm;
    }
}
