package morphogen.jupyter;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.Path;
import morphogen.jupyter.internal.protocol.Connection;

/** Serves one new kernel after another in this JVM, one for each connection file that a line of its input names. */
public final class KernelSeries {
    private KernelSeries() {}

    public static void main(String[] arguments) throws Exception {
        BufferedReader files = new BufferedReader(new InputStreamReader(System.in, UTF_8));
        for (String file = files.readLine(); file != null; file = files.readLine()) {
            Connection connection = new Connection(Files.readString(Path.of(file)));
            Requests requests = new Requests(connection);
            connection.serve(requests::receive);
            requests.close();
        }
        System.exit(0);
    }
}
