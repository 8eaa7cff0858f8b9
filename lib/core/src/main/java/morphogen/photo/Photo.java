package morphogen.photo;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.util.Optional;
import java.util.function.IntBinaryOperator;
import morphogen.internal.Internal;
import morphogen.internal.Mistake;
import morphogen.internal.Require;
import morphogen.internal.Workers;
import morphogen.internal.files.Exposure;
import morphogen.internal.files.Images;
import morphogen.space.Cells;
import morphogen.space.DataFile;
import morphogen.space.Field;
import morphogen.space.Palette;
import morphogen.space.Picture;
import morphogen.space.Recipe;
import morphogen.space.State;
import morphogen.space.internal.Raw;
import org.jspecify.annotations.Nullable;

/**
 * A photograph of a coat. It shows between axes that count its pixels, so that a crop can be read off or dragged.
 *
 * <p>Its markings are those of the whole crop. Without a crop they are those of {@link #patch}.
 */
public final class Photo implements Recipe.Holder {
    private static final int SMALLEST = 16;

    private final BufferedImage image;
    private final boolean isCropped;
    private final String kind;
    private final Recipe recipe;

    /** Looked for when first asked for. */
    private @Nullable Reading reading;

    private boolean isRead;
    private boolean isFaint;

    private Photo(BufferedImage image, boolean isCropped, String kind, Recipe recipe) {
        if (Math.min(image.getWidth(), image.getHeight()) < SMALLEST) {
            throw new Mistake(
                    "The photograph would be %d × %d pixels, but a pattern needs at least %d each way.",
                    image.getWidth(), image.getHeight(), SMALLEST);
        }
        this.image = image;
        this.isCropped = isCropped;
        this.kind = kind;
        this.recipe = recipe;
    }

    /**
     * Reads a JPEG, PNG, WebP, TIFF, GIF or BMP, and turns it the way that the camera was held. A picture of more than
     * 8 bits that would look black or white, as from a microscope, has its range of levels stretched.
     */
    public static Photo read(String file) {
        DataFile source = DataFile.read(file);
        return new Photo(upright(source.picture()), false, "photograph", Recipe.call("Photo.read", source));
    }

    private static BufferedImage upright(Images.Decoded stored) {
        Require.memory("This photograph", 8L * stored.width() * stored.height());
        Exposure exposure = stored.isDeep() ? Exposure.of(stored) : null;
        if (exposure != null && exposure.needsStretching()) {
            return filled(stored, (x, y) -> {
                int rgb = 0;
                for (int channel = 0; channel < 3; channel++) {
                    rgb = (rgb << 8) | level(exposure.stretched(stored.channel(x, y, channel)));
                }
                return rgb;
            });
        }
        boolean grey = stored.image().getColorModel().getNumColorComponents() == 1;
        Images.Decoded quick =
                grey ? stored : new Images.Decoded(onWhite(stored.image()), stored.orientation(), stored.notes());
        if (!grey && stored.orientation() == 1) {
            return quick.image();
        }
        return filled(stored, grey ? (x, y) -> 0x010101 * level(quick.brightness(x, y)) : quick::colour);
    }

    private static int level(double share) {
        return (int) Math.round(255 * Math.max(0, Math.min(1, share)));
    }

    private static BufferedImage filled(Images.Decoded stored, IntBinaryOperator colour) {
        BufferedImage image = new BufferedImage(stored.width(), stored.height(), BufferedImage.TYPE_INT_RGB);
        int[] row = new int[image.getWidth()];
        for (int y = 0; y < image.getHeight(); y++) {
            Workers.checkInterrupt();
            for (int x = 0; x < row.length; x++) {
                row[x] = colour.applyAsInt(x, y);
            }
            image.getRaster().setDataElements(0, y, row.length, 1, row);
        }
        return image;
    }

    private static BufferedImage onWhite(BufferedImage image) {
        BufferedImage copy = new BufferedImage(image.getWidth(), image.getHeight(), BufferedImage.TYPE_INT_RGB);
        Graphics2D pen = copy.createGraphics();
        pen.drawImage(image, 0, 0, Color.WHITE, null);
        pen.dispose();
        return copy;
    }

    /** A stand-in for a photograph: a state's picture under an uneven light, with blur and grain from a seed. */
    public static Photo rendered(State coat, long seed) {
        return new Photo(
                Rendering.of(Require.given("coat", coat).picture().toImage(), seed),
                false,
                "rendered picture",
                Recipe.call("Photo.rendered", coat, seed));
    }

    /** The width in pixels. */
    public int width() {
        return image.getWidth();
    }

