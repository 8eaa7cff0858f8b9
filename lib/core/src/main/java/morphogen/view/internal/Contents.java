package morphogen.view.internal;

import java.util.stream.IntStream;
import morphogen.fire.Sites;
import morphogen.internal.Fingerprint;
import morphogen.reaction.Chemicals;
import morphogen.space.Cells;
import morphogen.space.Picture;
import morphogen.space.State;
import morphogen.space.internal.Raw;

/** Fingerprints of all that a result holds, which is more than its picture shows. */
public final class Contents {
    private Contents() {}

    /** With its colours, and whatever else only its picture shows. */
    public static String of(State state) {
        return of(state, state.picture());
    }

    /** The same, if the state's picture is at hand. */
    public static String of(State state, Picture picture) {
        return new Fingerprint().add(ofValues(state)).add(picture.data()).toString();
    }

    public static String ofValues(State state) {
        Fingerprint values = new Fingerprint().add(state.grid().toString());
        if (state instanceof Cells cells) {
            values.add(Raw.bytes(cells));
        } else if (state instanceof Chemicals chemicals) {
            chemicals.names().forEach(name -> values.add(name).add(Raw.values(chemicals.get(name))));
        } else if (state instanceof Sites sites) {
            IntStream.rangeClosed(1, sites.count())
                    .forEach(i -> values.add(sites.x(i)).add(sites.y(i)).add(sites.strength(i)));
        } else {
            values.add(Raw.values(state.field()));
        }
        return values.toString();
    }
}
