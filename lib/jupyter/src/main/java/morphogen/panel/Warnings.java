package morphogen.panel;

import java.util.Optional;
import java.util.stream.DoubleStream;
import morphogen.internal.Breakdown;
import morphogen.internal.Text;
import morphogen.space.Scale;
import morphogen.space.State;

/**
 * Tells when a panel's picture would mislead. Its colours are stretched over the values that are there, so values that
 * have blown up, and the rounding errors of a pattern that has died, both look like a pattern.
 */
final class Warnings {
    /** Values count as blown up at this many times those of the start. */
    private static final double HUGE = 1e9;

    /** A pattern counts as gone when the range of its values has shrunk to this share of the widest that it had. */
    private static final double FADED = 1e-6;

    private final double largestSane;
    private Optional<Scale> widest;
    private String blowUp = "";
    private boolean brokeDown;

    /** For a run from this start. */
    Warnings(State start) {
        widest = start.scale();
        largestSane = HUGE * Math.max(1, magnitude(start, widest));
    }

    private static double magnitude(State state, Optional<Scale> scale) {
        // The readings cover the chemicals that are not shown.
        return scale.stream()
                .flatMapToDouble(ends -> DoubleStream.concat(
                        DoubleStream.of(ends.min(), ends.max()),
                        state.readings().values().stream().mapToDouble(Double::doubleValue)))
                .filter(value -> !Double.isNaN(value))
                .map(Math::abs)
                .max()
                .orElse(0);
    }

    /** Another chemical is shown from now on. This is the start, showing that chemical. */
    void showOther(State start) {
        widest = start.scale();
    }

    /** Its advice is left out, because that is for a cell and not for a panel. */
    void note(Breakdown breakdown) {
        brokeDown = true;
        blowUp = String.valueOf(breakdown.getMessage()).replaceFirst("(?s)(?<=\\.) .*", "");
    }

    /** Whether the model cannot go on until the next Setup. */
    boolean hasBrokenDown() {
        return brokeDown;
    }

    /** What to say about a state, or "", and the scale on which to draw it. */
    record Finding(String sentences, Optional<Scale> scale) {}

    Finding examine(State state, boolean hasTimeStepDial) {
        Optional<Scale> scale = state.scale();
        double magnitude = magnitude(state, scale);
        if (blowUp.isEmpty() && magnitude > largestSane) {
            blowUp = "The values have grown to " + Text.rounded(magnitude, 1) + ".";
        }
        if (!blowUp.isEmpty()) {
            return new Finding(
                    blowUp + " The run has blown up, so do not trust this picture. Move the sliders back"
                            + (hasTimeStepDial ? " or lower dt" : "") + ", and then press Setup.",
                    scale);
        } else if (scale.isEmpty() || widest.isEmpty() || span(scale.get()) >= FADED * span(widest.get())) {
            widest = scale.filter(now -> widest.isEmpty() || span(now) > span(widest.get()))
                    .or(() -> widest);
            return new Finding("", scale);
        }
        Scale now = scale.get();
        boolean nothingLeft = Math.max(Math.abs(now.min()), Math.abs(now.max())) < FADED * span(widest.get());
        return new Finding(
                (nothingLeft ? now.label() + " has died out." : "The pattern has faded: all cells have the same value.")
                        + " To start again, change the sliders if you like, and press Setup.",
                Optional.of(now.covering(widest.get())));
    }

    private static double span(Scale scale) {
        return scale.max() - scale.min();
    }
}
