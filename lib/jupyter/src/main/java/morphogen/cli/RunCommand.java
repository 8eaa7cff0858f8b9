package morphogen.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import morphogen.internal.Mistake;
import morphogen.internal.Text;
import morphogen.internal.files.Disk;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "run", description = "Runs notebooks without a browser, and writes each as .ipynb and as an HTML page.")
final class RunCommand implements Callable<Integer> {
    private static final String INDEX_HEAD = """
            <!DOCTYPE html>
            <html lang="en"><meta charset="utf-8"><meta name="generator" content="Morphogen"><title>Notebooks</title>
            <body style="font:16px/1.8 system-ui,sans-serif;max-width:40em;margin:3em auto"><h1>Notebooks</h1><ul>
            """;

    @Mixin
    private Notebooks notebooks = new Notebooks();

    @Option(names = "--out", paramLabel = "DIR", description = "Where to write. Default: out.")
    private Path out = Path.of("out");

    @Option(names = "--hide-code", description = "Leave the code out of the pages, for a report.")
    private boolean hideCode;

    private final StringBuilder index = new StringBuilder(INDEX_HEAD);

    @Override
    public Integer call() throws IOException, InterruptedException {
        List<Path> files = notebooks.files();
        refuseClashes(files);
        int code = notebooks.each((jupyter, file) -> run(jupyter, file, files));
        Path page = out.resolve("index.html");
        // A notebook called index, or a page of the user's own, keeps that name.
        if (!Files.exists(page) || new String(Disk.read(page), UTF_8).startsWith(INDEX_HEAD)) {
            Disk.write(page, index + "</ul></body></html>\n");
            System.out.println("Open " + page);
        }
        return code;
    }

    private void refuseClashes(List<Path> files) throws IOException {
        Map<String, Path> byName = new HashMap<>();
        for (Path file : files) {
            Path other = byName.put(stem(file).toLowerCase(Locale.ROOT), file);
            if (other != null) {
                throw new Mistake("%s and %s would be written to one file. Run them with an --out each.", other, file);
            }
            Path result = out.resolve(stem(file) + ".ipynb");
            for (Path input : files) {
                if (Files.exists(result) && Files.exists(input) && Files.isSameFile(result, input)) {
                    throw new Mistake("The result would overwrite %s. Choose another folder with --out.", input);
                }
            }
        }
    }

    private boolean run(Jupyter jupyter, Path file, List<Path> all) throws IOException, InterruptedException {
        long started = System.nanoTime();
        System.out.println("Running " + Notebooks.name(file));
        Notebook result = jupyter.execute(file, false, notebooks.seconds());
        Path executed = out.resolve(stem(file) + ".ipynb");
        Path page = out.resolve(stem(file) + ".html");
        Disk.write(executed, result.text());
        jupyter.page(executed, file.toAbsolutePath().resolveSibling(""), page, hideCode, all);
        Optional<String> failure = result.failure();
        String link = URLEncoder.encode(stem(file), UTF_8).replace("+", "%20") + ".html";
        index.append("<li><a href=\"" + link + "\">" + Text.html(stem(file)) + "</a>"
                + (failure.isPresent() ? " (a cell failed)" : "") + "\n");
        failure.ifPresent(text -> System.err.println(Notebooks.name(file) + ", " + text));
        System.out.println("  wrote " + page + " in " + (System.nanoTime() - started) / 1_000_000_000 + " s");
        return failure.isEmpty();
    }

    private static String stem(Path file) {
        return file.getFileName().toString().replaceFirst("\\.ipynb$", "");
    }
}
