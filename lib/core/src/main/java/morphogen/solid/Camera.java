package morphogen.solid;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import morphogen.internal.Workers;
import morphogen.internal.surface.Mesh;
import morphogen.internal.surface.Raster;
import morphogen.space.Grid;
import morphogen.space.Palette;
import morphogen.space.Picture;
import morphogen.space.Recipe;

/** One shaded view of a mesh whose z is up, from far away, lit from the upper left. Hollows and low parts are darker. */
final class Camera {

    private static final int MARGIN = 8;
    private static final int SHADES = 32;

    private static final double[] LIGHT = Mesh.unit(-0.55, -0.5, 0.67);

    private final Mesh mesh;

    /** Right, down and towards the viewer. */
    private final double[][] axes;

    private final double[] origin = new double[3];
    private final double scale;
    private final int width;
    private final int height;
    private final Raster raster;
    private final double[] brightness;

    Camera(Mesh mesh, double turn, double tilt, int longerSide) {
        this.mesh = mesh;
        double cos = StrictMath.cos(StrictMath.toRadians(turn));
        double sin = StrictMath.sin(StrictMath.toRadians(turn));
        double level = StrictMath.cos(StrictMath.toRadians(tilt));
        double high = StrictMath.sin(StrictMath.toRadians(tilt));
        axes = new double[][] {{cos, sin, 0}, {sin * high, -cos * high, -level}, {sin * level, -cos * level, high}};
        double[] extent = new double[3];
        for (int axis = 0; axis < 3; axis++) {
            DoubleSummaryStatistics span = span(axes[axis]);
            origin[axis] = span.getMin();
            extent[axis] = span.getMax() - span.getMin();
        }
        scale = (longerSide - 2 * MARGIN) / Math.max(extent[0], extent[1]);
        width = (int) Math.round(extent[0] * scale) + 2 * MARGIN;
        height = (int) Math.round(extent[1] * scale) + 2 * MARGIN;
        raster = new Raster(width, height);
        brightness = new double[width * height];
    }

    private DoubleSummaryStatistics span(double[] direction) {
        DoubleSummaryStatistics span = new DoubleSummaryStatistics();
        for (int point = 0; point < mesh.points.length; point += 3) {
            span.accept(mesh.along(direction, point));
        }
        return span;
    }

    Picture picture(Palette palette, String description, Recipe recipe) {
        float[] smooth = mesh.pointNormals();
        double top = span(new double[] {0, 0, 1}).getMax();
        for (int triangle = 0; triangle < mesh.triangles(); triangle++) {
            Workers.checkInterrupt();
            double[] normal = mesh.normal(triangle);
            if (dot(normal, axes[2]) > 0) {
                double[][] corners = new double[3][];
                for (int k = 0; k < 3; k++) {
                    corners[k] = corner(mesh.corners[3 * triangle + k], smooth, top);
                }
                raster.fill(
                        corners[0],
                        corners[1],
                        corners[2],
                        (pixel, ofA, ofB, ofC) ->
                                brightness[pixel] = ofA * corners[0][3] + ofB * corners[1][3] + ofC * corners[2][3]);
            }
        }
        int[] colours = new int[SHADES + 1];
        Arrays.setAll(colours, i -> i == SHADES ? 0xffffff : palette.rgb(i / (SHADES - 1.0)));
        Picture pixels = Picture.ofCells(Grid.walled(width, height), shades(), colours, description, recipe);
        return Picture.ofDrawing(pixels.pixels(), description, recipe);
    }

    /** A point's x, y and nearness in pixels, and its brightness. */
    private double[] corner(int point, float[] smooth, double top) {
        double[] normal = Mesh.unit(smooth[point], smooth[point + 1], smooth[point + 2]);
        double[] corner = new double[4];
        double lit = 0;
        for (int axis = 0; axis < 3; axis++) {
            corner[axis] = MARGIN + scale * (mesh.along(axes[axis], point) - origin[axis]);
            lit += LIGHT[axis] * dot(normal, axes[axis]);
        }
        corner[3] = (0.25 + 0.8 * Math.max(0, lit)) * (0.6 + 0.4 * mesh.points[point + 2] / top);
        return corner;
    }

    private static double dot(double[] a, double[] b) {
        return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
    }

    /** A pixel lies in a hollow as far as it is behind the line between pixels on either side of it. */
    private byte[] shades() {
        double[] nearness = raster.nearness;
        byte[] shades = new byte[nearness.length];
        int step = Math.max(1, Math.max(width, height) / 200);
        for (int y = 0, i = 0; y < height; y++) {
            Workers.checkInterrupt();
            for (int x = 0; x < width; x++, i++) {
                double hollow = 0;
                int looks = 0;
                for (int reach = step; reach <= 6 * step; reach += step) {
                    for (int way = 0; way < 4; way++, looks++) {
                        int dx = way == 3 ? 0 : reach;
                        int dy = way == 3 ? reach : (way - 1) * reach;
                        double between = (raster.nearnessAt(x + dx, y + dy) + raster.nearnessAt(x - dx, y - dy)) / 2;
                        hollow += Math.max(0, Math.min(1, (between - nearness[i]) / reach));
                    }
                }
                double shade = Math.min(1, brightness[i] * (1 - 0.8 * hollow / looks));
                shades[i] = (byte) (nearness[i] == 0 ? SHADES : Math.round(shade * (SHADES - 1)));
            }
        }
        return shades;
    }
}
