package morphogen.bench;

import java.io.IOException;
import java.util.List;
import morphogen.space.Field;
import morphogen.space.Grid;

/** A large kernel against SciPy's FFT convolution, and against the same written by hand for a torus. */
final class ConvolutionJob implements Job {
    private static final int REPEATS = 50;

    @Override
    public void run(Bench bench) throws IOException {
        Field field = Field.random(Grid.torus(512, 512), 0, 1, 1);
        Field kernel = Field.random(Grid.walled(41, 41), -1, 1, 2);
        Runner ours = Runner.warm(() -> {
            Field result = field;
            for (int i = 0; i < REPEATS; i++) {
                result = field.convolved(kernel);
            }
            return result;
        });
        for (String peer : List.of("fftconvolve", "rfft2")) {
            new Race(bench, "50 convolutions, 512×512 with 41×41", ours)
                    .against(
                            "SciPy " + peer,
                            Runner.python(
                                    "convolution.py",
                                    peer,
                                    RawFiles.write("field", field),
                                    RawFiles.write("kernel", kernel)))
                    .run(7, 1e-10, peer.equals("fftconvolve") ? 1 : Race.NO_TARGET);
        }
    }
}
