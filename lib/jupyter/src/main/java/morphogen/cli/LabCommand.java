package morphogen.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import morphogen.internal.Fingerprint;
import morphogen.internal.Require;
import morphogen.internal.files.Disk;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "lab",
        description = "Opens your own copy of the lessons in JupyterLab, after any set-up that is missing.")
final class LabCommand implements Callable<Integer> {
    @Option(names = "--port", description = "The port to try first. Default: 8888.")
    private int port = 8888;

    @Option(names = "--no-browser", description = "Only print the address.")
    private boolean noBrowser;

    @Option(
            names = "--originals",
            description =
                    "In a clone, open the tracked lessons in notebooks/ instead of your own copy, to edit the course.")
    private boolean originals;

    @Mixin
    private Heap heap = new Heap();

    @Override
    public Integer call() throws IOException, InterruptedException {
        Require.between("--port", port, 0, 65_535);
        Course course = Course.find();
        Jupyter jupyter = Jupyter.ready(course, heap);
        WorkingCopy copy = new WorkingCopy(course);
        Path folder = originals ? course.notebooks() : course.workingCopy();
        if (folder.equals(course.workingCopy())) {
            // A jar on its own has just unpacked its lessons, as a part of the set-up.
            if (course.isCheckout()) {
                copy.update();
            }
            new StartPage(course.originals(), folder).keepUpToDate();
        }
        trust(copy.untouchedLessons(folder), course, jupyter);
        List<String> arguments = new ArrayList<>(List.of(
                "--ip=127.0.0.1",
                "--port=" + port,
                "--allow-root",
                "--ServerApp.log_level=WARN",
                "--ServerApp.root_dir=" + folder,
                "--MappingKernelManager.default_kernel_name=" + KernelSpec.NAME,
                "--KernelSpecManager.allowed_kernelspecs=" + KernelSpec.NAME,
                // A Python that is not our own would look for JupyterLab's settings in its own folder.
                "--LabApp.app_settings_dir=" + course.home().resolve("python/share/jupyter/lab/settings"),
                // Nothing may need the network.
                "--LabApp.extension_manager=readonly",
                "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate"));
        if (folder.equals(course.workingCopy())) {
            arguments.add("--LabApp.default_url=/lab/tree/" + StartPage.NAME);
        }
        if (noBrowser) {
            arguments.add("--no-browser");
        }
        System.err.println("Your work is saved in " + folder + ".");
        System.err.println("Starting JupyterLab. Leave this terminal open while you work; Ctrl-C stops it.");
        return jupyter.script("lab.py", arguments.toArray()).inheritIO().start().waitFor();
    }

    /** JupyterLab runs the scripts of stored movies only in notebooks that it trusts. */
    private static void trust(List<Path> lessons, Course course, Jupyter jupyter)
            throws IOException, InterruptedException {
        List<String> arguments = new ArrayList<>();
        Fingerprint contents = new Fingerprint();
        for (Path lesson : lessons) {
            arguments.add(lesson.toString());
            contents.add(Disk.read(lesson));
        }
        Path stamp = course.home().resolve("data/trusted-" + contents);
        if (!lessons.isEmpty()
                && !Files.exists(stamp)
                && Processes.quietly(jupyter.module("nbformat.sign", arguments), 60)
                        .succeeded()) {
            Disk.write(stamp, "");
        }
    }
}
