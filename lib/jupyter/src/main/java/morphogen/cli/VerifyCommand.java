package morphogen.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import morphogen.experiment.Sweep;
import morphogen.internal.Resources;
import morphogen.internal.Text;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "verify",
        description = {
            "Runs notebooks or bundles afresh, and shows each cell whose results differ from the stored ones.",
            "This runs the author's code, with your rights. A bundle is first unpacked into a new folder here."
        })
final class VerifyCommand implements Callable<Integer> {
    /** A cell that starts so says that its results cannot repeat. */
    private static final String VARIES = "// Timings differ";

    @Mixin
    private Notebooks notebooks = new Notebooks();

    @Override
    public Integer call() throws IOException, InterruptedException {
        return notebooks.each(
                (jupyter, file) -> Bundle.isBundle(file) ? verifyBundle(jupyter, file) : verify(jupyter, file, ""));
    }

    private boolean verifyBundle(Jupyter jupyter, Path file) throws IOException, InterruptedException {
        Bundle.Unpacked bundle = Bundle.unpack(file, Path.of(""));
        System.out.println(
                "Unpacked into " + Notebooks.name(bundle.folder()) + ". It was made with " + bundle.versions() + ".");
        bundle.changed()
                .forEach(name ->
                        System.out.println(Notebook.plain(name) + " is not as it was when the bundle was made."));
        System.out.println("This now runs the author's code, which can do all that you can on this computer.");
        boolean same = verify(jupyter, bundle.notebook(), bundle.library());
        return same && bundle.changed().isEmpty();
    }

    private boolean verify(Jupyter jupyter, Path file, String knownVersion) throws IOException, InterruptedException {
        Notebook stored = Notebook.read(file);
        Notebook fresh = jupyter.execute(file, true, notebooks.seconds(), Map.of(Sweep.AFRESH, "1"));
        List<Integer> different = differences(stored, fresh);
        for (int i : different) {
            System.out.println(Notebooks.name(file) + ", " + stored.cells().get(i) + " differs.");
            System.out.print(Results.of(stored.cells().get(i))
                    .changeTo(Results.of(fresh.cells().get(i))));
        }
        long timings = IntStream.range(0, stored.cells().size())
                .filter(i -> varies(fresh.cells().get(i)))
                .count();
        long unrun = IntStream.range(0, stored.cells().size())
                .filter(i -> awaitsPrediction(stored.cells().get(i))
                        && !varies(fresh.cells().get(i)))
                .count();
        long compared = stored.cells().size() - timings - unrun;
        System.out.println(Notebooks.name(file) + ": " + (compared - different.size()) + " of "
                + Text.count(compared, "code cell") + " give the stored results"
                + (timings == 0 ? "" : "; " + timings + " with timings not compared")
                + (unrun == 0 ? "." : "; " + unrun + " that you have not run yet not compared."));
        if (!different.isEmpty()) {
            System.out.println(versions(stored, knownVersion));
        }
        return different.isEmpty();
    }

    /** The places, among the code cells, of those whose results differ. */
    static List<Integer> differences(Notebook stored, Notebook fresh) {
        return IntStream.range(0, stored.cells().size())
                .filter(i -> !varies(fresh.cells().get(i))
                        && !awaitsPrediction(stored.cells().get(i))
                        && !Results.of(stored.cells().get(i))
                                .agreesWith(Results.of(fresh.cells().get(i))))
                .boxed()
                .toList();
    }

    private static boolean varies(Notebook.Cell fresh) {
        return fresh.source().stripLeading().startsWith(VARIES) && fresh.error().isEmpty();
    }

    /** A working copy stores no output that would give a prediction away, until the student has run its cell. */
    private static boolean awaitsPrediction(Notebook.Cell stored) {
        return Notebook.text(stored.json(), "metadata", "morphogen", "reveals").equals("true")
                && Notebook.text(stored.json(), "execution_count").isEmpty();
    }

    private static String versions(Notebook stored, String known) {
        String before = Stream.concat(
                        Stream.of(known),
                        stored.cells().stream()
                                .flatMap(cell -> cell.outputs().stream())
                                .filter(output -> !Notebook.text(output, "metadata", "morphogen", "data")
                                        .isEmpty())
                                // That version did not yet say so.
                                .map(output -> Notebook.text(output, "metadata", "morphogen", "version")
                                        .replaceFirst("^$", "0.1.0 (the first release)")))
                .filter(version -> !version.isEmpty())
                .distinct()
                .collect(Collectors.joining(" and "));
        if (before.isEmpty()) {
            return "This is version " + Resources.VERSION
                    + " of Morphogen. The stored results do not say which version made them.";
        }
        return before.equals(Resources.VERSION)
                ? "The version of Morphogen is the same, " + before
                        + ". Look for a changed cell or file, or a start without a seed."
                : "The version of Morphogen has changed, from " + Notebook.plain(before) + " to " + Resources.VERSION
                        + ".";
    }
}
