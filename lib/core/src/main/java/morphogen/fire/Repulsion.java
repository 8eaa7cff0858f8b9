package morphogen.fire;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import morphogen.fire.internal.NearestSite;
import morphogen.internal.Dice;
import morphogen.internal.Require;
import morphogen.internal.Workers;
import morphogen.simulation.internal.BuiltInModel;
import morphogen.simulation.internal.Models;
import morphogen.simulation.internal.Setting;
import morphogen.space.Edges;
import morphogen.space.Grid;
import morphogen.space.Recipe;
import morphogen.space.internal.Raw;

/**
 * Each site in turn finds its nearest other site and backs away from it by a stride. One such round is a step.
 *
 * <p>Nearness is distance / (sum of the two strengths), so a strong site keeps more room. Two sites on one spot part in
 * a direction fixed by the mover's number, and a lone site stays. A wall repels like the site's own mirror image. A
 * round costs about the number of sites.
 */
public final class Repulsion extends BuiltInModel<Sites> {
    /** A table's row needs a Voronoi diagram, which costs as much as many rounds. */
    private static final int MOST_SITES_IN_ALL_ROWS = 15_000;

    private final double stride;
    private final boolean strengthAsStride;

    private Repulsion(double stride, boolean strengthAsStride) {
        this.stride = Require.between("stride", Require.positive("stride", stride), 0, 1e6);
        this.strengthAsStride = strengthAsStride;
    }

    /** The stride, more than 0, is how many cells a site backs away. */
    public static Repulsion of(double stride) {
        return new Repulsion(stride, false);
    }

    /** How many cells a site backs away. */
    public double stride() {
        return stride;
    }

    /** The same with another stride. */
    public Repulsion withStride(double newStride) {
        return new Repulsion(newStride, strengthAsStride);
    }

    /** Another reading, to experiment with: strength multiplies a site's stride, and nearness is plain distance. */
    public Repulsion withStrengthAsStride() {
        return new Repulsion(stride, true);
    }

    @Override
    public Sites step(Sites sites) {
        return Models.step(this, sites);
    }

    @Override
    protected Sites advance(Sites start, int steps) {
        Require.memory("Repelling " + start, 128L * start.count());
        Sites sites = start;
        for (int step = 0; step < steps; step++) {
            sites = afterRound(sites);
        }
        return sites;
    }

    private Sites afterRound(Sites sites) {
        Grid grid = sites.grid();
        double[] xs = sites.xs.clone();
        double[] ys = sites.ys.clone();
        double[] strengths = sites.strengths.clone();
        if (strengthAsStride) {
            Arrays.fill(strengths, 1);
        }
        NearestSite nearest = new NearestSite(Raw.plane(grid), xs, ys, strengths);
        boolean walled = grid.edges() == Edges.WALLS;
        for (int i = 0; i < xs.length && xs.length > 1; i++) {
            Workers.checkInterrupt();
            int other = nearest.to(i);
            double dx = nearest.across(xs[i] - xs[other]);
            double dy = nearest.down(ys[i] - ys[other]);
            double nearness = Math.sqrt(dx * dx + dy * dy) / (strengths[i] + strengths[other]);
            double wallX = Math.min(xs[i], grid.width() - xs[i]);
            double wallY = Math.min(ys[i], grid.height() - ys[i]);
            if (nearness == 0) {
                double angle = 2 * Math.PI * new Dice(i).nextDouble();
                dx = StrictMath.cos(angle);
                dy = StrictMath.sin(angle);
            } else if (walled && Math.min(wallX, wallY) / strengths[i] < nearness) {
                dx = wallX <= wallY ? Math.copySign(1, grid.width() - 2 * xs[i]) : 0;
                dy = wallX <= wallY ? 0 : Math.copySign(1, grid.height() - 2 * ys[i]);
            }
            double share = stride * (strengthAsStride ? sites.strengths[i] : 1) / Math.sqrt(dx * dx + dy * dy);
            xs[i] = onGrid(xs[i] + share * dx, grid.width(), walled);
            ys[i] = onGrid(ys[i] + share * dy, grid.height(), walled);
            nearest.moved(i);
        }
        return new Sites(grid, xs, ys, sites.strengths, sites.recipe().after(recipe(), 1));
    }

    /** Sites bounce off a wall. If it merely stopped them, they could be stuck together in a corner. */
    private static double onGrid(double place, double size, boolean walled) {
        double folded =
                walled ? Math.abs(Math.IEEEremainder(place, 2 * size)) : place - size * Math.floor(place / size);
        return Math.max(0, Math.min(Math.nextDown(size), folded));
    }

    @Override
    protected int interval(Sites start, int steps) {
        return Models.roundInterval(steps, Math.max(4, Math.min(1000, MOST_SITES_IN_ALL_ROWS / start.count())));
    }

    @Override
    protected List<Setting> settings() {
        return List.of(Setting.number("stride", 0.1, 5, 0.1, stride, this::withStride));
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Repulsion that && stride == that.stride && strengthAsStride == that.strengthAsStride;
    }

    @Override
    public int hashCode() {
        return Objects.hash(stride, strengthAsStride);
    }

    @Override
    public Recipe recipe() {
        Recipe recipe = Recipe.call("Repulsion.of", stride);
        return strengthAsStride ? recipe.then("withStrengthAsStride") : recipe;
    }
}
