package morphogen.internal.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import morphogen.internal.Fingerprint;
import morphogen.internal.Mistake;
import morphogen.internal.Require;
import morphogen.internal.Text;
import morphogen.internal.Workers;

/** The one way in and out: reads within a size limit, and writes that are all or nothing. */
public final class Disk {
    /** The largest file that is read, in bytes. */
    public static final long LARGEST = 256L << 20;

    /** How each remark on a file starts. */
    public static final String NOTE = "Note on ";

    /** The environment variable that names a file in which to list what is read and written, for a bundle. */
    public static final String LOG = "MORPHOGEN_FILE_LOG";

    /** Stands in that list, in place of a checksum, for a file that was written. */
    public static final String WRITTEN = "written";

    /** In a Windows path, Java reads \t as a tab, \n as a line break, and a backslash before a digit as a code. */
    private static final Pattern ESCAPED = Pattern.compile("[\\t\\n\\r\\f\\x00-\\x08]");

    private static final List<Watcher> WATCHERS = new CopyOnWriteArrayList<>();

    private static final class Watcher {
        final Thread thread = Thread.currentThread();
        final Map<Path, String> files = new HashMap<>();
    }

    private Disk() {}

    /** Does some work, and notes the checksum of each file that it reads on this thread and has not itself written. */
    public static <T> T notingReads(Map<Path, String> checksums, Supplier<T> work) {
        Watcher watcher = new Watcher();
        WATCHERS.add(watcher);
        try {
            return work.get();
        } finally {
            WATCHERS.remove(watcher);
            watcher.files.values().removeIf(WRITTEN::equals);
            checksums.putAll(watcher.files);
        }
    }

    /** What goes into a file. */
    @FunctionalInterface
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    public static Path path(String file) {
        if (ESCAPED.matcher(Require.given("the file name", file)).find() && !new File(file).exists()) {
            throw new Mistake(
                    "The file name \"%s\" holds a tab, a line break or a similar sign. Between quotes, a backslash has a"
                            + " special meaning in Java. Write the path with forward slashes, which work on Windows too.",
                    Text.printable(file));
        }
        try {
            return Path.of(file);
        } catch (InvalidPathException e) {
            throw new Mistake(e, "\"%s\" cannot be a file's name here: %s.", file, e.getReason());
        }
    }

    /** The file's ending in lower case, which must be one of those given. */
    public static String format(String file, String... allowed) {
        String name = Require.given("the file name", file).toLowerCase(Locale.ROOT);
        String ending = name.substring(name.lastIndexOf('.') + 1);
        if (!name.contains(".") || !List.of(allowed).contains(ending)) {
            throw new Mistake(
                    "Cannot tell how to save \"%s\". End its name with .%s.", file, String.join(" or .", allowed));
        }
        return ending;
    }

    /** Tells the user of a choice that was made in reading a file. */
    public static void remark(String file, String sentence) {
        System.err.println(Text.printable(NOTE + file + ": " + sentence));
    }

    public static byte[] read(Path file) {
        if (!Files.isRegularFile(file)) {
            throw Files.isDirectory(file)
                    ? new Mistake("%s is a folder. Name a file in it.", file)
                    : new Mistake("There is no file %s. It was looked for at %s.", file, file.toAbsolutePath());
        }
        try {
            long size = Files.size(file);
            if (size > LARGEST) {
                throw new Mistake("%s has %,d MB, but the limit for a file is %d MB.", file, size >> 20, LARGEST >> 20);
            }
            Require.memory("Reading " + file, size);
            byte[] bytes = Files.readAllBytes(file);
            log(file, () -> Fingerprint.of(bytes));
            return bytes;
        } catch (IOException e) {
            throw new Mistake(e, "Cannot read %s: %s.", file, reason(e));
        }
    }

    public static void write(Path file, String text) {
        write(file, out -> out.write(text.getBytes(UTF_8)));
    }

    /** Writes beside the file and then renames, so a failed or interrupted save leaves the old file whole. */
    public static void write(Path file, Content content) {
        if (Files.isDirectory(file)) {
            throw new Mistake("Cannot save %s: a folder has that name.", file);
        }
        boolean replacing = Files.exists(file);
        Fingerprint written = new Fingerprint();
        try {
            Path target = replacing ? file.toRealPath() : file.toAbsolutePath();
            if (replacing && !Files.isWritable(target)) {
                throw new AccessDeniedException(file.toString());
            }
            Path draft = target.resolveSibling("." + UUID.randomUUID() + ".part");
            if (!Files.isDirectory(draft.resolveSibling(""))) {
                Files.createDirectories(draft.resolveSibling(""));
            }
            try {
                try (FileChannel channel =
                        FileChannel.open(draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
                    if (replacing && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
                        Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
                    }
                    OutputStream out =
                            new BufferedOutputStream(written.adding(Channels.newOutputStream(channel)), 1 << 16);
                    content.writeTo(out);
                    out.flush();
                    channel.force(false);
                }
                Workers.checkInterrupt();
                Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
                log(file, () -> WRITTEN);
                SavedFiles.note(file, written::toString);
            } finally {
                Files.deleteIfExists(draft);
            }
        } catch (IOException e) {
            Workers.checkInterrupt();
            // Windows does not let a file be replaced while another program has it open.
            boolean mayBeOpen = replacing && e instanceof FileSystemException;
            throw new Mistake(
                    e,
                    "Cannot save %s: %s.%s",
                    file,
                    reason(e),
                    mayBeOpen
                            ? " If the file is open in a spreadsheet or another program, close it there and save again."
                                    + " Otherwise, save under another name."
                            : "");
        }
    }

    private static synchronized void log(Path file, Supplier<String> checksum) throws IOException {
        for (Watcher watcher : WATCHERS) {
            if (watcher.thread.equals(Thread.currentThread())) {
                watcher.files.computeIfAbsent(file.normalize(), first -> checksum.get());
            }
        }
        String log = System.getenv(LOG);
        if (log != null) {
            Files.writeString(Path.of(log), checksum.get() + " " + file + "\0", StandardOpenOption.APPEND);
        }
    }

    private static String reason(IOException e) {
        return e instanceof AccessDeniedException ? "permission is denied" : Mistake.explain(e);
    }
}
