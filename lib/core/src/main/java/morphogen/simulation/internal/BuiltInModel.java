package morphogen.simulation.internal;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;
import morphogen.simulation.Model;
import morphogen.simulation.Run;
import morphogen.space.Recipe;
import morphogen.space.State;

/**
 * A model of the library's own. It can tell more than a user's lambda can, through methods that users do not see.
 * The library asks through {@link Models}, which also has an answer for every other model.
 *
 * @param <S> the kind of state
 */
public abstract class BuiltInModel<S extends State> implements Model<S> {
    protected BuiltInModel() {}

    /**
     * Takes some steps from a prepared state, with the same result as taking them one by one. A model that does not
     * use the state's history may ignore it, because {@link Models} passes it on.
     */
    protected abstract S advance(S state, int steps);

    /** The same for one step or more within a run, where an earlier state of that run can save work. */
    protected S advanceAfter(Earlier<S> earlier, S state, int steps) {
        return advance(state, steps);
    }

    /** Whether, after a step that changes nothing, no later step changes the state or its history. */
    protected boolean staysAtRest() {
        return false;
    }

    /** The model that runs from this start: itself, unless it has left a choice open, such as its time step. */
    protected Model<S> suitedTo(S start) {
        return this;
    }

    /** Refuses a start that does not suit, and gives it the model's usual colours. */
    protected S prepare(S start) {
        return start;
    }

    /** The steps between a table's rows, unless the user says otherwise. */
    protected int interval(S start, int steps) {
        return Models.roundInterval(steps, Models.USUAL_ROWS);
    }

    /** The time at which a run from this start begins. */
    protected double startTime(S start) {
        return 0;
    }

    /**
     * The states between this one and the next, by the share of the step that has passed. They are asked for in
     * order. In a model without continuous time, a state holds until the next step.
     */
    protected DoubleFunction<S> withinStep(S state) {
        return share -> state;
    }

    /**
     * Runs to a time inside a wrapper, whose steps must keep their length.
     *
     * @param wrap puts this model, or a more accurate form of it, into the wrapper
     */
    protected Run<S> runWrappedUntil(S start, double time, UnaryOperator<Model<S>> wrap) {
        return Models.runUntil(wrap.apply(this), start, time);
    }

    /** Whether much can happen within one step, because the step is made of inner ones. */
    protected boolean hasInnerSteps() {
        return false;
    }

    /** What the user should know about how a run went, such as that the pattern died out. */
    protected Optional<String> remark(Run<S> run) {
        return Optional.empty();
    }

    /** A panel has a slider for each of these. */
    protected List<Setting> settings() {
        return List.of();
    }

    /** Models of its kind that are worth a look. */
    protected List<Preset> suggestions() {
        return List.of();
    }

    /** The code that builds it. */
    @Override
    public String toString() {
        return Recipe.unrecorded(this::recipe).toString();
    }
}
