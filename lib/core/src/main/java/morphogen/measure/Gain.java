package morphogen.measure;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import morphogen.internal.Fourier;
import morphogen.internal.geometry.Plane;
import morphogen.space.Field;
import morphogen.space.Grid;
import morphogen.space.Recipe;
import morphogen.space.internal.Convolution;
import morphogen.space.internal.Raw;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/** What a mask makes of each plane wave: its Fourier transform, in the best direction for each wavelength. */
final class Gain {
    private Gain() {}

    /** Any kernel. One that is a line acts only on waves along that line. */
    static Table ofKernel(Field kernel) {
        Plane plane = Convolution.requireKernel(Raw.plane(kernel.grid()));
        int reach = Math.max(2, Math.max(plane.width(), plane.height()) / 2 + 1);
        Field padded = Recipe.unrecorded(() -> Field.of(Grid.walled(2 * reach + 1, 2 * reach + 1), (x, y) -> {
            int dx = (plane.width() == 1 ? y : x) - reach;
            int dy = (plane.width() == 1 ? x : y) - reach;
            boolean inside = Math.abs(dx) <= plane.width() / 2 && Math.abs(dy) <= plane.height() / 2;
            return inside ? kernel.get(plane.width() / 2 + dx, plane.height() / 2 + dy) : 0;
        }));
        return of(padded, Math.min(plane.width(), plane.height()) == 1);
    }

    static Table of(Field mask) {
        return of(mask, false);
    }

    private static Table of(Field mask, boolean onlyAlongX) {
        int centre = mask.grid().width() / 2;
        // As fine as in predictedWavelength, so that the highest row is that wavelength.
        int size = Math.min(2048, Math.max(512, Integer.highestOneBit(centre - 1) * 128));
        // The mask has a rim of zeros, and its walls repeat them outward.
        double[] waves = Fourier.transform(
                i -> mask.get(centre + Fourier.signed(i % size, size), centre + Fourier.signed(i / size, size)),
                size,
                size);
        IntToDoubleFunction frequency =
                i -> StrictMath.hypot(Fourier.frequencyX(i, size), Fourier.frequencyY(i, size, size));
        Map<Long, Integer> bestByRing = new HashMap<>();
        for (int i = 1; i < (onlyAlongX ? 1 : size) * (size / 2 + 1); i++) {
            bestByRing.merge(
                    Math.round(frequency.applyAsDouble(i) * size),
                    i,
                    (old, next) -> waves[2 * next] > waves[2 * old] + 1e-12 ? next : old);
        }
        int peak = bestByRing.values().stream()
                .max(Comparator.comparingDouble(i -> waves[2 * i]))
                .orElseThrow();
        double slowest = Math.min(frequency.applyAsDouble(peak), 1.0 / (6 * centre));
        List<Integer> rows = bestByRing.values().stream()
                .filter(i -> frequency.applyAsDouble(i) >= slowest)
                .sorted(Comparator.comparingDouble(i -> -frequency.applyAsDouble(i)))
                .toList();
        return Table.create(
                "",
                DoubleColumn.create("wavelength", rows.stream().mapToDouble(i -> 1 / frequency.applyAsDouble(i))),
                DoubleColumn.create("gain", rows.stream().mapToDouble(i -> waves[2 * i])));
    }
}
