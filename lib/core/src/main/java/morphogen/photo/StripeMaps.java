package morphogen.photo;

import morphogen.internal.Text;
import morphogen.space.Cells;
import morphogen.space.Field;
import morphogen.space.Recipe;
import morphogen.space.Varying;
import morphogen.space.internal.Raw;

/**
 * The direction and the spacing of stripes at each place of a photograph. Both go in small steps, because an automaton
 * makes a mask for each pair of values.
 */
record StripeMaps(Field directions, Field spacings) {
    private static final double DEGREES_A_STEP = 3;
    private static final double RATIO_A_STEP = 1.06;

    /** The spacing stays within this factor of the usual one. Beyond that, a place has no stripes to measure. */
    private static final double WIDEST_RATIO = 2.5;

    static StripeMaps of(Reading target) {
        Cells cells = target.markings.cells(1);
        Slopes slopes = new Slopes(cells);
        double usual = slopes.wavelength();
        double[] cos = smoothed(slopes.cos, usual);
        double[] sin = smoothed(slopes.sin, usual);
        double[] edges = slopes.length.blurred(0.9 * usual).values;
        double pixels = (double) target.region.width() / cells.grid().width();
        Channel directions = slopes.length.with(
                i -> DEGREES_A_STEP * Math.rint(Slopes.degrees(cos[i], sin[i]) / DEGREES_A_STEP) % 180);
        Channel spacings = slopes.length.with(i -> {
            double spacing = pixels
                    * Math.max(usual / WIDEST_RATIO, Math.min(usual * WIDEST_RATIO, 2 / Math.max(1e-9, edges[i])));
            return Knobs.inParts(
                    StrictMath.pow(RATIO_A_STEP, Math.rint(StrictMath.log(spacing) / StrictMath.log(RATIO_A_STEP))),
                    10);
        });
        Recipe recipe = Recipe.unknown("a photograph's map");
        return new StripeMaps(
                Raw.field(cells.grid(), directions.values, "direction (°)", recipe),
                Raw.field(cells.grid(), spacings.values, "wavelength (pixels)", recipe));
    }

    /** A faint, wide blur gives a direction to the places that have no outline near them. */
    private static double[] smoothed(Channel part, double spacing) {
        double[] near = part.blurred(0.45 * spacing).values;
        double[] far = part.blurred(2 * spacing).values;
        return part.with(i -> near[i] + 0.05 * far[i]).values;
    }

    /** A setting that is a map's value over a unit. It takes the nearest cell, since halfway from 177° to 0° is not 88°. */
    record Following(Field map, double unit) implements Varying, Recipe.Holder {
        @Override
        public double at(double x, double y) {
            return map.get((int) (x * map.grid().width()), (int) (y * map.grid().height())) / unit;
        }

        @Override
        public Recipe recipe() {
            return Recipe.joined(
                    "new Object() {\n    Field map = ",
                    map.recipe(),
                    ";\n    Varying rule = (x, y) -> map.get((int) (x * "
                            + map.grid().width() + "), (int) (y * " + map.grid().height() + "))"
                            + (unit == 1 ? "" : " / " + Text.number(unit)) + ";\n}.rule");
        }
    }
}
