package morphogen.reaction;

/** One of the four walls of a {@link morphogen.space.Grid#walled}. A line that is one cell high has only the first two. */
public enum Wall {
    /** Before the column x = 0. */
    LEFT,
    /** After the last column. */
    RIGHT,
    /** Above the row y = 0. */
    TOP,
    /** Below the last row. */
    BOTTOM
}
