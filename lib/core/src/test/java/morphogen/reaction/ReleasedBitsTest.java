package morphogen.reaction;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;
import morphogen.simulation.Model;
import morphogen.space.Edges;
import morphogen.space.Field;
import morphogen.space.internal.Raw;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The fingerprints are those that release 0.1.0 gives. */
class ReleasedBitsTest {
    @ParameterizedTest
    @CsvSource({
        "1, 9, TORUS, 6f73ed028cb2841f 869839126d7e03e3 b94cabd395f4f4cc ac3c29f8a2b4ceee 71bdc4aacd7d45c7",
        "1, 9, WALLS, 6041941870066609 570ca8cba2293466 a0ca49a23fabc8ff 12fd134bf25e8917 2064b469e05093d0",
        "7, 1, TORUS, 21fff5947dcbe8ed a54fe813d2f80ffa 13d26d40b760fdea 666fbd874f6feaba 9034c77d5be4821b",
        "7, 1, WALLS, 3659b07bbfd78488 c0174e933aa80f33 9201783be9ecad11 5c6fe95200eed84f a71e4c6e07f31638",
        "128, 128, TORUS, fa971fb6927bd2cd 29633d7ced243ee2 6e4a5971d5d25812 818052a113caf6a3 6ccf8524f6bb2263",
        "128, 128, WALLS, 360233a0e6d75704 310702dec861b8c7 6d3bd312ba9bccd5 3858e8920359d60c d948282fd13000a8",
        "129, 131, TORUS, b12d1e0c27e4002e 96bb7994f13218fc e908b19111720d49 b611bb8a4f04a7f4 e295af7bcc783cd1",
        "129, 131, WALLS, 2418bbf5e7b6f3f1 6133341e1ffda711 e6763931d62405ef 2fb7bec0bd3aa4dd 0134512ed8cc507c",
        "263, 35, TORUS, 83e585b2e77c7522 1fce69d578f1d994 565b850749c5c799 5e6ccfaeff2ac19f d91aac40fc689275",
        "263, 35, WALLS, 81a76001fed59ae8 9c6770fbe05c9088 07d89addab7ee1fa ee206a4a56715909 488fba4ced1fa669",
        "31, 361, TORUS, 43d1c3dd7d163def bd5c4d328bfea1db 5f8795297ded3ade 14e900ec51bb2078 b8b702b7443b073a",
        "31, 361, WALLS, 79992bd24270557d c79694a2431fac06 6f8acf07ede50141 95af84fa58caec4a 34dfe9a8d84d0fa7"
    })
    void everyModelKeepsItsBits(int width, int height, Edges edges, String released) {
        Chemicals start = GrayScottTest.noise(Raw.grid(width, height, edges));
        // A lambda that draws numbers also holds the order in which cells are asked about.
        Random random = new Random(1);
        List<Model<Chemicals>> models = List.of(
                GrayScott.of(0.03, 0.06).withDa(0.9).withDb(0.3).withTimeStep(0.7),
                GrayScott.map(0.01, 0.09, 0.04, 0.07),
                Reaction.of((a, b) -> 0.03 * (1 - a) - a * b * b, (a, b) -> a * b * b - 0.09 * b)
                        .withDa(0.8),
                Reaction.of((a, b) -> 0.01 * random.nextDouble(), (a, b) -> -b * random.nextDouble()));
        StringJoiner found = new StringJoiner(" ");
        for (Model<Chemicals> model : models) {
            Chemicals end = model.run(start, 601, 601).last();
            found.add(fingerprint(end.a(), end.b()));
        }
        found.add(fingerprint(Diffusion.of(0.7).run(start.a(), 601, 601).last()));
        assertThat(found).hasToString(released);
    }

    private static String fingerprint(Field... fields) {
        long hash = 0;
        for (Field field : fields) {
            for (double value : Raw.values(field)) {
                hash = Long.rotateLeft(hash * 0x9e3779b97f4a7c15L, 23) + Double.doubleToRawLongBits(value);
            }
        }
        return HexFormat.of().toHexDigits(hash);
    }
}
