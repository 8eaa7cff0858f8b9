package morphogen.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import morphogen.internal.Mistake;
import morphogen.internal.Resources;
import morphogen.internal.files.Disk;
import morphogen.jupyter.internal.protocol.CodePage;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The jar's entry point. */
@Command(
        name = "morphogen",
        description = "A course on how spots, stripes and cracks organise themselves. Start with: morphogen lab",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        versionProvider = Main.class,
        subcommands = {
            LabCommand.class,
            RunCommand.class,
            CheckCommand.class,
            HandoutCommand.class,
            VerifyCommand.class,
            BundleCommand.class,
            RefreshCommand.class,
            RecipeCommand.class,
            InstallCommand.class,
            UninstallCommand.class,
            DoctorCommand.class
        })
public final class Main implements CommandLine.IVersionProvider {
    public static void main(String[] arguments) {
        System.setProperty("java.awt.headless", "true");
        Runtime.getRuntime().addShutdownHook(new Thread(Processes::endAll));
        System.exit(new CommandLine(new Main())
                .setExpandAtFiles(false)
                .registerConverter(Path.class, name -> Disk.path(CodePage.SYSTEM.restore(name)))
                .setExecutionExceptionHandler((failure, command, parsed) -> {
                    if (!(failure instanceof Mistake
                            || failure instanceof IOException
                            || failure instanceof UncheckedIOException)) {
                        throw failure;
                    }
                    System.err.println(Mistake.explain(failure));
                    return 1;
                })
                .execute(arguments));
    }

    @Override
    public String[] getVersion() {
        return new String[] {"Morphogen " + Resources.VERSION};
    }
}
