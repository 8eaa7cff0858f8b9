package morphogen.photo;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.Collectors;
import morphogen.internal.Mistake;
import morphogen.internal.Progress;
import morphogen.internal.Text;
import morphogen.internal.Workers;

/**
 * What a search found, in words and as a table.
 *
 * @param photo the measures that the coat is held to
 * @param coat the best settings, measured on a fresh coat
 * @param asGood other settings of its family that fit about as well
 * @param rivals other families that do
 * @param isSteered whether the coat follows the photograph's maps, in which case no other settings were tried
 */
record Findings(
        Reading target,
        Traits photo,
        Match.Family family,
        Search.Attempt coat,
        List<Design> asGood,
        List<Match.Family> rivals,
        boolean isSteered) {
    private static final double GOOD = 1;
    private static final double FAIR = 1.5;

    /** A gap in one measure beyond which the coats clearly differ. */
    private static final double CLEAR = 2;

    private static final String WIDE = "wide range";

    /**
     * Searches each family briefly, and the best further, with the second if it is close. The result does not depend on
     * the number of threads.
     */
    static Findings of(Reading target, List<Match.Family> families, long seed) {
        List<Map.Entry<Match.Family, Knobs>> ways = families.stream()
                .flatMap(family -> Search.ways(family, target).stream().map(knobs -> Map.entry(family, knobs)))
                .toList();
        try (Progress progress = new Progress("search stage", ways.size() + Math.min(2, ways.size()) + 1)) {
            AtomicInteger done = new AtomicInteger();
            Runnable tick = () -> progress.reached(done.incrementAndGet());
            List<Search> searches = each(ways, tick, way -> {
                Search search = new Search(way.getKey(), way.getValue(), target, seed);
                search.improve(search.knobs.setsSize() ? 24 : 12, 1, 1);
                return search;
            });
            searches.sort(Comparator.comparingDouble(search -> search.best().misfit()));
            double lead = searches.get(0).best().misfit();
            // On a small grid, an automaton's coat may be free of dashes by luck. Gray-Scott's dots stay round.
            Comparator<Search> roundFirst = Comparator.comparing(
                    search -> !target.traits.hasRoundDots() || search.family != Match.Family.GRAY_SCOTT);
            searches.subList(1, searches.size()).sort(roundFirst);
            List<Search> finalists = searches.stream()
                    .limit(2)
                    .filter(search -> search.best().misfit() < lead + 0.6)
                    .toList();
            List<Search.Attempt> finals = each(finalists, tick, search -> {
                search.improve(search.knobs.setsSize() ? 40 : 12, 1, 1);
                search.improve(search.knobs.setsSize() ? 14 : 5, 2, 0.4);
                return search.afresh();
            });
            int first = finals.get(finals.size() - 1).misfit() < finals.get(0).misfit() ? 1 : 0;
            Search winner = searches.get(first);
            Search.Attempt coat = finals.get(first);
            if (coat.traits().isEmpty()) {
                throw new Mistake(
                        "No settings of the %s grew a pattern like this one. Try another family, or another crop.",
                        winner.family);
            }
            List<Match.Family> rivals = searches.stream()
                    .filter(search -> search.best().misfit() < winner.best().misfit() + 0.3)
                    .map(search -> search.family)
                    .filter(family -> family != winner.family)
                    .distinct()
                    .toList();
            return new Findings(target, target.traits, winner.family, coat, winner.asGood(), rivals, false);
        }
    }

    private static <T, R> List<R> each(List<T> items, Runnable tick, Function<T, R> work) {
        return Workers.each(items, item -> {
            R result = work.apply(item);
            tick.run();
            return result;
        });
    }

    /** A row for each measure, then one for each setting. */
    List<Map<String, Object>> rows() {
        List<Map<String, Object>> rows = new ArrayList<>();
        Traits grown = coat.traits().orElseThrow();
        for (Traits.Gap measure : photo.gaps(grown)) {
            double gap = Math.abs(measure.gap());
            boolean moot = measure.name().equals("direction") && photo.alignment() < 0.3;
            boolean ofLines = measure.name().equals("wavelength") && !target.traits.hasOwnWavelength();
            String note = moot
                    ? "hardly aligned"
                    : ofLines ? "of the lines" : gap <= GOOD ? "alike" : gap <= CLEAR ? "near" : "differs";
            rows.add(row(measure.name(), measure.photo(), measure.coat(), Double.NaN, Double.NaN, note));
        }
        for (int i = 0; i < coat.design().settings().size(); i++) {
            Design.Choice setting = coat.design().settings().get(i);
            double low = setting.value();
            double high = setting.value();
            for (Design other : asGood) {
                low = Math.min(low, other.settings().get(i).value());
                high = Math.max(high, other.settings().get(i).value());
            }
            // A net's size, for one, is read off the picture, and no other value of it is tried.
            boolean varied = high > low;
            String note = !varied ? "no range" : high - low > setting.wide() ? WIDE : "narrow range";
            rows.add(row(
                    setting.name(),
                    Double.NaN,
                    setting.value(),
                    varied ? low : Double.NaN,
                    varied ? high : Double.NaN,
                    note));
        }
        return rows;
    }

    private static Map<String, Object> row(
            String name, double photo, double match, double low, double high, String note) {
        Map<String, Object> row = new LinkedHashMap<>();
        row.put("name", name);
        row.put("photo", photo);
        row.put("match", match);
        row.put("low", low);
        row.put("high", high);
        row.put("note", note);
        return row;
    }

    private String noted(String note) {
        return rows().stream()
                .filter(row -> note.equals(row.get("note")))
                .map(row -> String.valueOf(row.get("name")))
                .collect(Collectors.joining(", "));
    }

    String verdict(boolean isFaint) {
        String differing = noted("differs");
        String others = rivals.stream().map(rival -> "the " + rival).collect(Collectors.joining(", "));
        boolean striped = target.traits.kind() == Traits.Kind.STRIPES;
        return grade(differing)
                + (isSteered
                        ? " The maps of direction and wavelength are copied from the animal. Only the stripes are grown."
                        : "")
                + (isSteered && !striped
                        ? " These markings are not clear stripes, so the maps mean little: try Match.of."
                        : "")
                + (!isSteered && striped && target.traits.alignment() < 0.93 && target.traits.straightness() > 0.85
                        ? " These stripes curve or fan out, and this coat has one direction: try Match.steered."
                        : "")
                + (!isFaint
                        ? ""
                        : " The match is unsure, because the marks are faint or uneven. Two flat colours explain "
                                + Math.round(100 * target.markings.twoTone)
                                + "% of the picture, against 64% for a cloud and about 80% or more for a clear coat."
                                + " Grain and light may have been taken for marks, so compare the markings with the picture.")
                + (target.repeats() < 12 ? " The picture shows few marks, so its measures are rough." : "")
                + (target.traits.outline() < 1.2
                        ? " The marks are thin and far apart, so the wavelength may tell their width and not their spacing."
                        : "")
                + (target.plainShare() > 0.03 ? " Parts of the picture are plain: a tighter crop may help." : "")
                + sentence("A wide range of values fits about as well for", noted(WIDE))
                + sentence("About as close", others)
                + (coat.zoom() == 1 ? "" : " One of the model's cells is " + Text.number(coat.zoom()) + " pixels wide.")
                + " A match is no evidence of how the animal makes its pattern.";
    }

    private String grade(String differing) {
        String by = " match, by the " + (isSteered ? "steered " : "") + family;
        // Rounded up, so that a misfit of 1.002 does not read as a fair match with a misfit of 1.
        String misfit = Text.number(Math.ceil(100 * coat.misfit()) / 100);
        if (coat.misfit() <= GOOD && !differing.isEmpty()) {
            return "A fair" + by + ". Most measures agree, for a misfit of " + misfit
                    + ", but the coat clearly differs from the picture in: " + differing + ".";
        }
        return "A " + (coat.misfit() > FAIR ? "poor" : coat.misfit() > GOOD ? "fair" : "good") + by + ": its misfit is "
                + misfit + ", where up to 1 is good and above 1.5 is poor."
                + sentence("The coat clearly differs from the picture in", differing);
    }

    private static String sentence(String start, String list) {
        return list.isEmpty() ? "" : " " + start + ": " + list + ".";
    }
}
