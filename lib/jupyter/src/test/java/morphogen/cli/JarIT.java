package morphogen.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;

/** What the built jar carries. */
class JarIT {
    private static byte[] bytes(ZipFile jar, String name) throws IOException {
        assertThat(jar.getEntry(name)).as(name).isNotNull();
        return jar.getInputStream(jar.getEntry(name)).readAllBytes();
    }

    @Test
    void everyLibraryHasItsCopyrightAndTheTextOfItsLicence() throws IOException {
        try (ZipFile jar = new ZipFile(Cli.JAR.toFile())) {
            String notices = new String(bytes(jar, "META-INF/THIRD-PARTY.txt"), UTF_8);
            List<String> libraries = jar.stream()
                    .map(ZipEntry::getName)
                    .filter(name -> name.endsWith("/pom.properties") && !name.contains("/morphogen"))
                    .map(name -> name.split("/", -1)[3])
                    .toList();
            assertThat(libraries).contains("jnacl", "jts-core", "JTransforms");
            for (String library : libraries) {
                Matcher entry = Pattern.compile("\n" + library + " \\S+\n  .*Copyright.*\n  Licence: (.+)\n")
                        .matcher(notices);
                assertThat(entry.find()).as(library).isTrue();
                assertThat(notices).contains("Part 2. " + entry.group(1) + "\n");
            }
            assertThat(notices)
                    .contains(
                            "INRIA, France Telecom",
                            "Redistributions in binary form must reproduce",
                            "Mozilla Public License Version 2.0",
                            "GNU LESSER GENERAL PUBLIC LICENSE",
                            "Apache Commons CSV",
                            "Maven Model Builder",
                            "Bitstream");
        }
    }

    @Test
    void gsonAndIvyAreNotTheOldOnesInsideIJava() throws IOException {
        try (ZipFile jar = new ZipFile(Cli.JAR.toFile())) {
            assertThat(new String(bytes(jar, "com/google/gson/Gson.class"), ISO_8859_1))
                    .contains("Strictness");
            assertThat(new String(bytes(jar, "module.properties"), ISO_8859_1)).doesNotContain("2.5.0");
            assertThat(new String(bytes(jar, "org/apache/ivy/util/XMLHelper.class"), ISO_8859_1))
                    .contains("ExternalResources");
        }
    }

    /** The build leaves most of fastutil out. */
    @Test
    void everyFastutilClassThatCanBeReachedIsThere() throws IOException {
        Pattern fastutil = Pattern.compile("it/unimi/dsi/fastutil/[\\w/$]+");
        try (ZipFile jar = new ZipFile(Cli.JAR.toFile())) {
            Deque<String> unread = new ArrayDeque<>(jar.stream()
                    .map(ZipEntry::getName)
                    .filter(name -> name.matches("(tech/tablesaw|morphogen)/.*\\.class"))
                    .toList());
            Set<String> reached = new HashSet<>();
            while (!unread.isEmpty()) {
                fastutil.matcher(new String(bytes(jar, unread.pop()), ISO_8859_1))
                        .results()
                        .map(name -> name.group() + ".class")
                        .filter(reached::add)
                        .forEach(unread::add);
            }
            assertThat(reached).hasSizeGreaterThan(1000);
        }
    }
}
