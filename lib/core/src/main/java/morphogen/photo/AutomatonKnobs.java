package morphogen.photo;

import java.util.ArrayList;
import java.util.List;
import morphogen.automata.ActivatorInhibitor;
import morphogen.automata.Concentration;
import morphogen.automata.Fur;
import morphogen.space.Neighbourhood;

/** The three automata. Their first knobs are the logarithms of the size, of outer over inner, and of a stretch. */
final class AutomatonKnobs implements Knobs {
    /** The wavelength that is predicted for an inner radius of 1 and an outer one of 2. */
    private static final double UNIT_WAVELENGTH =
            Concentration.of(Neighbourhood.circle(3), Neighbourhood.circle(6)).predictedWavelength() / 3;

    private static final double TWICE = StrictMath.log(2);

    private final Match.Family family;
    private final Reading target;

    AutomatonKnobs(Match.Family family, Reading target) {
        this.family = family;
        this.target = target;
    }

    @Override
    public List<Knob> knobs() {
        List<Knob> knobs = new ArrayList<>(List.of(
                new Knob(-1, 0.7, 0.08),
                new Knob(0.3, 1.9, 0.25),
                isForStripes() ? new Knob(0, 1.8, 0.25) : new Knob(0, target.traits.hasRoundDots() ? 0 : 0.8, 0.1)));
        Knob balance = new Knob(-1.2, 2, 0.15);
        Knob density = new Knob(-6, 6, 0.6);
        knobs.addAll(
                switch (family) {
                    case CONCENTRATION -> List.of(new Knob(-0.4, 0.4, 0.03), new Knob(-40, 40, 4));
                    case FUR -> List.of(balance, density);
                    default -> List.of(balance, density, new Knob(-2, 2, 0.1));
                });
        return knobs;
    }

    private boolean isForStripes() {
        return target.traits.kind() == Traits.Kind.STRIPES;
    }

    @Override
    public List<double[]> starts() {
        double aligned = target.traits.alignment();
        double lean = 2 * target.traits.cover() - 1;
        double side = lean < 0 ? -1 : 1;
        List<double[]> starts = new ArrayList<>();
        for (double stretch : isForStripes()
                ? new double[] {0.7 * aligned, 1.3}
                : aligned < 0.3 ? new double[] {0} : new double[] {0.15 * aligned, 0.45 * aligned}) {
            for (double gap : new double[] {TWICE, 1.15}) {
                for (double push : new double[] {0.6, 1, 1.6}) {
                    double bias = push * lean;
                    starts.add(
                            switch (family) {
                                case CONCENTRATION -> new double[] {0, gap, stretch, 0.35 * bias, 0};
                                case FUR -> new double[] {0, gap, stretch, -1.3 * bias, -4 * Math.abs(bias)};
                                default -> new double[] {0, gap, stretch, 0.4, 3 * bias, 0.8 * bias};
                            });
                }
            }
        }
        if (family != Match.Family.CONCENTRATION) {
            // Round spots, each of which grows from a few cells and stops short of its neighbours.
            for (double density : new double[] {1.5, 2.5}) {
                starts.add(
                        family == Match.Family.FUR
                                ? new double[] {0, 1.1, 0, -0.6 * side, -density}
                                : new double[] {0, 1.1, 0, 0.5, density * side, 0.35 * side});
            }
        }
        if (family == Match.Family.ACTIVATOR_INHIBITOR) {
            // Round dots, on a ground that its bias only just keeps plain.
            starts.add(new double[] {0, 1.23, 0, 0.46, 3.9 * side, 0.6 * side});
            starts.add(new double[] {0, 1.23, 0, 0.7, 3.9 * side, 1.03 * side});
            // Plates that grow from a few cells, as a giraffe's do.
            starts.add(new double[] {-0.2, 1.8, 0, -0.6, -4.5 * side, 0.22 * side});
            starts.add(new double[] {-0.2, 1.4, 0, -0.5, -3.5 * side, 0.3 * side});
        }
        return starts;
    }

    @Override
    public Design design(double[] turns) {
        double apart = StrictMath.exp(turns[1]);
        // The wavelength goes nearly with the sum of the radii.
        double radius = StrictMath.exp(turns[0]) * target.wavelengthInCells() / UNIT_WAVELENGTH * 3 / (1 + apart);
        double stretch = StrictMath.exp(turns[2]);
        // For stripes, both ellipses may grow long, which combs out forks and loose ends.
        double along = Knobs.inParts(Math.max(1, radius * (isForStripes() ? stretch : Math.min(stretch, apart))), 20);
        double across = Knobs.inParts(Math.max(1, isForStripes() ? radius : radius / stretch), 20);
        double reach = Knobs.inParts(Math.max(across + 1, radius * apart), 20);
        double direction = Double.isNaN(target.traits.direction()) ? 0 : target.traits.direction();
        boolean upright = family != Match.Family.CONCENTRATION && Math.abs(direction - 90) < 45;
        Neighbourhood inner = along == across
                ? Neighbourhood.circle(along)
                : Neighbourhood.ellipse(upright ? across : along, upright ? along : across);
        Neighbourhood outer = along <= reach
                ? Neighbourhood.circle(reach)
                : Neighbourhood.ellipse(upright ? reach : along, upright ? along : reach);
        int steps = along > reach ? 30 : 20;
        List<Design.Choice> settings = new ArrayList<>(List.of(
                Design.Choice.size("inner radius x", inner.radiusX()),
                Design.Choice.size("inner radius y", inner.radiusY()),
                Design.Choice.size("outer radius", reach)));
        if (family == Match.Family.CONCENTRATION) {
            double bias = Knobs.inParts(turns[3], 1000);
            double angle = Math.rint(direction + turns[4]) + 0.0;
            settings.add(new Design.Choice("bias", bias, 0.1));
            settings.add(new Design.Choice("angle", angle, 25));
            Concentration model = Concentration.of(inner, outer).rotated(along == across ? 0 : angle);
            return isForStripes()
                    ? Stages.ofStripes(model, bias, steps, settings)
                    : Stages.ofAutomata(
                            0.5, List.of(model.withBias(Math.max(0, bias), Math.max(0, -bias))), steps, settings);
        }
        double ratio = ratio(inner, outer, StrictMath.exp(turns[3]));
        double density = Knobs.inParts(1 / (1 + StrictMath.exp(-turns[4])), 1000);
        settings.add(new Design.Choice("starting density", density, 0.15));
        if (family == Match.Family.FUR) {
            settings.add(Design.Choice.size("ratio", ratio));
            return Stages.ofAutomata(density, List.of(Fur.of(inner, outer, ratio)), steps, settings);
        }
        double h = Knobs.inParts(turns[5] * inner.size(), 10);
        settings.add(Design.Choice.size("J2", -ratio));
        settings.add(new Design.Choice("h", h, 0.2 * inner.size()));
        return Stages.ofAutomata(density, List.of(ActivatorInhibitor.of(inner, outer, 1, -ratio, h)), steps, settings);
    }

    /** The weight of a cell in the ring that makes the whole ring so many times as strong as the inner cells. */
    static double ratio(Neighbourhood inner, Neighbourhood outer, double balance) {
        return Knobs.rounded(balance * inner.size() / Math.max(1, outer.size() - inner.size()), 3);
    }

    @Override
    public int side() {
        return target.wavelengthInCells() < 9 ? 64 : target.wavelengthInCells() < 14 ? 80 : 108;
    }

    @Override
    public boolean setsSize() {
        return true;
    }
}
