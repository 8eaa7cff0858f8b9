package morphogen.jupyter.internal.protocol;

import java.io.File;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The letters that Java's arguments can hold. On Windows, java.exe passes its arguments through the system's ANSI code
 * page, and any other letter arrives as a question mark or as a similar letter: "Łukasz Иван" becomes "Lukasz ????".
 */
public record CodePage(Charset charset) {
    public static final CodePage SYSTEM = new CodePage(
            Charset.forName(File.separatorChar == '\\' ? System.getProperty("sun.jnu.encoding", "UTF-8") : "UTF-8"));

    public boolean holds(String text) {
        return charset.newEncoder().canEncode(text);
    }

    /** The path that was meant. A name that does not exist gives way to the only one beside it that could arrive so. */
    public String restore(String path) {
        return restore(new File(path)).getPath();
    }

    private File restore(File file) {
        if (file.exists()) {
            return file;
        }
        File parent = file.getParentFile() == null ? null : restore(file.getParentFile());
        String[] beside = (parent == null ? new File(".") : parent).list();
        List<String> meant = Stream.of(Objects.requireNonNullElse(beside, new String[0]))
                .filter(name -> couldArriveAs(name, file.getName()))
                .toList();
        return new File(parent, meant.size() == 1 ? meant.get(0) : file.getName());
    }

    private boolean couldArriveAs(String name, String arrived) {
        return name.length() == arrived.length()
                && IntStream.range(0, name.length()).allMatch(i -> couldArriveAs(name.charAt(i), arrived.charAt(i)));
    }

    /** Only Latin letters have similar ones, so a new folder "work" is not taken for "Иван". */
    private boolean couldArriveAs(char letter, char arrived) {
        return letter == arrived
                || (!holds(String.valueOf(letter))
                        && (arrived == '?' || Character.UnicodeScript.of(letter) == Character.UnicodeScript.LATIN));
    }
}
