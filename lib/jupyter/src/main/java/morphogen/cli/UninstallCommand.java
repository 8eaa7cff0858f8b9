package morphogen.cli;

import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "uninstall", description = "Removes the kernel that install added.")
final class UninstallCommand implements Callable<Integer> {
    @Mixin
    private Destination destination = new Destination();

    @Override
    public Integer call() throws IOException {
        KernelSpec spec = destination.spec();
        System.out.println((spec.remove() ? "Removed the kernel from " : "There is no kernel in ") + spec.folder());
        return 0;
    }
}
