package morphogen.bench;

import static morphogen.space.Neighbourhood.circle;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.function.Function;
import morphogen.automata.Fur;
import morphogen.reaction.GrayScott;
import morphogen.simulation.Model;
import morphogen.space.Cells;
import morphogen.space.Grid;
import morphogen.space.State;

/** Ten times the cells, both sizes beyond the caches. Memory is all that a run allocates, so it bounds the peak. */
final class ScalingJob implements Job {
    private static final int LAPS = 5;

    @Override
    public void run(Bench bench) {
        compare(bench, "Gray-Scott", TigerJob.model(), grid -> GrayScott.spots(grid, grid.size() / 2000, 1), 1500, 100);
        compare(bench, "Fur", Fur.of(circle(3), circle(6), 0.35), grid -> Cells.random(grid, 0.5, 1), 5000, 5);
    }

    private static <S extends State> void compare(
            Bench bench, String name, Model<S> model, Function<Grid, S> start, int side, int steps) {
        int large = (int) Math.round(side * Math.sqrt(10));
        var starts = Arrays.asList(start.apply(Grid.torus(side, side)), start.apply(Grid.torus(large, large)));
        double[][] seconds = new double[2][LAPS];
        double[][] megabytes = new double[2][LAPS];
        starts.forEach(state -> model.run(state, steps));
        for (int lap = 0; lap < LAPS; lap++) {
            for (int size = 0; size < 2; size++) {
                S state = starts.get(size);
                long before = allocated();
                seconds[size][lap] = Bench.time(() -> model.run(state, steps));
                megabytes[size][lap] = (double) (allocated() - before) / (1 << 20);
            }
        }
        String job = name + ", " + large + "² cells against " + side + "²: ";
        double[] time = Arrays.stream(seconds).mapToDouble(Bench::median).toArray();
        double[] memory = Arrays.stream(megabytes).mapToDouble(Bench::median).toArray();
        bench.atMost(job + "time", Bench.seconds(time[1]), Bench.seconds(time[0]), time[1] / time[0], 12);
        bench.atMost(
                job + "memory",
                Math.round(memory[1]) + " MB",
                Math.round(memory[0]) + " MB",
                memory[1] / memory[0],
                11);
    }

    private static long allocated() {
        ThreadMXBean threads = ManagementFactory.getPlatformMXBean(ThreadMXBean.class);
        return Arrays.stream(threads.getThreadAllocatedBytes(threads.getAllThreadIds()))
                .sum();
    }
}
