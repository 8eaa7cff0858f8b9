package morphogen.bench;

import java.awt.geom.Point2D;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import morphogen.space.Cells;
import morphogen.space.Grid;

/** Seeded nets and fans of stripes, drawn from formulas. No model of ours has a part in them. On is bright. */
final class DrawnCoats {
    static final Grid GRID = Grid.walled(320, 320);

    private DrawnCoats() {}

    /**
     * Plates around points that were thrown at random and kept if they had some room. The plates' size, their regularity and
     * the borders' width and colour vary. Every third net is stretched, and all borders wobble a little.
     */
    static Cells net(int seed) {
        Random dice = new Random(2_000_003L * seed);
        double size = dice.nextDouble(22, 48);
        double room = dice.nextDouble(0.3, 0.78) * size;
        double width = Math.max(2.2, dice.nextDouble(0.06, 0.19) * size);
        double stretch = Math.sqrt(seed % 3 == 0 ? dice.nextDouble(1.3, 1.9) : 1);
        double turn = dice.nextDouble(Math.PI);
        boolean brightBorders = dice.nextBoolean();
        List<Point2D> points = new ArrayList<>();
        while (points.size() < 800 * 800 / (size * size)) {
            Point2D point = new Point2D.Double(dice.nextDouble(-400, 400), dice.nextDouble(-400, 400));
            if (points.stream().allMatch(other -> other.distance(point) > room)) {
                points.add(point);
            }
        }
        double cos = StrictMath.cos(turn);
        double sin = StrictMath.sin(turn);
        return Cells.of(GRID, (x, y) -> {
            double across = x - 160 + 0.03 * size * StrictMath.sin(7 * y / size);
            double down = y - 160 + 0.03 * size * StrictMath.sin(8 * x / size);
            Point2D place =
                    new Point2D.Double((across * cos + down * sin) / stretch, (down * cos - across * sin) * stretch);
            Point2D nearest = Collections.min(points, Comparator.comparingDouble(place::distanceSq));
            return brightBorders
                    == points.stream()
                            .anyMatch(other -> other.distanceSq(nearest) > 0
                                    && place.distanceSq(other) - place.distanceSq(nearest)
                                            < width * other.distance(nearest));
        });
    }

    /** Stripes that spread from a point outside the picture, and so widen. With a twist they curve as well. */
    record Fan(double centreX, double centreY, double rays, double twist, double level) {
        static Fan of(int seed) {
            Random dice = new Random(3_000_017L * seed);
            double away = dice.nextDouble(280, 480);
            double side = dice.nextDouble(2 * Math.PI);
            double twist = seed % 2 == 0 ? dice.nextDouble(-0.8, 0.8) : 0;
            return new Fan(
                    160 + away * StrictMath.cos(side),
                    160 + away * StrictMath.sin(side),
                    Math.rint(2 * Math.PI * away / dice.nextDouble(14, 28)),
                    twist,
                    dice.nextDouble(-0.4, 0.4));
        }

        private double phase(double x, double y) {
            return rays
                    * (StrictMath.atan2(y - centreY, x - centreX)
                            + twist * StrictMath.log(StrictMath.hypot(x - centreX, y - centreY)));
        }

        Cells cells() {
            return Cells.of(GRID, (x, y) -> StrictMath.sin(phase(x, y)) > level);
        }

        /** In degrees counter-clockwise on screen. */
        double direction(double x, double y) {
            return -Math.toDegrees(StrictMath.atan2(y - centreY, x - centreX) - StrictMath.atan(twist));
        }
    }
}
