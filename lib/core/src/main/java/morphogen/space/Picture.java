package morphogen.space;

import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.awt.image.WritableRaster;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import morphogen.internal.Fingerprint;
import morphogen.internal.Internal;
import morphogen.internal.Mistake;
import morphogen.internal.Pixels;
import morphogen.internal.Require;
import morphogen.internal.Text;
import morphogen.internal.files.Credits;
import morphogen.internal.files.Disk;
import morphogen.internal.files.Images;
import morphogen.internal.files.Png;
import morphogen.internal.files.SavedFiles;
import org.jspecify.annotations.Nullable;

/** Pixels, with a description for those who cannot see them and the recipe that made them. */
public final class Picture implements Recipe.Holder {
    /** Keywords of the notes in a PNG. */
    static final String CELL_SIZE = "Morphogen cell size";

    private static final String DATA = "Morphogen data";
    private static final String CONTENTS = "Morphogen contents";
    static final String ON_COLOUR = "Morphogen on colour";

    private final BufferedImage image;
    private final String description;
    private final Recipe recipe;
    private final Map<String, String> notes;

    /** The side of a cell in pixels; 0 for a drawing. */
    private final int cellSize;

    /** The pixels that stand for one of a plain picture of cells: more than 1 where they show finer shapes. */
    private final int grain;

    /** What the colours stand for, if they were given a scale. */
    private final @Nullable Scale scale;

    private Picture(
            BufferedImage image,
            int cellSize,
            int grain,
            String description,
            Recipe recipe,
            Map<String, String> notes,
            @Nullable Scale scale) {
        this.scale = scale;
        this.image = image;
        this.cellSize = cellSize;
        this.grain = grain;
        this.description = description;
        this.recipe = recipe;
        this.notes = notes;
    }

    /** One pixel per cell, shown enlarged with sharp edges. Takes the image over. */
    @Internal
    public static Picture ofCells(BufferedImage image, String description, Recipe recipe) {
        return new Picture(image, 1, 1, description, recipe, Map.of(), null);
    }

    /** One pixel per cell, each an index into at most 256 colours given as 0xRRGGBB. */
    @Internal
    public static Picture ofCells(Grid grid, byte[] indices, int[] colours, String description, Recipe recipe) {
        return ofCells(image(grid, indices, indexed(colours)), description, recipe);
    }

    /** Lines, text or shading, drawn with two pixels for each one on the page. Takes the image over. */
    @Internal
    public static Picture ofDrawing(BufferedImage image, String description, Recipe recipe) {
        return new Picture(image, 0, 1, description, recipe, Map.of(), null);
    }

    static IndexColorModel indexed(int[] colours) {
        return new IndexColorModel(
                colours.length <= 2 ? 1 : 8, colours.length, colours, 0, false, -1, DataBuffer.TYPE_BYTE);
    }

    static BufferedImage image(Grid grid, byte[] indices, IndexColorModel colours) {
        Require.memory("A picture of " + grid, (long) grid.size() * colours.getPixelSize() / 8);
        WritableRaster raster = colours.createCompatibleWritableRaster(grid.width(), grid.height());
        raster.setDataElements(0, 0, grid.width(), grid.height(), indices);
        return new BufferedImage(colours, raster, false, null);
    }

    /** These pixels as a picture with so many of them along the side of a cell. */
    Picture withGrain(int pixelsPerCell) {
        return new Picture(image, pixelsPerCell, pixelsPerCell, description, recipe, notes, scale);
    }

    /** The pixels of a picture that is so many times wider and taller than another, if there is room for them. */
    static Grid room(String how, int width, int height, int across, int down, int bitsPerPixel) {
        double pixels = (double) width * across * height * down;
        if (pixels > Images.MOST_PIXELS) {
            throw new Mistake(
                    "%s, the picture would have %,.0f pixels and need %,.0f MB of memory, but the limit is %,d pixels.",
                    how, pixels, pixels * bitsPerPixel / 8 / (1 << 20), Images.MOST_PIXELS);
        }
        Require.memory(how + ", the picture", (long) (pixels * bitsPerPixel / 8));
        return Grid.torus(width * across, height * down);
    }

    Picture noting(String keyword, String text) {
        Map<String, String> more = new HashMap<>(notes);
        more.put(keyword, text);
        return new Picture(image, cellSize, grain, description, recipe, more, scale);
    }

    /** The same picture, knowing what its colours stand for, so that a plate or a gallery can draw its colour bar. */
    @Internal
    public Picture withScale(@Nullable Scale newScale) {
        return new Picture(image, cellSize, grain, description, recipe, notes, newScale);
    }

