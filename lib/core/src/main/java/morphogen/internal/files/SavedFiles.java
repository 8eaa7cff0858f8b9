package morphogen.internal.files;

import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;

/** Lists the files that a cell saves, each with a fingerprint of what it holds, so that {@code verify} can compare them. */
public final class SavedFiles {
    /** A cell that saves more files has only so many compared. */
    private static final int MOST = 1000;

    private static final Map<String, String> SAVED = new TreeMap<>();
    private static volatile boolean wanted;

    private SavedFiles() {}

    /** Outside a kernel nobody asks for the list, so no fingerprints are worked out until this is called. */
    public static void startListing() {
        wanted = true;
    }

    /**
     * Notes a saved file. A figure or a mesh is noted again after {@link Disk} has written it, by the data behind
     * it, because its bytes also depend on the library's version and on how the machine draws text.
     */
    public static void note(Path file, Supplier<String> fingerprint) {
        if (wanted) {
            String name = file.normalize().toString().replace(java.io.File.separatorChar, '/');
            String contents = fingerprint.get();
            synchronized (SAVED) {
                if (SAVED.size() < MOST || SAVED.containsKey(name)) {
                    SAVED.put(name, contents);
                }
            }
        }
    }

    /** The fingerprints of the files that were saved since the last call, by name. */
    public static Map<String, String> take() {
        synchronized (SAVED) {
            Map<String, String> taken = new TreeMap<>(SAVED);
            SAVED.clear();
            return taken;
        }
    }
}
