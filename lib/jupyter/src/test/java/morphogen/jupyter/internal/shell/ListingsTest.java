package morphogen.jupyter.internal.shell;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ListingsTest {
    @Test
    void aSingleJarIsListedAsTheCompilerListsIt(@TempDir Path folder) throws Exception {
        String jar = Path.of(Gson.class
                        .getProtectionDomain()
                        .getCodeSource()
                        .getLocation()
                        .toURI())
                .toString();
        JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
        try (StandardJavaFileManager plain = compiler.getStandardFileManager(null, null, null);
                StandardJavaFileManager files =
                        Listings.remembering(compiler.getStandardFileManager(null, null, null))) {
            Files.write(folder.resolve("Added.class"), new byte[] {1});
            for (String path : List.of(jar, jar + File.pathSeparator + folder)) {
                plain.handleOption("-classpath", List.of(path).iterator());
                files.handleOption("-classpath", List.of(path).iterator());
                for (String name : List.of("", "com", "com.google.gson", "com.google.gson.stream", "no.such")) {
                    assertThat(contents(files, name)).as(name).isEqualTo(contents(plain, name));
                }
                assertThat(contents(files, "com.google.gson")).containsKey("com.google.gson.Gson");
            }
            assertThat(contents(files, "")).containsKey("Added");
        }
    }

    private static Map<String, Integer> contents(StandardJavaFileManager files, String packageName) throws IOException {
        Map<String, Integer> contents = new HashMap<>();
        for (JavaFileObject file :
                files.list(StandardLocation.CLASS_PATH, packageName, Set.of(JavaFileObject.Kind.CLASS), false)) {
            try (InputStream in = file.openInputStream()) {
                contents.put(
                        files.inferBinaryName(StandardLocation.CLASS_PATH, file), Arrays.hashCode(in.readAllBytes()));
            }
        }
        return contents;
    }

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
