package morphogen.jupyter.internal.shell;

import java.lang.ref.WeakReference;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A marker object that {@link Rewriter} puts into every lambda and object that a cell makes. All lambdas from one place
 * in the source share one anchor, and so do all objects of one class.
 *
 * <p>It has two uses. Recipes read a lambda's anchor to find its source. And because this class refers to anchors only
 * weakly, an anchor that the garbage collector has taken proves that no such lambda or object is left. {@link
 * Leftovers} then frees the old variables that only that code used.
 */
public final class Anchor {
    /** The field that holds it in an object. In a lambda it is the last value captured. */
    static final String FIELD = "$anchor";

    private static final List<Slot> SLOTS = new CopyOnWriteArrayList<>();

    private final Slot slot;

    private Anchor(Slot slot) {
        this.slot = slot;
    }

    private static final class Slot {
        final Classes classes;
        final String code;
        final @Nullable Site site;
        volatile WeakReference<@Nullable Anchor> anchor = new WeakReference<>(null);

        Slot(Classes classes, String code, @Nullable Site site) {
            this.classes = classes;
            this.code = code;
            this.site = site;
        }

        synchronized Anchor renew() {
            Anchor current = anchor.get();
            if (current == null) {
                current = new Anchor(this);
                anchor = new WeakReference<>(current);
            }
            return current;
        }
    }

    /** Returns the number by which rewritten code asks for the anchor. */
    static synchronized int register(Classes classes, String code, @Nullable Site site) {
        SLOTS.add(new Slot(classes, code, site));
        return SLOTS.size() - 1;
    }

    public static Anchor of(int number) {
        Slot slot = SLOTS.get(number);
        Anchor anchor = slot.anchor.get();
        return anchor == null ? slot.renew() : anchor;
    }

    /** The code that some lambda or object can still run. */
    static Stream<String> held(Classes classes) {
        return SLOTS.stream()
                .filter(slot -> slot.classes.equals(classes) && slot.anchor.get() != null)
                .map(slot -> slot.code);
    }

    /** Where the lambda is made. It is null for the anchor of an object. */
    public @Nullable Site site() {
        return slot.site;
    }
}
