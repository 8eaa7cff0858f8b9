package morphogen.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** Sixteen hex digits that tell data apart: the start of their SHA-256. Call {@code toString} once, at the end. */
public final class Fingerprint {
    private final MessageDigest digest;

    public Fingerprint() {
        try {
            digest = MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new AssertionError("Every JDK has SHA-256", e);
        }
    }

    public static String of(byte[] bytes) {
        return new Fingerprint().add(bytes).toString();
    }

    public Fingerprint add(byte[] bytes) {
        digest.update(bytes);
        return this;
    }

    /** A stream that adds all that is written to it, and passes it on. */
    public OutputStream adding(OutputStream out) {
        return new DigestOutputStream(out, digest);
    }

    public Fingerprint add(int[] numbers) {
        ByteBuffer bytes = ByteBuffer.allocate(4 * numbers.length);
        bytes.asIntBuffer().put(numbers);
        digest.update(bytes);
        return this;
    }

    /** In pieces, because a field may take much of the memory. */
    public Fingerprint add(double[] numbers) {
        ByteBuffer bytes = ByteBuffer.allocate(1 << 13);
        for (int from = 0; from < numbers.length; from += 1 << 10) {
            int count = Math.min(1 << 10, numbers.length - from);
            bytes.asDoubleBuffer().put(numbers, from, count);
            digest.update(bytes.array(), 0, 8 * count);
        }
        return add(numbers.length);
    }

    public Fingerprint add(double number) {
        return add(
                ByteBuffer.allocate(8).putLong(Double.doubleToLongBits(number)).array());
    }

    public Fingerprint add(String text) {
        return add((text + '\0').getBytes(UTF_8));
    }

    @Override
    public String toString() {
        return HexFormat.of().formatHex(digest.digest(), 0, 8);
    }
}
