package morphogen.space;

import java.awt.image.IndexColorModel;
import morphogen.internal.Mistake;
import morphogen.internal.Text;
import morphogen.internal.files.Disk;
import morphogen.internal.files.Exposure;
import morphogen.internal.files.Images;
import morphogen.internal.files.Matrix;
import morphogen.space.internal.Raw;

/** Reads cells and fields from text files, arrays and pictures, and writes the cells of a lattice. */
final class StateFiles {
    private StateFiles() {}

    static Cells cells(String name) {
        DataFile file = DataFile.read(name);
        Recipe recipe = Recipe.call("Cells.read", file);
        if (!Images.isPicture(file.bytes)) {
            Matrix matrix = file.matrix(v -> v == 0 || v == 1, "0 or 1");
            Grid grid = Grid.torus(matrix.width, matrix.height);
            return new Cells(grid, Cells.fill(grid, (x, y) -> matrix.values[y * matrix.width + x] == 1), recipe);
        }
        Images.Decoded picture = Images.decode(name, file.bytes);
        int size = cellSize(picture);
        Grid grid = Grid.torus(picture.width() / size, picture.height() / size);
        Cells.Rule pixels = onPixels(name, picture);
        return new Cells(
                grid, Cells.fill(grid, (x, y) -> pixels.isOn(x * size + size / 2, y * size + size / 2)), recipe);
    }

    /** The bright pixels, unless the picture is one of ours, whose colours may be the other way round. */
    private static Cells.Rule onPixels(String name, Images.Decoded picture) {
        IndexColorModel palette = picture.image().getColorModel() instanceof IndexColorModel colours ? colours : null;
        String on = picture.notes().getOrDefault(Picture.ON_COLOUR, "");
        if (on.matches("#\\p{XDigit}{6}")) {
            int rgb = Integer.parseInt(on.substring(1), 16);
            // Until an editor has been at it, index 1 is on, even where both colours are the same.
            return palette != null && palette.getMapSize() == 2 && (palette.getRGB(1) & 0xffffff) == rgb
                    ? (x, y) -> picture.index(x, y) == 1
                    : (x, y) -> (picture.colour(x, y) & 0xffffff) == rgb;
        }
        String description = picture.notes().getOrDefault("Description", "");
        if (palette != null && picture.notes().containsKey(Picture.CELL_SIZE)) {
            if (description.endsWith("with smooth edges")) {
                return (x, y) -> picture.index(x, y) >= Smoothing.LEVELS / 2;
            } else if (description.contains(" field, ") && green(palette, 0) > green(palette, 255)) {
                return (x, y) -> picture.index(x, y) >= 128;
            }
        }
        Exposure exposure = Exposure.of(picture);
        if (picture.isDeep() && (exposure.needsStretching() || exposure.missesMiddleGrey())) {
            Disk.remark(
                    name,
                    "its levels run from " + Text.rounded(exposure.low(), 3) + " to " + Text.rounded(exposure.high(), 3)
                            + ", and not from 0 to 1, so the cells above the middle of that range are on."
                            + " For a level of your own, use Field.read(file).above(level).");
            return (x, y) -> exposure.stretched(picture.fineBrightness(x, y)) >= 0.5;
        } else if (exposure.missesMiddleGrey()) {
            Disk.remark(
                    name,
                    "nearly all of it is " + (exposure.low() < 0.5 ? "darker" : "brighter")
                            + " than middle grey, so nearly all cells are alike."
                            + " For a level of your own, use Field.read(file).above(level).");
        }
        return (x, y) -> picture.brightness(x, y) >= 0.5;
    }

    private static int green(IndexColorModel palette, int index) {
        return palette.getGreen(Math.min(index, palette.getMapSize() - 1));
    }

    static Cells cells(String file, Lattice lattice) {
        DataFile source = DataFile.read(file);
        if (Images.isPicture(source.bytes)) {
            throw new Mistake("%s is a picture. Read it with Cells.read(file).on(lattice).", file);
        }
        double[] values = ListedCells.read(source, lattice.space, value -> value == 0 || value == 1, "0 or 1");
        return new Cells(lattice.space, cell -> values[cell] == 1, Recipe.call("Cells.read", source, lattice));
    }

    static Field field(String name) {
        DataFile file = DataFile.read(name);
        Recipe recipe = Recipe.call("Field.read", file);
        if (!Images.isPicture(file.bytes)) {
            Matrix matrix = file.matrix(v -> true, "a number");
            return Raw.field(Grid.torus(matrix.width, matrix.height), matrix.values, "value", recipe);
        }
        Images.Decoded picture = Images.decode(name, file.bytes);
        int size = cellSize(picture);
        Grid grid = Grid.torus(picture.width() / size, picture.height() / size);
        return Field.filled(grid, (x, y) -> picture.brightness(x * size + size / 2, y * size + size / 2), recipe);
    }

    /** More than 1 for a picture that we enlarged. */
    private static int cellSize(Images.Decoded picture) {
        String note = picture.notes().getOrDefault(Picture.CELL_SIZE, "");
        int size = note.matches("[1-9]\\d{0,4}") ? Integer.parseInt(note) : 1;
        return picture.width() % size == 0 && picture.height() % size == 0 ? size : 1;
    }
}
