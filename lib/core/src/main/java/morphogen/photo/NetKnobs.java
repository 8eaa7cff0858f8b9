package morphogen.photo;

import java.util.List;

/** The net. The photograph gives its cover and its direction, and the zoom its size, which leaves two knobs. */
record NetKnobs(Reading target) implements Knobs {
    /** Less stretch than this is what chance gives to any net. */
    private static final double LEAST_STRETCH = 1.12;

    @Override
    public List<Knob> knobs() {
        // The logarithm of one more than the rounds, and how far to correct the stretch.
        return List.of(new Knob(0, 4, 0.8), new Knob(0.7, 1.4, 0.15));
    }

    @Override
    public List<double[]> starts() {
        return List.of(new double[] {0, 1}, new double[] {1.4, 1}, new double[] {3, 1});
    }

    @Override
    public Design design(double[] turns) {
        // Stretching a net by a factor f gives its edges an alignment of about 0.75·log(f).
        double stretch = Knobs.inParts(StrictMath.exp(turns[1] * target.traits.alignment() / 0.75), 50);
        double degrees = Double.isNaN(target.traits.direction()) ? 0 : Math.rint(target.traits.direction());
        // Along x or y, a stretched coat has no seam.
        double square = 90 * Math.rint(degrees / 90);
        return new Net(
                size(),
                (int) Math.round(StrictMath.expm1(turns[0])),
                borders(),
                stretch < LEAST_STRETCH ? 1 : stretch,
                stretch < LEAST_STRETCH ? 0 : Math.abs(degrees - square) <= 6 ? square % 180 : degrees,
                target.darkMarks);
    }

    private double borders() {
        return Knobs.inParts(0.5 - Math.abs(target.traits.cover() - 0.5), 1000);
    }

    /** Plates that are large enough for borders about two cells wide, and small enough to be quick. */
    private double size() {
        return Math.rint(Math.max(20, Math.min(32, 4 / borders())));
    }

    @Override
    public int side() {
        return (int) (7 * size());
    }

    @Override
    public boolean setsSize() {
        return false;
    }
}
