package morphogen.view.internal;

import java.awt.image.BufferedImage;
import java.awt.image.IndexColorModel;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import morphogen.internal.FewerColours;
import morphogen.internal.Pixels;
import morphogen.internal.Text;
import morphogen.internal.files.Png;
import morphogen.simulation.Model;
import morphogen.space.Picture;
import morphogen.space.Scale;
import morphogen.space.State;

/** One of many quick pictures: a pixel per cell, which the browser enlarges. Its width is in the page's pixels. */
public record Frame(String label, String png, int width, Optional<Scale> scale) {
    private static final int LARGEST = 512;

    public static Frame of(String label, State state, Optional<Scale> scale) {
        if (Profile.suits(state)) {
            return of(label, Profile.of(state).sketch(state.toString(), state.recipe()), Optional.empty(), 1);
        }
        return of(label, scale.map(state::picture).orElseGet(state::picture), scale, 1);
    }

    /** As large on the page, with pixels so many times as wide. */
    public static Frame of(String label, Picture picture, Optional<Scale> scale, int coarseness) {
        int largest = picture.cellSize() == 0 ? 2 * LARGEST : LARGEST;
        int longer = Math.max(picture.width(), picture.height());
        // Every so many cells are enough for a moving picture, and cost next to nothing.
        var image = thinned(picture.pixels(), (longer + largest - 1) / largest);
        int width = picture.cellSize() == 0
                ? image.getWidth() / Theme.SHARPNESS
                : image.getWidth() * Figure.zoom(image.getWidth(), image.getHeight());
        BufferedImage sent = thinned(image, coarseness);
        sent = sent.getColorModel() instanceof IndexColorModel ? sent : FewerColours.of(sent);
        // Cells with no colour bar, such as territories, lie in areas of one colour.
        boolean isFlat = scale.isEmpty() && picture.cellSize() > 0;
        byte[] png = isFlat ? Png.encodeFlat(sent, Map.of()) : Png.encode(sent, Map.of());
        return new Frame(label, Figure.base64(png), width, scale);
    }

    private static BufferedImage thinned(BufferedImage image, int every) {
        return every == 1
                ? image
                : Pixels.picked(
                        image,
                        (image.getWidth() + every - 1) / every,
                        (image.getHeight() + every - 1) / every,
                        x -> x * every,
                        y -> y * every);
    }

    /** "step 40", and the time if a step is not one unit of it. */
    public static String label(Model<?> model, long step) {
        String steps = String.format(Locale.ROOT, "step %,d", step);
        return model.timeStep() == 1 ? steps : steps + ", time " + Text.rounded((double) step * model.timeStep(), 5);
    }

    /** The picture with its colour bar and, below them, its label. */
    public String html(String description) {
        return "<div style=\"display:flex;gap:10px\"><img src=\"data:image/png;base64," + png + "\" width=\"" + width
                + "\" alt=\"" + Text.html(description)
                + "\" style=\"image-rendering:pixelated;min-width:0;height:auto;margin:0;outline:1px solid #888\">"
                + scale.map(ColourBar::html).orElse("") + "</div>"
                + "<div class=\"morphogen-label\" style=\"font-variant-numeric:tabular-nums;margin-top:4px\">"
                + Text.html(label) + "</div>";
    }
}
