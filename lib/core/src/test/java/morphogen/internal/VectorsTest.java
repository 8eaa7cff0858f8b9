package morphogen.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import morphogen.reaction.internal.stencil.WarmUp;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VectorsTest {
    public static void main(String[] arguments) {
        System.out.println("lanes: " + WarmUp.SHARED.lanes());
    }

    @ParameterizedTest
    @CsvSource({
        "-Xmx200m, without --add-modules",
        "--add-modules=jdk.incubator.vector -XX:TieredStopAtLevel=1, optimising compiler is off"
    })
    void aJavaThatCannotRunVectorsQuicklyGetsThePlainLoopAndTheReason(String flags, String reason) throws Exception {
        List<String> command = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
        command.addAll(List.of(flags.split(" ", -1)));
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), VectorsTest.class.getName()));
        Process java = new ProcessBuilder(command).redirectErrorStream(true).start();
        assertThat(new String(java.getInputStream().readAllBytes(), UTF_8)).contains(reason, "lanes: 1");
    }
}
