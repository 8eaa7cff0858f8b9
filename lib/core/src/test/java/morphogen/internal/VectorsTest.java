package morphogen.internal;

import static org.assertj.core.api.Assertions.assertThat;

import morphogen.OtherJava;
import morphogen.reaction.internal.stencil.WarmUp;
import org.junit.jupiter.api.Test;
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
        assertThat(OtherJava.run(flags, VectorsTest.class)).contains(reason, "lanes: 1");
    }

    /** With -Xbatch a thread waits for the compiler, so there is no race with it. */
    @Test
    void grayScottGoesOverToTheVectorLoop() throws Exception {
        assertThat(OtherJava.run("--add-modules=jdk.incubator.vector -Xbatch", VectorsTest.class))
                .containsPattern("lanes: [248]");
    }
}
