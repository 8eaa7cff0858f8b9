package morphogen.experiment;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import morphogen.internal.Fingerprint;
import morphogen.internal.Mistake;
import morphogen.internal.SourceRequest;
import morphogen.internal.Text;
import morphogen.internal.Workers;
import morphogen.internal.files.Disk;
import morphogen.space.Recipe;

/**
 * The file in which a sweep keeps its rows as they finish. Its first line names the sweep. Each other line holds a
 * trial's number and its values with their types, or a file that a trial read and that file's checksum. A line ends in a
 * checksum of its own, so that a line that a crash cut short is not believed.
 */
final class Journal implements AutoCloseable {
    private static final String OPENING = "Morphogen sweep 2\t";

    /** Version 0.2.0 listed no files, and knew the source only of an experiment with a complete recipe. */
    private static final String RELEASED_OPENING = "Morphogen sweep 1\t";

    private static final String FILE = "file";

    /** Stands for an experiment whose source is not known. */
    private static final String UNKNOWN = "unknown";

    /** Starts the fingerprint of code that also depends on something unknown, such as a value that has no recipe. */
    private static final String CODE_ONLY = "code:";

    /** The lines for the files that the trials read, without their own checksums. */
    private final Set<String> filesRead = ConcurrentHashMap.newKeySet();

    private final String file;
    private final FileChannel channel;

    /** The rows that the file held, by trial. */
    final NavigableMap<Integer, Map<String, Object>> kept = new TreeMap<>();

    /** Whether the file is known to be from this very experiment. */
    final boolean isSameCode;

    /** Takes the fingerprint of the parameters with the seeds. */
    Journal(String file, String plan, Object experiment) {
        String code = fingerprint(experiment);
        this.file = file;
        Path path = Disk.path(file);
        if (!Files.exists(path) || path.toFile().length() == 0) {
            Disk.write(path, OPENING + plan + "\t" + code + "\n");
        }
        try {
            // Read first: closing another handle on the file would let go of the lock.
            String text = new String(Disk.read(path), ISO_8859_1);
            isSameCode = check(text.substring(0, text.indexOf('\n') + 1), plan, code);
            text.lines().skip(1).forEach(this::recall);
            filesRead.forEach(this::requireUnchanged);
            channel = FileChannel.open(path, StandardOpenOption.WRITE, StandardOpenOption.APPEND);
            if (!isLocked()) {
                channel.close();
                throw new Mistake("Another sweep is writing to %s just now. Wait for it, or give another name.", file);
            }
            append(text.endsWith("\n") ? "" : "\n");
        } catch (IOException e) {
            throw new Mistake(e, "Cannot keep the sweep's rows in %s: %s.", file, Mistake.explain(e));
        }
    }

    private static String fingerprint(Object experiment) {
        Recipe recipe = Recipe.of(experiment);
        Recipe whole = recipe.isComplete() ? recipe : Recipe.ofOwn(new SourceRequest(experiment, true), UNKNOWN);
        if (whole.isComplete()) {
            return checksum(whole.toString());
        }
        Recipe code = Recipe.ofOwn(new SourceRequest(experiment, false), UNKNOWN);
        return code.isComplete() ? CODE_ONLY + checksum(code.toString()) : UNKNOWN;
    }

    private void requireUnchanged(String line) {
        String[] parts = line.split("\t", -1);
        Path read = Disk.path(URLDecoder.decode(parts[1], UTF_8));
        if (!Files.isRegularFile(read)) {
            throw another("its trials read " + read + ", which is no longer there");
        } else if (!Fingerprint.of(Disk.read(read)).equals(parts[2])) {
            throw another("its trials read " + read + ", which has changed since");
        }
    }

    private boolean isLocked() throws IOException {
        try {
            return channel.tryLock() != null;
        } catch (OverlappingFileLockException e) {
            return false;
        }
    }

    private boolean check(String first, String plan, String code) {
        String[] parts = first.strip().split("\t", -1);
        if (!(first.startsWith(OPENING) || first.startsWith(RELEASED_OPENING)) || parts.length != 3) {
            throw new Mistake(
                    "%s is not a file that a sweep kept its rows in, so it is left alone. Give another name.", file);
        } else if (!parts[1].equals(plan)) {
            throw another("its parameters, their values or the seeds differ");
        } else if (!parts[2].equals(code)
                && !parts[2].equals(UNKNOWN)
                && !code.equals(UNKNOWN)
                && parts[2].startsWith(CODE_ONLY) == code.startsWith(CODE_ONLY)) {
            throw another("the experiment's code, or a value that it uses, differs");
        }
        return parts[2].equals(code) && !code.equals(UNKNOWN) && !code.startsWith(CODE_ONLY);
    }

    Mistake another(String why) {
        return new Mistake("%s is from another sweep: %s. Give another name, or delete it to start afresh.", file, why);
    }

    private void recall(String line) {
        int end = line.lastIndexOf('\t');
        if (end < 0 || !line.substring(end + 1).equals(checksum(line.substring(0, end)))) {
            return;
        }
        String[] parts = line.substring(0, end).split("\t", -1);
        if (parts[0].equals(FILE)) {
            filesRead.add(line.substring(0, end));
            return;
        }
        Map<String, Object> row = new LinkedHashMap<>();
        for (int i = 1; i + 1 < parts.length; i += 2) {
            String value = parts[i + 1].substring(2);
            row.put(
                    URLDecoder.decode(parts[i], UTF_8),
                    switch (parts[i + 1].charAt(0)) {
                        case 'i' -> (Object) Integer.valueOf(value);
                        case 'l' -> (Object) Long.valueOf(value);
                        case 'd' -> (Object) Double.valueOf(value);
                        default -> URLDecoder.decode(value, UTF_8);
                    });
        }
        kept.put(Integer.valueOf(parts[0]), row);
    }

    /** Runs a trial, and adds its row with the files that it read. It may be called from any thread. */
    Map<String, Object> keep(int trial, Supplier<Map<String, Object>> work) {
        Map<Path, String> read = new TreeMap<>();
        Map<String, Object> row = Disk.notingReads(read, work);
        add(trial, row, read);
        return row;
    }

    private synchronized void add(int trial, Map<String, Object> row, Map<Path, String> read) {
        read.forEach((path, checksum) -> {
            String line = FILE + "\t" + URLEncoder.encode(path.toString().replace(File.separatorChar, '/'), UTF_8)
                    + "\t" + checksum;
            if (filesRead.add(line)) {
                append(line + "\t" + checksum(line) + "\n");
            }
        });
        StringBuilder line = new StringBuilder(Integer.toString(trial));
        row.forEach((name, value) -> line.append('\t')
                .append(URLEncoder.encode(name, UTF_8))
                .append('\t')
                .append(
                        value instanceof Integer
                                ? "i:" + value
                                : value instanceof Long
                                        ? "l:" + value
                                        : value instanceof Double number
                                                ? "d:" + Text.number(number)
                                                : "t:" + URLEncoder.encode(value.toString(), UTF_8)));
        append(line + "\t" + checksum(line.toString()) + "\n");
    }

    private synchronized void append(String text) {
        try {
            ByteBuffer bytes = ByteBuffer.wrap(text.getBytes(ISO_8859_1));
            while (bytes.hasRemaining()) {
                channel.write(bytes);
            }
        } catch (IOException e) {
            Workers.checkInterrupt();
            throw new Mistake(e, "Cannot keep the sweep's rows in %s: %s.", file, Mistake.explain(e));
        }
    }

    private static String checksum(String line) {
        return new Fingerprint().add(line).toString();
    }

    @Override
    public void close() {
        try {
            channel.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
