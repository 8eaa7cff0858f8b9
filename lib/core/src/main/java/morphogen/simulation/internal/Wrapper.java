package morphogen.simulation.internal;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;
import morphogen.simulation.Model;
import morphogen.simulation.Run;
import morphogen.space.State;

/**
 * A model that changes how another is applied. All that it does not change is forwarded, so settings, remarks, colours
 * and time pass through every wrapper.
 *
 * @param <S> the kind of state
 */
abstract class Wrapper<S extends State> extends BuiltInModel<S> {
    final Model<S> inner;

    Wrapper(Model<S> inner) {
        this.inner = inner;
    }

    /** The same wrapper around another model. */
    abstract Model<S> around(Model<S> other);

    /** The wrapper's own settings, which tell it from another of its kind. */
    abstract List<Object> identity();

    @Override
    public final S step(S state) {
        return Models.step(this, state);
    }

    @Override
    public final double timeStep() {
        return inner.timeStep();
    }

    @Override
    public final Run<S> runUntil(S start, double time) {
        return runWrappedUntil(start, time, model -> model);
    }

    @Override
    protected final Run<S> runWrappedUntil(S start, double time, UnaryOperator<Model<S>> wrap) {
        return inner instanceof BuiltInModel<S> builtIn
                ? builtIn.runWrappedUntil(start, time, model -> wrap.apply(around(model)))
                : super.runWrappedUntil(start, time, wrap);
    }

    @Override
    protected final Model<S> suitedTo(S start) {
        return around(Models.suitedTo(inner, start));
    }

    @Override
    protected S prepare(S start) {
        return Models.prepare(inner, start);
    }

    @Override
    protected int interval(S start, int steps) {
        return Models.interval(inner, start, steps);
    }

    @Override
    protected final double startTime(S start) {
        return Models.startTime(inner, start);
    }

    @Override
    protected final DoubleFunction<S> withinStep(S state) {
        return Models.withinStep(inner, state);
    }

    @Override
    protected final Optional<String> remark(Run<S> run) {
        return Models.remark(inner, run);
    }

    @Override
    protected final List<Setting> settings() {
        return Models.settings(inner).stream()
                .map(setting -> setting.then(this::aroundSibling))
                .toList();
    }

    @Override
    protected final List<Preset> suggestions() {
        return Models.suggestions(inner).stream()
                .map(preset -> new Preset(preset.name(), aroundSibling(preset.model()), preset.startingDensity()))
                .toList();
    }

    @SuppressWarnings("unchecked") // Settings and suggestions keep the kind of state.
    private Model<S> aroundSibling(Model<?> sibling) {
        return around((Model<S>) sibling);
    }

    @Override
    public final boolean equals(Object other) {
        return other instanceof Wrapper<?> that
                && getClass() == that.getClass()
                && inner.equals(that.inner)
                && identity().equals(that.identity());
    }

    @Override
    public final int hashCode() {
        return Objects.hash(inner, identity());
    }
}
