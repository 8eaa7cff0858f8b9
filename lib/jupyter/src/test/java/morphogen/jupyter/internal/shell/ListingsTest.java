package morphogen.jupyter.internal.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ListingsTest {
    @Test
    void theLoaderForPluginsLastsUntilTheClassPathChanges(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("added.txt"), "");
        try (StandardJavaFileManager files =
                Listings.remembering(ToolProvider.getSystemJavaCompiler().getStandardFileManager(null, null, null))) {
            ClassLoader first = files.getClassLoader(StandardLocation.CLASS_PATH);
            assertThat(files.getClassLoader(StandardLocation.CLASS_PATH))
                    .isSameAs(first)
                    .isNotInstanceOf(Closeable.class);
            assertThat(first.getResource("added.txt")).isNull();

            files.handleOption("-classpath", List.of(folder.toString()).iterator());
            assertThat(files.getClassLoader(StandardLocation.CLASS_PATH).getResource("added.txt"))
                    .isNotNull();
        }
    }
}
