package morphogen.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipOutputStream;
import morphogen.internal.Resources;
import morphogen.internal.files.Disk;
import morphogen.jupyter.internal.protocol.CodePage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Building and installing, as far as that needs neither the built jar nor the network. */
class SetUpTest {
    @TempDir
    Path folder;

    @Test
    void theLockFilePinsEveryPackageAndNamesNoHost() {
        List<String> locked = Resources.text(Python.class, "requirements.txt")
                .lines()
                .filter(line -> !line.startsWith("#"))
                .toList();
        assertThat(locked).hasSizeGreaterThan(80).allMatch(line -> line.matches("[\\w.-]+==[\\w.]+( ; [^/]+)?"));
        assertThat(locked).containsAll(Python.packages());
        assertThat(locked)
                .anyMatch(line -> line.startsWith("pywinpty=="))
                .anyMatch(line -> line.startsWith("appnope=="));
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void anEnvironmentWhosePythonWasUpgradedIsNotWhole() throws Exception {
        ProcessBuilder make = new ProcessBuilder(Python.find(), "-m", "venv", "--without-pip", folder.toString());
        assertThat(Processes.quietly(make, 60).succeeded()).isTrue();
        Disk.write(folder.resolve("morphogen-stamp.txt"), folder + "\n" + String.join("\n", Python.packages()));
        Path packages = folder.resolve("lib").toFile().listFiles()[0].toPath();
        Disk.write(packages.resolve("site-packages/jupyterlab/__init__.py"), "");
        Python python = new Python(folder, folder.resolve("bin/python").toString());
        assertThat(python.isWhole()).isTrue();

        Files.move(packages, packages.resolveSibling("python3.9"));
        assertThat(python.isWhole()).isFalse();
    }

    @ParameterizedTest
    @CsvSource({"always [madvise] never, true", "[always] madvise never, false", "always madvise [never], false"})
    void largePagesAreAskedForOnlyWhereAskingHelps(String setting, boolean helps) throws IOException {
        Path file = folder.resolve("enabled");
        assertThat(Heap.hasLargePagesOnRequest(file)).isFalse();
        assertThat(Heap.hasLargePagesOnRequest(Files.writeString(file, setting)))
                .isEqualTo(helps);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            HINT: This error might have occurred since this system does not have Windows Long Path support | too long
            OSError: [Errno 28] No space left on device                                                    | disk is full
            ERROR: Failed building wheel for rpds-py                                                       | 3.10 to
            after connection broken by 'NewConnectionError'                                                | network
            ERROR: something new                                                                           | pip reports
            """)
    void aFailureOfPipGetsItsOwnAdvice(String printed, String advice) {
        assertThat(Pip.advice(printed)).contains(advice);
    }

    @Test
    void aPathThatTheCodePageHasGarbledIsRestored() throws IOException {
        assumeTrue(Charset.forName(System.getProperty("sun.jnu.encoding"))
                .newEncoder()
                .canEncode("Иван"));
        CodePage western = new CodePage(Charset.forName("windows-1252"));
        Files.createDirectories(folder.resolve("Łukasz Иван/Иван"));
        assertThat(western.restore(folder + "/Lukasz ????/????/new.json"))
                .isEqualTo(folder.resolve("Łukasz Иван/Иван/new.json").toString());
        assertThat(western.restore(folder + "/Lukasz ????/work")).endsWith("work");
        Files.createDirectories(folder.resolve("Łukasz Олег"));
        assertThat(western.restore(folder + "/Lukasz ????")).endsWith("Lukasz ????");
    }

    @Test
    void aKernelThatEndsAtOnceIsAFailureWithWhatItPrinted() throws Exception {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        assertThat(new KernelStart(List.of(java, "NoSuchKernel"), Map.of()).failure())
                .hasValueSatisfying(text -> assertThat(text).contains("exit code 1", "NoSuchKernel"));
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void theLauncherFindsHomebrewsJdkBehindAJavaThatIsNone() throws Exception {
        Path stub = folder.resolve("bin/java");
        Disk.write(stub, "#!/bin/sh\necho 'Unable to locate a Java Runtime.' >&2; exit 1\n");
        assertThat(stub.toFile().setExecutable(true)).isTrue();
        Path keg = Files.createDirectories(folder.resolve("opt")).resolve("openjdk@17");
        Files.createSymbolicLink(keg, Path.of(System.getProperty("java.home")));
        String script = Resources.text(Python.class, "find-jdk.sh").replace("/usr/libexec/java_home", "false");
        ProcessBuilder find = new ProcessBuilder("sh", "-euc", script + "find_jdk; echo \"$java\"");
        find.environment().remove("JAVA_HOME");
        find.environment().put("HOMEBREW_PREFIX", folder.toString());
        find.environment().put("PATH", stub.getParent() + ":" + System.getenv("PATH"));
        assertThat(Processes.quietly(find, 60).printed()).isEqualTo(keg + "/bin/java");
    }

    @ParameterizedTest
    @CsvSource({
        "lib/core/src/main/java/morphogen/Fur.java, false",
        "lib/docs/files.md, false",
        "notebooks/07b-line.ipynb, false",
        "notebooks/Untitled.ipynb, true",
        "my-work/01-fur.ipynb, true"
    })
    void theJarIsStaleOnlyAfterAChangeToWhatGoesIntoIt(String file, boolean upToDate) throws IOException {
        Path jar = folder.resolve("lib/jupyter/target/morphogen.jar");
        Disk.write(jar, "");
        Files.setLastModifiedTime(jar, FileTime.from(Instant.now().minusSeconds(60)));
        Disk.write(folder.resolve(file), "");
        assertThat(UpToDate.holdsFor(folder.toFile())).isEqualTo(upToDate);
    }

    @Test
    void onlyNotebooksThatTheGuideLinksToArePacked() throws IOException {
        Disk.write(folder.resolve("README.md"), "[1. Fur](01-fur.ipynb)");
        Disk.write(folder.resolve("01-fur.ipynb"), "");
        Disk.write(folder.resolve("01-fur-mine.ipynb"), "");
        Packing.keepOnlyLessons(folder);
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("README.md", "01-fur.ipynb");
    }

    @Test
    void aLibraryWithoutALicenceFailsTheBuild() throws IOException {
        Path jar = folder.resolve("zoo/stripes/1/stripes-1.jar");
        Disk.write(jar, out -> new ZipOutputStream(out).finish());
        assertThatThrownBy(() -> new Notices(Path.of("src/licences")).of(List.of(jar)))
                .hasMessageContaining("stripes without its licence");
    }
}
