package morphogen.internal.surface;

import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.DataBufferByte;
import java.awt.image.DataBufferInt;
import java.awt.image.IndexColorModel;
import java.util.Arrays;
import java.util.function.DoubleToIntFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import morphogen.internal.Workers;

/** A skin from one side, lit from the upper left: which cells show at each pixel, and how brightly. */
public final class SkinView {
    private static final int MARGIN = 10;
    private static final int WIDEST = 1000;
    private static final int TALLEST = 700;
    private static final Vec LIGHT = new Vec(-0.45, -0.6, 0.66).unit();
    private static final int PAPER = 0xffffff;

    /** With the paper, five blends of two colours in so many shades fit in 256 colours. */
    private static final int SHADES = 50;

    private static final int BLENDS = 5;

    public final Angle angle;
    public final int width;
    public final int height;
    private final Skin skin;
    private final double scale;

    /** By pixel: the first corner of its triangle or −1, how much the first two corners count, and the light. */
    private final int[] corners;

    private final float[] shares;
    private final float[] light;

    /**
     * Where a body is seen from.
     *
     * @param turn degrees that the viewer has walked around it, about the y axis
     * @param tilt degrees above it
     * @param allRound whether the picture has room for it from every side, and so keeps its size while it turns
     */
    public record Angle(double turn, double tilt, boolean allRound) {}

    /** Seen from the front, x is to the right and y is up, unless it is down as in a picture. */
    public SkinView(Skin skin, Angle angle, boolean yIsDown) {
        this.skin = skin;
        this.angle = angle;
        double turn = StrictMath.toRadians(angle.turn);
        double tilt = StrictMath.toRadians(angle.tilt);
        double sense = yIsDown ? -1 : 1;
        Vec right = new Vec(StrictMath.cos(turn), 0, -sense * StrictMath.sin(turn));
        Vec near = new Vec(
                StrictMath.sin(turn) * StrictMath.cos(tilt),
                sense * StrictMath.sin(tilt),
                sense * StrictMath.cos(turn) * StrictMath.cos(tilt));
        Vec down = right.cross(near);
        UnaryOperator<Vec> seen = way -> new Vec(way.dot(right), way.dot(down), way.dot(near));
        double[] places = new double[skin.points.length];
        double radius = 1;
        for (int cell = 0; cell < skin.size(); cell++) {
            // A little puffed up, so that the far side of a thin fin does not show through.
            Vec offset =
                    skin.point(cell).plus(Vec.at(skin.normals, cell).times(0.1)).minus(skin.box.centre());
            seen.apply(offset).put(places, cell);
            radius = Math.max(radius, offset.length());
        }
        Box frame = Box.around(places, IntStream.range(0, skin.size()));
        if (angle.allRound) {
            Vec half = new Vec(radius, Math.min(radius, skin.box.size().y() / 2 + 0.35 * radius), radius);
            frame = new Box(half.times(-1), half);
        }
        Vec size = frame.size();
        scale = Math.min(16, Math.min(WIDEST / Math.max(1, size.x()), TALLEST / Math.max(1, size.y())));
        width = (int) Math.round(size.x() * scale) + 2 * MARGIN;
        height = (int) Math.round(size.y() * scale) + 2 * MARGIN;
        Raster raster = new Raster(width, height);
        corners = new int[width * height];
        Arrays.fill(corners, -1);
        shares = new float[2 * corners.length];
        light = new float[corners.length];
        // Blurred, so that the flat faces of a coarse original do not show.
        double[] normals = skin.blurred(skin.blurred(skin.normals, 3), 3);
        double[][] drawn = new double[skin.size()][];
        for (int cell = 0; cell < drawn.length; cell++) {
            Vec place = Vec.at(places, cell).minus(frame.low()).times(scale);
            drawn[cell] = new double[] {
                MARGIN + place.x(),
                MARGIN + place.y(),
                MARGIN + place.z(),
                lit(seen.apply(Vec.at(normals, cell).unit()))
            };
        }
        for (int corner = 0; corner < skin.triangles.length; corner += 3) {
            Workers.checkInterrupt();
            draw(
                    raster,
                    corner,
                    drawn[skin.triangles[corner]],
                    drawn[skin.triangles[corner + 1]],
                    drawn[skin.triangles[corner + 2]]);
        }
        darkenEdges(raster);
    }

    /** The inside of an open body is lit like the outside. */
    private static double lit(Vec normal) {
        Vec facing = normal.z() < -0.3 ? normal.times(-1) : normal;
        double wrapped = (1 + facing.dot(LIGHT)) / 2;
        return Math.min(1, 0.3 + 0.6 * wrapped * wrapped + 0.22 * Math.max(0, facing.z()));
    }

    private void draw(Raster raster, int corner, double[] a, double[] b, double[] c) {
        raster.fill(a, b, c, (pixel, ofA, ofB, ofC) -> {
            corners[pixel] = corner;
            shares[2 * pixel] = (float) ofA;
            shares[2 * pixel + 1] = (float) ofB;
            light[pixel] = (float) (ofA * a[3] + ofB * b[3] + ofC * c[3]);
        });
    }

