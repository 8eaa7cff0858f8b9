package morphogen.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.List;
import morphogen.internal.Fingerprint;
import morphogen.internal.Resources;
import morphogen.internal.files.Disk;

/** Our settings and our extension for JupyterLab. */
final class LabFiles {
    private static final List<String> EXTENSION =
            List.of("extension.js", "outputs.js", "folded-cells.js", "saving.js", "start-page.js", "writing.js");

    private LabFiles() {}

    /** Writes them into Jupyter's data folder, share/jupyter. */
    static void write(Path data) {
        Disk.write(data.resolve("lab/settings/overrides.json"), text("overrides.json"));
        // A browser keeps scripts in its cache, so each version of them gets an address of its own.
        Fingerprint version = new Fingerprint();
        EXTENSION.forEach(script -> version.add(text(script).getBytes(UTF_8)));
        String folder = "static/" + version;
        Path extension = data.resolve("labextensions/morphogen");
        EXTENSION.forEach(script -> Disk.write(extension.resolve(folder).resolve(script), text(script)));
        Disk.write(extension.resolve("package.json"), text("extension.json").replace("$FOLDER", folder));
    }

    private static String text(String name) {
        return Resources.text(LabFiles.class, "lab/" + name);
    }
}
