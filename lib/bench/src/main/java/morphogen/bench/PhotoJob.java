package morphogen.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import morphogen.internal.Text;
import morphogen.measure.Measure;
import morphogen.photo.Match;
import morphogen.photo.Photo;
import morphogen.space.Cells;
import morphogen.space.Grid;
import tech.tablesaw.api.Row;

/** Matches bad photographs of 100 known coats, without a crop, and holds a new coat of each match to the truth. */
final class PhotoJob implements Job {
    private static final int COATS = 100;
    private static final double MOST_SECONDS = 10;

    private final Map<String, List<Recovery>> recoveries = new TreeMap<>();
    private final List<Double> seconds = new ArrayList<>();
    private final List<Double> cpu = new ArrayList<>();
    private int ownFamily;

    /** How far a setting was from the true one, and whether the match's range held the true one. */
    private record Recovery(double error, boolean inRange) {}

    @Override
    public void run(Bench bench) throws IOException {
        // First, so that it also pays for warming up, as a student's first match does.
        String large = Snapshot.save(KnownCoat.of(1).cells(), 1, 4000, 3000);
        double first = Bench.time(() -> Match.of(Photo.read(large)));
        int[] good = new int[2];
        for (int seed = 1; seed <= COATS; seed++) {
            KnownCoat known = KnownCoat.of(seed);
            good[known.family().isPresent() ? 0 : 1] += isMatched(known, seed) ? 1 : 0;
        }
        report();
        double[] times = seconds.stream().mapToDouble(time -> time).sorted().toArray();
        double slowest = times[times.length - 1];
        bench.held(
                "Photographs matched within 10% in wavelength, 0.05 in cover and 10°",
                good[0] + " of 50 from our models, " + good[1] + " of 50 drawn",
                "at least 90",
                good[0] + good[1] >= 90);
        bench.held(
                "A match, from the file",
                "median " + Bench.seconds(Bench.median(times)) + ", slowest " + Bench.seconds(slowest),
                "under 10 s",
                slowest < MOST_SECONDS);
        bench.held("The first match, of 12 megapixels", Bench.seconds(first), "under 10 s", first < MOST_SECONDS);
    }

    private static double cpuSeconds() {
        return (double) ProcessHandle.current()
                        .info()
                        .totalCpuDuration()
                        .orElseThrow()
                        .toMillis()
                / 1000;
    }

    boolean isMatched(KnownCoat known, int seed) throws IOException {
        Grid grid = known.cells().grid();
        String file = Snapshot.save(known.cells(), seed, grid.width(), grid.height());
        long start = System.nanoTime();
        double cpuStart = cpuSeconds();
        Photo photo = Photo.read(file);
        if (!photo.hasPattern()) {
            System.out.printf(Locale.ROOT, "%3d %-22s no pattern was found%n", seed, known.kind());
            return false;
        }
        Match match = Match.of(photo);
        seconds.add((double) (System.nanoTime() - start) / 1e9);
        cpu.add(cpuSeconds() - cpuStart);
        Cells coat = match.coat(Grid.torus(512, 512), 1000 + seed);
        double longer = Measure.wavelength(coat) / known.wavelength() - 1;
        double brighter = coat.density() - known.cells().density();
        double turned = Double.isNaN(known.direction())
                ? 0
                : Math.IEEEremainder(Measure.direction(coat) - known.direction(), 180);
        boolean good = Math.abs(longer) <= 0.1 && Math.abs(brighter) <= 0.05 && Math.abs(turned) <= 10;
        System.out.printf(
                Locale.ROOT,
                "%3d %-22s wavelength %4.1f %+5.1f%%, cover %+.3f, direction %+5.1f, misfit %.2f, %4.1f CPU-s, %s%s%n",
                seed,
                known.kind(),
                known.wavelength(),
                100 * longer,
                brighter,
                turned,
                match.misfit(),
                cpu.get(cpu.size() - 1),
                match.family(),
                good ? "" : "  MISSED");
        known.family().ifPresent(family -> {
            ownFamily += family == match.family() ? 1 : 0;
            if (!known.settings().isEmpty()) {
                recover(known, family == match.family() ? match : Match.of(photo, family));
            }
        });
        return good;
    }

    /** Settings can be compared only within the family that made the coat. Radii count in pixels. */
    private void recover(KnownCoat known, Match match) {
        for (Row row : match.table()) {
            String name = row.getString("name");
            Double truth = known.settings().get(name);
            if (truth != null) {
                double zoom = match.zoom();
                double unit = name.contains("radius") ? zoom : name.equals("h") ? zoom * zoom : 1;
                double found = unit * row.getDouble("match");
                double wanted = name.equals("angle") ? found + Math.IEEEremainder(truth - found, 180) : truth;
                recoveries
                        .computeIfAbsent(match.family() + ", " + name, key -> new ArrayList<>())
                        .add(new Recovery(
                                Math.abs(found - wanted),
                                // A setting that was not varied has no range, and so holds nothing.
                                wanted >= unit * row.getDouble("low") && wanted <= unit * row.getDouble("high")));
            }
        }
    }

    void report() {
        System.out.println("\nThe family that made the coat came first for " + ownFamily + " of 50.\n");
        System.out.println("| Setting | Median error | Truth from low to high  |\n|---|---|---|");
        recoveries.forEach((name, all) -> System.out.printf(
                Locale.ROOT,
                "| %s | %s | %d of %d |%n",
                name,
                Text.rounded(
                        Bench.median(all.stream().mapToDouble(Recovery::error).toArray()), 2),
                all.stream().filter(Recovery::inRange).count(),
                all.size()));
    }
}
