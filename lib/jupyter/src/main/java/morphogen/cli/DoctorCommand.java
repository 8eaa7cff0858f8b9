package morphogen.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import morphogen.internal.Mistake;
import morphogen.internal.Resources;
import morphogen.internal.files.Disk;
import morphogen.internal.files.Images;
import morphogen.view.internal.Figure;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "doctor", description = "Tries each part that the lessons need, and says how to mend what fails.")
final class DoctorCommand implements Callable<Integer> {
    private final Course course = Course.find();

    @Mixin
    private Destination destination = new Destination();

    @Override
    public Integer call() throws Exception {
        boolean jdk = test("JDK", () -> {
            KernelSpec.requireJdk();
            return Runtime.version() + " in " + System.getProperty("java.home");
        });
        boolean vectors = test("Vector module", () -> {
            if (!KernelSpec.hasModule("jdk.incubator.vector")) {
                throw new Mistake(
                        "This JDK lacks jdk.incubator.vector, so runs are slower. Install a full JDK, such as Temurin.");
            }
            return "present";
        });
        boolean fonts = test("Fonts", () -> {
            Figure.themeAllCharts();
            return "text can be drawn";
        });
        boolean rest =
                test("Python", Python::find) && jdk && test("Jupyter", this::jupyter) && test("Kernel", this::kernel);
        KernelSpec spec = destination.spec();
        boolean installed = !spec.exists() || test("Installed kernel", () -> installedKernel(spec, course.jar()));
        return vectors && fonts && rest && installed ? 0 : 1;
    }

    private static boolean test(String part, Callable<String> trial) throws Exception {
        try {
            System.out.println("ok      " + part + ": " + trial.call());
            return true;
        } catch (Mistake e) {
            System.out.println("FAILED  " + part + ": " + e.getMessage());
            return false;
        }
    }

    /** The kernel that `install` has added to the user's own Jupyter. */
    static String installedKernel(KernelSpec spec, Path jar) throws IOException, InterruptedException {
        String again = "Run morphogen install again, with the --prefix and --heap that you gave it before, if any.";
        Optional<String> failure;
        try {
            failure = spec.stored().failure();
        } catch (Mistake damaged) {
            failure = Optional.of(Mistake.explain(damaged));
        }
        if (failure.isPresent()) {
            throw new Mistake("The kernel in %s does not start. %s%n%s", spec.folder(), again, failure.get());
        }
        return "ran a cell from " + spec.folder()
                + (spec.isFrom(jar) ? "" : ", but it has another build of the library than these lessons. " + again);
    }

    private String jupyter() throws IOException, InterruptedException {
        ProcessBuilder version = Jupyter.ready(course, new Heap()).module("jupyterlab", List.of("--version"));
        Processes.Result result = Processes.quietly(version, 120);
        if (!result.succeeded()) {
            throw new Mistake("It does not start. Delete %s and run this again.%n%s", course.home(), result.printed());
        }
        return "JupyterLab " + result.printed();
    }

    private String kernel() throws IOException, InterruptedException {
        Path file = course.home().resolve("doctor.ipynb");
        Disk.write(file, Resources.text(DoctorCommand.class, "doctor.json"));
        Notebook result = Jupyter.ready(course, new Heap()).execute(file, false, 120);
        String png = result.cells().get(0).outputs().stream()
                .map(output -> Notebook.text(output, "data", "image/png"))
                .filter(text -> !text.isEmpty())
                .findFirst()
                .orElseThrow(() -> new Mistake(
                        "It drew no chart. Mend what failed above, or delete %s and run this again.%n%s",
                        course.home(), result.failure().orElse("")));
        return "drew a chart "
                + Images.decode("The chart", Base64.getMimeDecoder().decode(png))
                        .image()
                        .getWidth() + " pixels wide";
    }
}
