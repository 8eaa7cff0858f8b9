package morphogen.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import morphogen.internal.Mistake;
import morphogen.internal.files.Disk;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "handout",
        description = "Writes the course without its solutions: a jar, and the lessons that it holds.")
final class HandoutCommand implements Callable<Integer> {
    @Parameters(paramLabel = "DIR", description = "A folder that is new or empty.")
    private Path folder = Path.of("");

    @Override
    public Integer call() throws IOException {
        write(Course.find(), folder.toAbsolutePath());
        System.out.println("Hand out " + folder.resolve("morphogen.jar") + ", or the lessons in "
                + folder.resolve("notebooks") + ". Both have the hints, and no solutions.");
        return 0;
    }

    static void write(Course course, Path folder) throws IOException {
        if (Files.exists(folder) && !isEmptyFolder(folder)) {
            throw new Mistake("%s is already in use. Name a folder that is new or empty.", folder);
        }
        Path jar = folder.resolve("morphogen.jar");
        // Under another name until it is whole, so that no jar with solutions is left to hand out.
        Path draft = folder.resolve(".draft");
        Disk.write(draft, out -> Files.copy(course.jar(), out));
        try {
            try (FileSystem inside = FileSystems.newFileSystem(draft)) {
                for (Map.Entry<String, byte[]> file : course.packed().entrySet()) {
                    if (file.getKey().endsWith(".ipynb")) {
                        Files.writeString(
                                inside.getPath(Course.PACKED, file.getKey()),
                                Notebook.withCells(new String(file.getValue(), UTF_8), HandoutCommand::removeSolution));
                    }
                }
            }
            Files.move(draft, jar);
        } finally {
            Files.deleteIfExists(draft);
        }
        new Course(jar, folder, false).unpack();
    }

    private static boolean isEmptyFolder(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            return false;
        }
        try (Stream<Path> files = Files.list(folder)) {
            return files.findAny().isEmpty();
        }
    }

    private static void removeSolution(JsonObject cell) {
        String role = Notebook.text(cell, "metadata", "morphogen", "role");
        if (role.equals("help")) {
            String help = Notebook.text(cell, "source");
            cell.addProperty("source", help.replaceAll("(?s)\\s*<details><summary>Solution.*?</details>", ""));
        } else if (role.equals("answer")) {
            // A wrong answer is one slip away from the solution.
            cell.getAsJsonObject("metadata").getAsJsonObject("morphogen").remove("wrong");
        }
    }
}
