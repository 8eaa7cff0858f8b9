package morphogen.internal.counting;

import morphogen.internal.geometry.CellPoints;
import morphogen.internal.surface.Nearby;

/**
 * Whole-number weights for the cells around a centre, in any space. Equal zones have equal weights, so what a space
 * has worked out for one serves the other.
 */
public interface Zone {
    /** How far it reaches along x. */
    double radiusX();

    double radiusY();

    /** How far from the centre, in any direction, a cell that weighs something can lie. */
    default double reach() {
        return Math.sqrt(radiusX() * radiusX() + radiusY() * radiusY()) + 0.75;
    }

    /** The weight of a cell whose centre is at this offset. */
    int weight(double dx, double dy, CellPoints cell);

    /** This zone, fitted to the cells around one cell of a body. */
    default Zone among(Nearby cells) {
        return this;
    }

    /** If the zone weighs a cell by how much of it is covered, the sample points along a side of the cell. Else 0. */
    default int samples() {
        return 0;
    }
}
