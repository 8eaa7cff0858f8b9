package morphogen.reaction.internal.stencil;

import morphogen.internal.Vectors;

/** Gets vector loops compiled in the background, one at a time. */
public enum WarmUp {
    /** The loop of Gray-Scott with rates that all cells share. */
    SHARED;

    /** Returns at once. A kernel calls this as it starts, so that the first run need not wait. */
    public void start() {
        Vectors.inBackground(() -> {
            var unused = grayScott().loops(Tile.WIDEST).warmUp();
        });
    }

    /** Waits for it, and gives the cells that one instruction then handles. */
    public int lanes() {
        return grayScott().lanesWhenWarm();
    }

    private static Step grayScott() {
        return TunedGrayScott.step(new double[1], new double[1], 1, 1, 1, 1);
    }
}
