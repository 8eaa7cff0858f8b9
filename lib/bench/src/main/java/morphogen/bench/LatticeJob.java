package morphogen.bench;

import static morphogen.space.Neighbourhood.circle;

import java.io.IOException;
import morphogen.automata.Concentration;
import morphogen.space.Cells;
import morphogen.space.Lattice;

/** A million random cells: placing them, finding their neighbours, and 20 steps of the concentration automaton. */
final class LatticeJob implements Job {
    private static final int SIDE = 1000;

    @Override
    public void run(Bench bench) throws IOException {
        Confined.compare(bench, "Random lattice", LatticeJob.class, "random", SIDE, 2);
        Confined.compare(bench, "Evenly spread lattice", LatticeJob.class, "even", SIDE, 2);
    }

    public static void main(String[] arguments) {
        Confined.serve(SIDE, grid -> {
            Lattice lattice = arguments[0].equals("even") ? Lattice.evenlySpread(grid, 1) : Lattice.random(grid, 1);
            return Concentration.of(circle(3), circle(6)).run(Cells.random(lattice, 0.5, 1), 20);
        });
    }
}
