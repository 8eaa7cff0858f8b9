package morphogen.space.internal;

import java.util.function.UnaryOperator;
import morphogen.internal.Internal;
import morphogen.internal.Mistake;
import morphogen.internal.Require;
import morphogen.internal.surface.SkinView;
import morphogen.space.Recipe;
import morphogen.space.State;

/** A state that can go over to another space: a larger one as the skin grows, or the same one seen from another side. */
public interface Movable<S extends State> {
    /** The transfer turns values by cell into those of the other space. The history is not carried over. */
    @Internal
    S movedTo(Space other, UnaryOperator<double[]> transfer, Recipe recipe);

    /** Any state as one that can move, or else a refusal. */
    @SuppressWarnings("unchecked") // Each state moves to one of its own kind.
    static <S extends State> Movable<S> of(S state) {
        if (Require.given("the state", state) instanceof Movable<?> movable) {
            return (Movable<S>) movable;
        }
        throw new Mistake(
                "Only cells, fields, chemicals and meadows can grow or be turned, because nothing says what new cells"
                        + " would hold in this: %s.",
                state);
    }

    /** A state stretched over a space of another size. */
    static <S extends State> S stretched(S state, Space other) {
        Space own = Space.of(state);
        return own.equals(other) ? state : of(state).movedTo(other, other.transferFrom(own), state.recipe());
    }

    /** A state as it is drawn from another side. */
    static <S extends State> S turned(S state, SkinView.Angle angle, Recipe recipe) {
        S turned = of(state).movedTo(Curved.of(Space.of(state)).seenFrom(angle), values -> values, recipe);
        return Raw.withHistory(turned, History.of(state));
    }

    /** The same for {@code seenFrom}, which each such state offers. */
    static <S extends State> S seenFrom(S state, double turn, double tilt) {
        return turned(
                state,
                new SkinView.Angle(Require.finite("turn", turn), Require.between("tilt", tilt, -90, 90), false),
                state.recipe().then("seenFrom", turn, tilt));
    }
}
