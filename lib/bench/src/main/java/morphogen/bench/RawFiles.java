package morphogen.bench;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import morphogen.space.State;
import morphogen.space.internal.Raw;

/** The files that pass between us and the peers: one double per cell, row by row, in the machine's byte order. */
final class RawFiles {
    private RawFiles() {}

    /** Writes a state's field to target/NAME.raw. */
    static Path write(String name, State state) throws IOException {
        return write(Path.of("target", name + ".raw"), state);
    }

    static Path write(Path file, State state) throws IOException {
        return write(file, Raw.values(state.field()));
    }

    static Path write(Path file, double[] values) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(8 * values.length).order(ByteOrder.nativeOrder());
        bytes.asDoubleBuffer().put(values);
        return Files.write(file, bytes.array());
    }

    static double[] read(Path file) throws IOException {
        ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file)).order(ByteOrder.nativeOrder());
        double[] values = new double[bytes.remaining() / 8];
        bytes.asDoubleBuffer().get(values);
        return values;
    }
}
