package morphogen.reaction;

import morphogen.internal.Mistake;
import morphogen.simulation.Run;
import morphogen.space.Field;
import morphogen.space.internal.Raw;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** Shows how far a result depends on its time step, by running it again with shorter steps. */
final class Convergence {
    private Convergence() {}

    static Table table(Equations model, Chemicals start, double time) {
        if (model.setup.parsed.uses("noise")) {
            throw new Mistake(
                    "Other steps draw other noise, so the two runs would differ anyway. Leave the noise out.");
        }
        Run<Chemicals> run = model.runUntil(start, time);
        double dt = run.model().timeStep();
        Equations used = (Equations) run.model();
        // Halving a step of second order cuts its error to an eighth.
        Equations closer = used.setup.adapts() ? used.changed(copy -> copy.tolerance /= 8) : used;
        Chemicals finer = closer.withTimeStep(dt / 2).runUntil(start, time).last();
        DoubleColumn largest = DoubleColumn.create("largest change");
        DoubleColumn share = DoubleColumn.create("share of range");
        for (String name : model.chemicals()) {
            Field one = run.last().get(name);
            Field two = finer.get(name);
            double change = 0;
            for (int i = 0; i < Raw.values(one).length; i++) {
                change = Math.max(change, Math.abs(Raw.values(one)[i] - Raw.values(two)[i]));
            }
            largest.append(change);
            share.append(two.max() > two.min() ? change / (two.max() - two.min()) : Double.NaN);
        }
        DoubleColumn steps =
                DoubleColumn.create("dt", model.chemicals().stream().mapToDouble(name -> dt));
        Table table = Table.create("", StringColumn.create("chemical", model.chemicals()), steps, largest, share);
        return table;
    }
}
