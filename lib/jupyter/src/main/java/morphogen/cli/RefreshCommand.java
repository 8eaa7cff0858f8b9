package morphogen.cli;

import java.io.IOException;
import java.util.concurrent.Callable;
import morphogen.internal.Mistake;
import morphogen.internal.files.Disk;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "refresh", description = "Runs notebooks and stores the new outputs in them, unless a cell fails.")
final class RefreshCommand implements Callable<Integer> {
    @Mixin
    private Notebooks notebooks = new Notebooks();

    @Override
    public Integer call() throws IOException, InterruptedException {
        return notebooks.each((jupyter, file) -> {
            Notebook before = Notebook.read(file);
            Notebook result = jupyter.execute(file, false, notebooks.seconds());
            if (result.failure().isPresent()) {
                throw new Mistake(
                        "%s stays as it is: %s",
                        Notebooks.name(file), result.failure().get());
            }
            if (!Notebook.read(file).text().equals(before.text())) {
                throw new Mistake("%s was edited while it ran, so it stays as it is.", Notebooks.name(file));
            }
            Disk.write(file, result.text());
            System.out.println("Refreshed " + Notebooks.name(file));
            return true;
        });
    }
}
