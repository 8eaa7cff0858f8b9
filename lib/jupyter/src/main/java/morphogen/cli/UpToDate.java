package morphogen.cli;

import java.io.File;
import java.util.List;

/**
 * Tells both launchers, by its exit code, whether the jar is newer than all that goes into it. It runs before every
 * command, in the checkout's folder, and so loads as little as it can.
 */
public final class UpToDate {
    private static final List<String> SOURCES = List.of(
            "pom.xml",
            "README.md",
            "notebooks/README.md",
            "notebooks/GLOSSARY.md",
            "lib/README.md",
            "lib/docs",
            "lib/bench/README.md",
            "lib/core/pom.xml",
            "lib/core/src/main",
            "lib/core/src/vector",
            "lib/jupyter/pom.xml",
            "lib/jupyter/src/main",
            "lib/jupyter/src/licences");

    private UpToDate() {}

    public static void main(String[] arguments) {
        System.exit(holdsFor(new File(".")) ? 0 : 1);
    }

    static boolean holdsFor(File checkout) {
        long built = new File(checkout, "lib/jupyter/target/morphogen.jar").lastModified();
        for (String source : SOURCES) {
            if (changedAfter(built, new File(checkout, source))) {
                return false;
            }
        }
        for (File file : filesIn(new File(checkout, "notebooks"))) {
            if (file.getName().matches(Packing.LESSON) && file.lastModified() > built) {
                return false;
            }
        }
        return true;
    }

    /** A folder's own time changes when a file in it is deleted. */
    private static boolean changedAfter(long time, File source) {
        for (File inside : filesIn(source)) {
            if (changedAfter(time, inside)) {
                return true;
            }
        }
        return source.lastModified() > time;
    }

    private static File[] filesIn(File folder) {
        File[] files = folder.listFiles();
        return files == null ? new File[0] : files;
    }
}