    /** A thin dark line where the skin ends or passes before itself, so that a pale coat stands out from the paper. */
    private void darkenEdges(Raster raster) {
        for (int y = 0, pixel = 0; y < height; y++) {
            for (int x = 0; x < width; x++, pixel++) {
                if (corners[pixel] >= 0) {
                    double behind = Math.min(
                            Math.min(raster.nearnessAt(x - 1, y), raster.nearnessAt(x + 1, y)),
                            Math.min(raster.nearnessAt(x, y - 1), raster.nearnessAt(x, y + 1)));
                    light[pixel] *= behind == 0 || raster.nearness[pixel] - behind > 10 + 3 * scale ? 0.6f : 1;
                }
            }
        }
    }

    /** The cell that shows at a place, from 0 to 1 across the picture, or −1. */
    public int cellAt(double x, double y) {
        int pixel = Math.max(0, Math.min(height - 1, (int) (y * height))) * width
                + Math.max(0, Math.min(width - 1, (int) (x * width)));
        return corners[pixel] < 0 ? -1 : cellAt(pixel);
    }

    /** The nearest corner of the triangle that shows at a pixel. */
    private int cellAt(int pixel) {
        return skin.triangles[corners[pixel] + (shares[2 * pixel] > 0.4 ? 0 : shares[2 * pixel + 1] > 0.3 ? 1 : 2)];
    }

    private double valueAt(int pixel, double[] values) {
        double third = values[skin.triangles[corners[pixel] + 2]];
        return third
                + shares[2 * pixel] * (values[skin.triangles[corners[pixel]]] - third)
                + shares[2 * pixel + 1] * (values[skin.triangles[corners[pixel] + 1]] - third);
    }

    /** Values from 0 to 1, in the colours that they stand for. */
    public BufferedImage blended(double[] values, DoubleToIntFunction colour) {
        int[] colours =
                IntStream.range(0, 256).map(i -> colour.applyAsInt(i / 255.0)).toArray();
        return lit(pixel -> colours[Math.max(0, Math.min(255, (int) (255 * valueAt(pixel, values) + 0.5)))]);
    }

    /** Each cell in a colour of its own, without blending. */
    public BufferedImage tiled(IntUnaryOperator colourOfCell) {
        return lit(pixel -> colourOfCell.applyAsInt(cellAt(pixel)));
    }

    private BufferedImage lit(IntUnaryOperator colourOfPixel) {
        BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
        int[] pixels = ((DataBufferInt) image.getRaster().getDataBuffer()).getData();
        Arrays.setAll(
                pixels, pixel -> corners[pixel] < 0 ? PAPER : shaded(colourOfPixel.applyAsInt(pixel), light[pixel]));
        return image;
    }

    /** Values of 0 and 1, with a smooth outline between them. */
    public BufferedImage outlined(double[] values, DoubleToIntFunction colour) {
        double[] soft = skin.blurred(values, 1);
        // Each cell's centre stays on its own side of the outline, so that a lone cell still shows.
        Arrays.setAll(soft, cell -> values[cell] > 0.5 ? Math.max(0.56, soft[cell]) : Math.min(0.44, soft[cell]));
        int[] colours = new int[BLENDS * SHADES + 1];
        Arrays.setAll(
                colours,
                i -> i == BLENDS * SHADES
                        ? PAPER
                        : shaded(
                                colour.applyAsInt(i % BLENDS / (BLENDS - 1.0)),
                                (i - i % BLENDS) / (BLENDS * (SHADES - 1.0))));
        BufferedImage image = new BufferedImage(
                width,
                height,
                BufferedImage.TYPE_BYTE_INDEXED,
                new IndexColorModel(8, colours.length, colours, 0, false, -1, DataBuffer.TYPE_BYTE));
        byte[] pixels = ((DataBufferByte) image.getRaster().getDataBuffer()).getData();
        for (int pixel = 0; pixel < pixels.length; pixel++) {
            double covered = corners[pixel] < 0
                    ? 0
                    : Math.max(0, Math.min(1, 0.5 + (valueAt(pixel, soft) - 0.5) * Math.max(1, scale)));
            pixels[pixel] = (byte)
                    (corners[pixel] < 0
                            ? BLENDS * SHADES
                            : BLENDS * Math.round(light[pixel] * (SHADES - 1))
                                    + (int) Math.round(covered * (BLENDS - 1)));
        }
        return image;
    }

    /** Even black fur has a sheen. */
    private static int shaded(int rgb, double brightness) {
        int shaded = 0;
        for (int shift = 0; shift <= 16; shift += 8) {
            shaded |= (int) Math.min(
                            255, ((rgb >> shift) & 255) * brightness * 0.94 + 26 * brightness * brightness * brightness)
                    << shift;
        }
        return shaded;
    }
}
