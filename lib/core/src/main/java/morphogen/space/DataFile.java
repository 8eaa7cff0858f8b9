package morphogen.space;

import java.util.function.DoublePredicate;
import morphogen.internal.Fingerprint;
import morphogen.internal.Internal;
import morphogen.internal.Mistake;
import morphogen.internal.Require;
import morphogen.internal.files.Disk;
import morphogen.internal.files.Images;
import morphogen.internal.files.Matrix;
import morphogen.internal.files.Sheet;

/** A file that a result was made from. A recipe names it with its checksum, so that a change to it is noticed. */
public final class DataFile implements Recipe.Holder {
    final String name;
    final byte[] bytes;

    private DataFile(String name) {
        this.name = name;
        bytes = Disk.read(Disk.path(name));
    }

    /**
     * The file's name, if the file is still the one that a recipe read. The checksum is the first 16 digits of its
     * SHA-256.
     */
    public static String unchanged(String file, String checksum) {
        String now = Fingerprint.of(read(file).bytes);
        if (!now.equalsIgnoreCase(Require.given("checksum", checksum))) {
            throw new Mistake(
                    "%s has changed since this recipe read it: its checksum was %s, and is now %s."
                            + " Get the old file back, or use the new one by giving its name without DataFile.unchanged.",
                    file, checksum, now);
        }
        return file;
    }

    @Internal
    public static DataFile read(String file) {
        return new DataFile(file);
    }

    /** As pixels. */
    @Internal
    public Images.Decoded picture() {
        return Images.decode(name, bytes);
    }

    /** As rows of values. */
    @Internal
    public Sheet sheet() {
        return Sheet.of(name, bytes);
    }

    /** As a grid of numbers that pass a test; {@code expected} finishes the sentence "it must be ...". */
    @Internal
    public Matrix matrix(DoublePredicate allowed, String expected) {
        return Matrix.read(name, bytes, allowed, expected);
    }

    /** The same for a stack of such grids. */
    @Internal
    public Matrix slices(DoublePredicate allowed, String expected) {
        return Matrix.readSlices(name, bytes, allowed, expected);
    }

    @Override
    @Internal
    public Recipe recipe() {
        return Recipe.call("DataFile.unchanged", name, Fingerprint.of(bytes));
    }
}
