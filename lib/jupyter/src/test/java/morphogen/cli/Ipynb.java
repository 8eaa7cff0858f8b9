package morphogen.cli;

import com.google.gson.Gson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Writes notebooks for the tests, and reads what their cells showed. */
final class Ipynb {
    private Ipynb() {}

    /** A cell that starts with "# " is Markdown. */
    static Path write(Path file, List<String> cells) throws IOException {
        String json = cells.stream()
                .map(source -> "{\"metadata\":{},\"source\":" + new Gson().toJson(source)
                        + (source.startsWith("# ")
                                ? ",\"cell_type\":\"markdown\"}"
                                : ",\"cell_type\":\"code\",\"execution_count\":null,\"outputs\":[]}"))
                .collect(Collectors.joining(","));
        Map<String, String> kernel =
                Map.of("name", "morphogen", "display_name", "Java (Morphogen)", "language", "java");
        Files.createDirectories(file.getParent());
        return Files.writeString(
                file,
                "{\"nbformat\":4,\"nbformat_minor\":4,\"metadata\":{\"kernelspec\":" + new Gson().toJson(kernel)
                        + "},\"cells\":[" + json + "]}");
    }

    static String shown(Notebook.Cell cell, String type) {
        return cell.outputs().stream()
                .map(output -> Notebook.text(output, "data", type))
                .collect(Collectors.joining());
    }

    /** Its result as text, or else its error. */
    static String text(Notebook.Cell cell) {
        return cell.error().orElse(shown(cell, "text/plain"));
    }
}