    /** The height in pixels. */
    public int height() {
        return image.getHeight();
    }

    /** A part of it, in pixels from the top left corner. Choose one that is all coat, and four or more marks across. */
    public Photo cropped(int left, int top, int width, int height) {
        Region region = new Region(left, top, Require.atLeast("width", width, 1), Require.atLeast("height", height, 1));
        if (left < 0 || top < 0 || width > width() - left || height > height() - top) {
            throw new Mistake(
                    "The crop reaches from (%d, %d) to (%d, %d), but the %s is %d × %d pixels."
                            + " The four numbers are left, top, width and height.",
                    left, top, (long) left + width, (long) top + height, kind, width(), height());
        }
        return new Photo(region.cut(image), true, kind, recipe.then("cropped", left, top, width, height));
    }

    /** With so many pixels, 1 or more, to each new one along a side. Its markings are then so many times finer. */
    public Photo shrunk(double factor) {
        return new Photo(
                Channel.shrunk(image, Require.atLeast("factor", factor, 1)),
                isCropped,
                kind,
                recipe.then("shrunk", factor));
    }

    /** The most regularly patterned part, cropped. A photograph that has been cropped is its own patch. */
    public Photo patch() {
        if (isCropped) {
            return this;
        }
        Reading found = reading();
        Region region = found.region;
        Photo patch = cropped(region.left(), region.top(), region.width(), region.height());
        patch.remember(found);
        return patch;
    }

    private synchronized void remember(@Nullable Reading found) {
        reading = found;
        isRead = true;
    }

    private synchronized Optional<Reading> found() {
        if (!isRead) {
            Optional<Reading> clear = isCropped ? Reading.of(image, Region.whole(image)) : PatchFinder.find(image);
            isFaint = isCropped && clear.isEmpty();
            remember((isFaint ? Reading.ofFaintMarks(image) : clear).orElse(null));
        }
        return Optional.ofNullable(reading);
    }

    Reading reading() {
        return found().orElseThrow(() -> new Mistake("%s", noPattern()));
    }

    /** Whether its marks were found only because a crop asks for a try. */
    synchronized boolean isFaint() {
        return hasPattern() && isFaint;
    }

    private String noPattern() {
        return "There is no regular pattern in this " + (isCropped ? "crop" : kind)
                + ": no marks repeat clearly in it. If you can see some, crop to a part that is all coat and four or"
                + " more marks across, with cropped(left, top, width, height).";
    }

    /** Whether marks repeat in it: clear ones, or in a crop also faint ones. If not, it has no cells, palette or match. */
    public boolean hasPattern() {
        return found().isPresent();
    }

    /** The markings, without the lighting and the fur's grain: a cell for each pixel, between walls. Bright is on. */
    public Cells cells() {
        Region region = reading().region;
        return Raw.madeBy(reading().markings.cells(region.width(), region.height()), recipe.then("cells"));
    }

    /** The coat's two colours: the darker for off, and the brighter for on. */
    public Palette palette() {
        return reading().markings.palette;
    }

    /**
     * The way that the stripes run at each place of the patch, in degrees from 0 to 180. Like {@link #spacings}, it may have
     * fewer cells than the patch has pixels.
     */
    public Field directions() {
        return Raw.madeBy(StripeMaps.of(reading()).directions(), recipe.then("directions"));
    }

    /** The distance from one stripe to the next at each place of the patch, in pixels. */
    public Field spacings() {
        return Raw.madeBy(StripeMaps.of(reading()).spacings(), recipe.then("spacings"));
    }

    BufferedImage pixels() {
        return image;
    }

    /** Between axes, with a frame around the patch if it has not been cropped. */
    public Picture picture() {
        Optional<Region> patch = found().filter(pattern -> !isCropped).map(pattern -> pattern.region);
        return new PhotoPage(image).picture(patch, toString(), recipe.then("picture"));
    }

    /** The page on which a crop can be dragged, given the element that shows its picture. */
    @Internal
    public String html(String imageElement) {
        return new PhotoPage(image).html(imageElement, toString());
    }

    @Override
    public Recipe recipe() {
        return recipe;
    }

    /** Its size, and where its pattern is. */
    @Override
    public String toString() {
        String size = "A " + kind + " of " + width() + " × " + height() + " pixels.";
        if (!hasPattern()) {
            return size + " " + noPattern();
        }
        return isCropped
                ? size + (isFaint() ? " Its marks are faint or uneven, so what is found in it is unsure." : "")
                : size + " Its most regular patch is " + reading().region.code() + ".";
    }
}
