package morphogen;

import morphogen.space.Cells;

/** The files in test resources that a separate implementation computed. */
public final class Reference {
    private Reference() {}

    public static String file(String name) {
        return "src/test/resources/reference/" + name + ".csv";
    }

    public static Cells cells(String name) {
        return Cells.read(file(name));
    }
}
