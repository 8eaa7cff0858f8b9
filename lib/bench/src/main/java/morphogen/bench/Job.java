package morphogen.bench;

import java.io.IOException;

/** One benchmark. A class called FireJob in this package is run as "fire"; nothing else has to list it. */
interface Job {
    /** Measures, and adds its rows to the bench's table. */
    void run(Bench bench) throws IOException;
}
