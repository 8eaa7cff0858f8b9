package morphogen.bench;

import java.io.IOException;
import java.util.Locale;
import morphogen.measure.Measure;
import morphogen.photo.Match;
import morphogen.photo.Photo;
import morphogen.space.Cells;
import morphogen.space.Grid;

/** Matches bad photographs of drawn nets, without a crop, and holds a new coat of each match to the truth. */
final class NetJob implements Job {
    private static final int NETS = 30;

    @Override
    public void run(Bench bench) throws IOException {
        int good = 0;
        for (int seed = 1; seed <= NETS; seed++) {
            good += isMatched(seed) ? 1 : 0;
        }
        bench.held(
                "Nets matched by one net, within 25% in the number of plates and 0.05 in cover",
                good + " of " + NETS, "at least 9 of 10", 10 * good >= 9 * NETS);
    }

    static boolean isMatched(int seed) throws IOException {
        Cells truth = DrawnCoats.net(seed);
        Photo photo = Photo.read(
                Snapshot.save(truth, seed, truth.grid().width(), truth.grid().height()));
        if (!photo.hasPattern()) {
            System.out.printf(Locale.ROOT, "net %2d: no pattern was found  MISSED%n", seed);
            return false;
        }
        Match match = Match.of(photo);
        Cells coat = match.coat(truth.grid(), 1000 + seed);
        boolean bright = truth.density() < 0.5;
        double more = (double) Measure.patchCount(part(coat, !bright)) / Measure.patchCount(part(truth, !bright)) - 1;
        double brighter = coat.density() - truth.density();
        // The edge of a picture cuts bits off any net, so the net is judged on a torus.
        Cells borders = part(match.coat(Grid.torus(320, 320), 1000 + seed), bright);
        double joined = Measure.patches(borders).numberColumn("size").max() / borders.count();
        boolean good = joined > 0.99 && Math.abs(more) <= 0.25 && Math.abs(brighter) <= 0.05;
        System.out.printf(
                Locale.ROOT,
                "net %2d: plates %+3.0f%%, cover %+.3f, %.1f%% in one piece, misfit %.2f, %s%s%n",
                seed,
                100 * more,
                brighter,
                100 * joined,
                match.misfit(),
                match.family(),
                good ? "" : "  MISSED");
        return good;
    }

    private static Cells part(Cells coat, boolean on) {
        return Cells.of(coat.grid(), (x, y) -> coat.isOn(x, y) == on);
    }
}