    /** What its colours stand for, if it was drawn on a scale that was asked for. */
    @Internal
    public Optional<Scale> scale() {
        return Optional.ofNullable(scale);
    }

    /** Names the data behind a drawing, whose pixels also depend on how fonts are drawn. */
    @Internal
    public Picture showing(String data) {
        return noting(DATA, data);
    }

    /** Names all that it stands for, also what is too fine to show. */
    @Internal
    public Picture standingFor(String contents) {
        return noting(CONTENTS, contents);
    }

    /** A fingerprint that changes when what the picture stands for does. */
    @Internal
    public String contents() {
        return notes.containsKey(CONTENTS) ? notes.get(CONTENTS) : data();
    }

    /** A fingerprint of what the picture shows, which notebooks from version 0.1.0 hold. */
    @Internal
    public String data() {
        if (notes.containsKey(DATA)) {
            return notes.get(DATA);
        }
        Fingerprint fingerprint = new Fingerprint().add(width() + "x" + height());
        int[] row = new int[width()];
        for (int y = 0; y < height(); y++) {
            fingerprint.add(Pixels.readRow(image, y, row));
        }
        return fingerprint.toString();
    }

    /** The recipe that a PNG, SVG or PDF of ours holds, as text. It is never run: read it, then paste it into a cell. */
    public static String recipeOf(String file) {
        return Credits.read(file).cell();
    }

    /** The same pixels as the picture of something else. */
    @Internal
    public Picture as(String newDescription, Recipe newRecipe) {
        return new Picture(image, cellSize, grain, newDescription, newRecipe, notes, scale);
    }

    /** The width in pixels. */
    public int width() {
        return image.getWidth();
    }

    /** The height in pixels. */
    public int height() {
        return image.getHeight();
    }

    /** What the picture shows, in words. */
    public String description() {
        return description;
    }

    @Override
    public Recipe recipe() {
        return recipe;
    }

    /** A copy of the pixels, to draw on. */
    public BufferedImage toImage() {
        return Pixels.inFullColour(image);
    }

    /** The pixels themselves, which must not be changed. */
    @Internal
    public BufferedImage pixels() {
        return image;
    }

    /** The side of a cell in pixels, or 0 for a drawing. */
    @Internal
    public int cellSize() {
        return cellSize;
    }

    /** How many pixels take the room on a page that one pixel of a plain picture of cells would. */
    @Internal
    public int grain() {
        return grain;
    }

    /** Copies side by side. A pattern that grew on a torus shows no seam. */
    public Picture tiled(int across, int down) {
        String how = "Tiled " + Require.atLeast("across", across, 1) + " × " + Require.atLeast("down", down, 1);
        Grid all =
                room(how, width(), height(), across, down, image.getColorModel().getPixelSize());
        BufferedImage result = Pixels.picked(image, all.width(), all.height(), x -> x % width(), y -> y % height());
        return new Picture(
                result, cellSize, grain, how + ": " + description, recipe.then("tiled", across, down), notes, scale);
    }

    /** Each pixel as a square of this many on a side. */
    public Picture enlarged(int times) {
        Require.atLeast("times", times, 1);
        room(
                "Enlarged " + times + " times",
                width(),
                height(),
                times,
                times,
                image.getColorModel().getPixelSize());
        BufferedImage result = Pixels.sampled(image, width() * times, height() * times);
        return new Picture(result, cellSize * times, grain, description, recipe.then("enlarged", times), notes, scale);
    }

    /** Saves a PNG that holds the recipe and the library's version. */
    public void save(String file) {
        Disk.format(file, "png");
        Disk.write(Disk.path(file), out -> out.write(png()));
        SavedFiles.note(Disk.path(file), this::contents);
    }

    /** The bytes of the file that {@link #save} writes. */
    @Internal
    public byte[] png() {
        // Drawings and enlarged cells have large areas of one colour. With one pixel for each cell, few pictures do.
        return cellSize == 1 ? Png.encode(image, allNotes()) : Png.encodeFlat(image, allNotes());
    }

    private Map<String, String> allNotes() {
        Map<String, String> all = new HashMap<>(notes);
        all.putAll(Credits.of(description, recipe.toString()).notes());
        if (cellSize > 0) {
            all.put(CELL_SIZE, Text.number(cellSize));
        }
        return all;
    }

    @Override
    public String toString() {
        return description;
    }
}
