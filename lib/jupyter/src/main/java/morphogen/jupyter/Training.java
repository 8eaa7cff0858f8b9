package morphogen.jupyter;

import com.google.gson.JsonObject;
import java.util.List;
import morphogen.internal.Internal;
import morphogen.jupyter.internal.protocol.Connection;
import morphogen.jupyter.internal.protocol.Packet;

/**
 * The training run for Java's class-data sharing: a kernel that runs a few typical cells without a notebook, and ends.
 * Java stores the classes that it has loaded in an archive. Later kernels map that into memory, and start in half the
 * time.
 */
@Internal
public final class Training {
    /** No port is opened. */
    private static final String CONNECTION = """
            {"transport": "inproc", "ip": "training", "key": "training",
             "control_port": 1, "hb_port": 2, "stdin_port": 3, "shell_port": 4, "iopub_port": 5}""";

    private static final String CELLS = """
            System.out.println(1 + 1); 1 + 1
            var run = Fur.of(circle(2), circle(4), 0.35).run(Cells.random(Grid.torus(16, 16), 0.5, 1), 2); run
            int two() { return 2; } Field.of(Grid.torus(8, 8), (x, y) -> x * two())
            run.table()
            Charts.line(run.table(), "step", "density")
            var spots = Equations.preset("schnakenberg"); spots.runUntil(spots.start(Grid.torus(8, 8), 0.01, 1), 1).last()
            Gallery.of("coat", Concentration.of(circle(2), circle(4)).rotated((x, y) -> x).step(run.last())).titled("A")
            Tables.summary(Sweep.over("n", 1, 2).seeds(2).run(t -> run), "density", "n")
            Check.exercise("1", () -> Check.between("It", two(), 1, 2))
            run.density()
            """;

    private Training() {}

    public static void main(String[] arguments) throws Exception {
        Connection connection = new Connection(CONNECTION);
        Requests requests = new Requests(connection);
        requests.receive(request("kernel_info_request", ""));
        CELLS.lines().forEach(cell -> requests.receive(request("execute_request", cell)));
        requests.afterThese(connection::close);
        connection.serve(requests::receive);
        System.exit(0);
    }

    private static Packet request(String type, String code) {
        JsonObject header = new JsonObject();
        header.addProperty("msg_type", type);
        JsonObject content = new JsonObject();
        content.addProperty("code", code);
        return new Packet(
                Connection.Channel.SHELL, List.of(new byte[] {1}), header, new JsonObject(), content, List.of());
    }
}
