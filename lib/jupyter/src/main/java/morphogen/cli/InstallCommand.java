package morphogen.cli;

import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "install",
        description = "Adds the kernel to a Jupyter that you have already, which VS Code also reads.")
final class InstallCommand implements Callable<Integer> {
    @Mixin
    private Destination destination = new Destination();

    @Mixin
    private Heap heap = new Heap();

    @Override
    public Integer call() throws IOException, InterruptedException {
        KernelSpec spec = destination.spec();
        spec.install(Course.find().jar(), heap);
        System.out.println(
                "Installed the kernel \"Java (Morphogen)\" in " + spec.folder() + ", and saw it run a cell.");
        Python.packages().stream()
                .filter(pin -> pin.startsWith("anywidget"))
                .forEach(pin -> System.out.println("For live panels, that Jupyter also needs: pip install " + pin));
        return 0;
    }
}
