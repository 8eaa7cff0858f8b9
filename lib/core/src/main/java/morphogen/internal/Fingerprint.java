package morphogen.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** Sixteen hex digits that tell data apart. Printing it uses it up. */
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

    public Fingerprint add(int[] numbers) {
        ByteBuffer bytes = ByteBuffer.allocate(4 * numbers.length);
        bytes.asIntBuffer().put(numbers);
        digest.update(bytes);
        return this;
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
