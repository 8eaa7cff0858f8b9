package morphogen.jupyter.internal.shell;

import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.InputStream;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.ByteBuffer;
import java.util.Collections;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.tools.JavaFileManager;
import javax.tools.StandardJavaFileManager;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassTooLargeException;
import org.objectweb.asm.MethodTooLargeException;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;

/** Loads the cells' classes, and keeps each as the compiler made it, with its source. */
public final class Classes extends URLClassLoader {
    private static final Pattern HOLDER = Pattern.compile("REPL[./]\\$JShell\\$[^$.]+");
    private static final int VERSION_AT = 4;

    final Uses uses = new Uses();
    final BrokenDeclarations broken = new BrokenDeclarations();
    private final Map<String, byte[]> compiled = new ConcurrentHashMap<>();
    private final Map<String, byte[]> rewritten = new ConcurrentHashMap<>();
    private final Map<String, String> sources = new ConcurrentHashMap<>();
    private volatile String path = System.getProperty("java.class.path");

    private volatile @Nullable JavaFileManager libraries;

    Classes() {
        super(new URL[0], Classes.class.getClassLoader());
    }

    /** Whether a binary or internal name is that of a class from a cell. */
    public static boolean isCells(String name) {
        return name.startsWith("REPL") && name.startsWith("$JShell$", "REPL.".length());
    }

    /** The class that JShell wrapped around a snippet, given that or a class in it. Any other name stays as it is. */
    public static String holder(String name) {
        Matcher holder = HOLDER.matcher(name);
        return holder.lookingAt() ? holder.group() : name;
    }

    /** Text without the names of JShell's wrappers. */
    public static String plain(String text) {
        return text.replaceAll(HOLDER.pattern() + "[.$]?", "");
    }

    static String name(ClassNode type) {
        return type.name.replace('/', '.');
    }

    /** The class files by binary name. */
    public Map<String, byte[]> files() {
        return Collections.unmodifiableMap(compiled);
    }

    /** The source of a {@link #holder}, as JShell gave it to the compiler. */
    public @Nullable String source(String holder) {
        return sources.get(holder);
    }

    void noteSource(String holder, String source) {
        sources.put(holder, source);
    }

    /**
     * ASM refuses class files from a JDK that is newer than ASM. The parts that we change are the same in them, so it
     * is told that they are from JDK 17.
     */
    public static ClassNode parse(byte[] file) {
        ByteBuffer older = ByteBuffer.wrap(file.clone());
        int version = older.getInt(VERSION_AT);
        ClassNode type = new ClassNode();
        new ClassReader(older.putInt(VERSION_AT, Opcodes.V17).array()).accept(type, 0);
        type.version = version;
        return type;
    }

    void declare(String name, byte[] file) {
        compiled.put(name, file);
        ClassNode type = parse(file);
        uses.add(type);
        try {
            rewritten.put(name, Rewriter.rewrite(this, type));
        } catch (MethodTooLargeException | ClassTooLargeException noRoomForChecks) {
            uses.pin(type.name);
        }
    }

    /** The class path, with what the cells have added. */
    String path() {
        return path;
    }

    /** JShell's file manager, which finds the JDK and the class path. A second one would take long to open them. */
    public JavaFileManager libraries() {
        return Objects.requireNonNull(libraries);
    }

    /** Takes JShell's file manager, and gives the one that it should use instead. */
    StandardJavaFileManager shareLibraries(StandardJavaFileManager files) {
        StandardJavaFileManager remembering = Listings.remembering(files);
        libraries = remembering;
        return remembering;
    }

    synchronized void add(String more) throws MalformedURLException {
        path += File.pathSeparator + more;
        for (String entry : more.split(File.pathSeparator, -1)) {
            addURL(new File(entry).toURI().toURL());
        }
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
        byte[] changed = rewritten.remove(name);
        byte[] file = changed == null ? compiled.get(name) : changed;
        return file == null ? super.findClass(name) : defineClass(name, file, 0, file.length);
    }

    @Override
    public @Nullable InputStream getResourceAsStream(String name) {
        byte[] file = compiled.get(name.replaceFirst("\\.class$", "").replace('/', '.'));
        return file == null ? super.getResourceAsStream(name) : new ByteArrayInputStream(file);
    }
}
