package morphogen.space.internal;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
import java.util.Arrays;
import java.util.function.IntBinaryOperator;
import morphogen.internal.Fingerprint;
import morphogen.internal.Workers;
import morphogen.space.Edges;
import morphogen.space.Grid;
import morphogen.space.Picture;
import morphogen.space.Recipe;

/** Smooth lines and dots on a grid, wrapped on a torus, in few enough colours for a movie. */
public final class Drawing {
    /** The longer side in pixels. */
    public static final int SMALL = 600;

    public static final int LARGE = 800;

    private static final int PAPER = 0xf4f1e8;

    /** A ground is bare, or under one of two inks in three strengths: 36 grounds fit in 256 colours. */
    private static final int STRENGTHS = 4;

    private static final int TINTS = 2 * STRENGTHS - 1;

    public enum Ink {
        RED,
        BLACK
    }

    private final Grid grid;
    private final double scale;

    /** The pixels between sites. Lines and dots are finer among many. */
    private final double spacing;

    private final Coverage red;
    private final Coverage black;

    /** Of what was drawn, because a JDK is free to smooth edges its own way. */
    private final Fingerprint data = new Fingerprint();

    /** How much of each pixel one ink covers. */
    private record Coverage(BufferedImage image, Graphics2D pen) {
        int strength(int pixel) {
            int cover = ((DataBufferByte) image.getRaster().getDataBuffer()).getData()[pixel] & 255;
            return (cover * (STRENGTHS - 1) + 127) / 255;
        }
    }

    public Drawing(Grid grid, int pixels, int sites) {
        this.grid = grid;
        double fit = (double) pixels / Math.max(grid.width(), grid.height());
        // Whole pixels to a cell keep a fire's cells equal in size.
        scale = fit >= 2 ? Math.rint(fit) : fit;
        spacing = scale * Math.sqrt((double) grid.size() / sites);
        red = coverage();
        black = coverage();
    }

    private Coverage coverage() {
        BufferedImage image = new BufferedImage(
                (int) Math.max(1, Math.rint(grid.width() * scale)),
                (int) Math.max(1, Math.rint(grid.height() * scale)),
                BufferedImage.TYPE_BYTE_GRAY);
        Graphics2D pen = image.createGraphics();
        pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        pen.setColor(Color.WHITE);
        pen.scale(scale, scale);
        return new Coverage(image, pen);
    }

    public void line(double x1, double y1, double x2, double y2, Ink ink) {
        data.add(x1).add(y1).add(x2).add(y2);
        double width = Math.min(ink == Ink.RED ? 1.6 : 2.4, spacing / 10) / scale;
        fill(
                new BasicStroke((float) width, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND)
                        .createStrokedShape(new Line2D.Double(x1, y1, x2, y2)),
                ink == Ink.RED ? red : black);
    }

    public Drawing dots(double[] xs, double[] ys, double[] strengths) {
        double weakest = Arrays.stream(strengths).min().orElseThrow();
        double smallest = Math.max(0.6, Math.min(5, spacing / 8)) / scale;
        for (int i = 0; i < xs.length; i++) {
            double radius = smallest * Math.min(4, Math.sqrt(strengths[i] / weakest));
            data.add(xs[i]).add(ys[i]).add(radius);
            fill(new Ellipse2D.Double(xs[i] - radius, ys[i] - radius, 2 * radius, 2 * radius), black);
        }
        return this;
    }

    private void fill(Shape shape, Coverage coverage) {
        Workers.checkInterrupt();
        int copies = grid.edges() == Edges.TORUS ? 1 : 0;
        for (int y = -copies * grid.height(); y <= copies * grid.height(); y += grid.height()) {
            for (int x = -copies * grid.width(); x <= copies * grid.width(); x += grid.width()) {
                if (shape.getBounds2D().intersects(x, y, grid.width(), grid.height())) {
                    Graphics2D pen = (Graphics2D) coverage.pen.create();
                    pen.translate(-x, -y);
                    pen.fill(shape);
                    pen.dispose();
                }
            }
        }
    }

    public Picture onPaper(String description, Recipe recipe) {
        return on(new int[] {PAPER}, (x, y) -> 0, "", description, recipe);
    }

    /** The finished picture, where each cell picks one of the grounds. The fingerprint is of what they show. */
    public Picture on(int[] grounds, IntBinaryOperator pick, String fingerprint, String description, Recipe recipe) {
        int[] colours = new int[grounds.length * TINTS];
        Arrays.setAll(
                colours,
                i -> i % TINTS < STRENGTHS
                        ? blend(grounds[i / TINTS], 0x141414, i % TINTS)
                        : blend(grounds[i / TINTS], 0xc2361b, i % TINTS - STRENGTHS + 1));
        Grid pixels = Grid.walled(red.image.getWidth(), red.image.getHeight());
        byte[] indices = new byte[pixels.size()];
        for (int y = 0, i = 0; y < pixels.height(); y++) {
            for (int x = 0; x < pixels.width(); x++, i++) {
                int ground = pick.applyAsInt((int) ((x + 0.5) / scale), (int) ((y + 0.5) / scale));
                int tint = red.strength(i) > black.strength(i) ? STRENGTHS - 1 + red.strength(i) : black.strength(i);
                indices[i] = (byte) (ground * TINTS + tint);
            }
        }
        return Picture.ofDrawing(
                        Picture.ofCells(pixels, indices, colours, description, recipe)
                                .pixels(),
                        description,
                        recipe)
                .showing(data.add(fingerprint).toString());
    }

    private static int blend(int ground, int ink, int strength) {
        int rgb = 0;
        for (int shift = 0; shift <= 16; shift += 8) {
            int from = (ground >> shift) & 255;
            rgb |= (from + (((ink >> shift) & 255) - from) * strength / (STRENGTHS - 1)) << shift;
        }
        return rgb;
    }
}
