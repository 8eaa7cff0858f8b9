package morphogen.jupyter.internal.shell;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.zip.ZipFile;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;

/**
 * The classes in a jar, by package. The compiler's own way to find them is to open the jar as a file system and to
 * visit every folder, which is slow in a new JVM. This reads only the jar's table of contents.
 */
final class JarListing {
    private static final String ENDING = JavaFileObject.Kind.CLASS.extension;

    final Path file;

    /** It stays open, because the compiler reads a class only when a cell first needs it. */
    private final JarFile jar;

    private final Map<String, List<JarEntry>> entriesByFolder = new HashMap<>();

    JarListing(Path file) throws IOException {
        this.file = file;
        jar = new JarFile(file.toFile(), false, ZipFile.OPEN_READ, Runtime.version());
        jar.versionedStream().filter(entry -> entry.getName().endsWith(ENDING)).forEach(entry -> {
            String folder =
                    entry.getName().substring(0, Math.max(0, entry.getName().lastIndexOf('/')));
            entriesByFolder.computeIfAbsent(folder, unused -> new ArrayList<>()).add(entry);
        });
    }

    /** The classes of a package such as "morphogen.space". */
    List<JavaFileObject> classesIn(String packageName) {
        return entriesByFolder.getOrDefault(packageName.replace('.', '/'), List.of()).stream()
                .<JavaFileObject>map(ClassFile::new)
                .toList();
    }

    /** A class, as the compiler reads it. */
    final class ClassFile extends SimpleJavaFileObject {
        private final JarEntry entry;

        private ClassFile(JarEntry entry) {
            super(URI.create("jar:///" + entry.getName()), Kind.CLASS);
            this.entry = entry;
        }

        String binaryName() {
            String name = entry.getName();
            return name.substring(0, name.length() - ENDING.length()).replace('/', '.');
        }

        @Override
        public InputStream openInputStream() throws IOException {
            return jar.getInputStream(entry);
        }
    }
}
