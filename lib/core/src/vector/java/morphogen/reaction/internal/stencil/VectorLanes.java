package morphogen.reaction.internal.stencil;

import jdk.incubator.vector.DoubleVector;

final class VectorLanes implements Lanes {
    @Override
    public int count() {
        return DoubleVector.SPECIES_PREFERRED.length();
    }
}
