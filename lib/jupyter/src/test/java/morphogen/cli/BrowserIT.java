package morphogen.cli;

import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.io.TempDir;

/**
 * Real JupyterLab in Chromium, with no network. The tests share one server, one browser and one kernel. They are nested
 * in one class so that one JVM runs them all.
 */
class BrowserIT {
    static Lab lab;

    @BeforeAll
    static void start(@TempDir Path folder) throws Exception {
        lab = new Lab(folder);
    }

    @AfterAll
    static void stop() {
        if (lab != null) {
            lab.close();
        }
    }

    @Nested
    class Help extends HelpInLab {}

    @Nested
    @Order(Integer.MAX_VALUE)
    class Panels extends PanelsInLab {}

    @Nested
    class Work extends WorkInLab {}
}
