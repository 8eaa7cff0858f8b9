package morphogen.panel;

import static morphogen.space.Neighbourhood.circle;
import static morphogen.space.Neighbourhood.ellipse;
import static morphogen.space.Neighbourhood.roundedCircle;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import morphogen.automata.ActivatorInhibitor;
import morphogen.automata.Concentration;
import morphogen.automata.Fur;
import morphogen.fire.ExcitableMedium;
import morphogen.fire.GrassFire;
import morphogen.fire.Meadow;
import morphogen.fire.Repulsion;
import morphogen.fire.Sites;
import morphogen.fire.Territories;
import morphogen.reaction.Diffusion;
import morphogen.reaction.GrayScott;
import morphogen.simulation.Model;
import morphogen.space.Cells;
import morphogen.space.Field;
import morphogen.space.Grid;
import morphogen.space.State;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Panels without a page. */
class PlaybackTest {
    private static final Grid GRID = Grid.torus(64, 48);
    private static final Cells NOISE = Cells.random(GRID, 0.5, 1);
    private static final Fur FUR = Fur.of(circle(3), circle(6), 0.35);

    static Stream<Arguments> models() {
        return Stream.of(
                Arguments.of(FUR, NOISE),
                Arguments.of(ActivatorInhibitor.of(roundedCircle(1), roundedCircle(6), 1, -0.1, 0), NOISE),
                Arguments.of(Concentration.of(ellipse(1.5, 3), ellipse(6, 3)), NOISE),
                Arguments.of(GrayScott.of(0.055, 0.062), GrayScott.spots(GRID, 2, 1)),
                Arguments.of(Diffusion.of(1), Field.random(GRID, 0, 1, 1)),
                Arguments.of(GrassFire.classic(), Territories.of(Sites.random(GRID, 3, 1))),
                Arguments.of(GrassFire.round(), Territories.of(Sites.random(GRID, 3, 1))),
                Arguments.of(ExcitableMedium.of(circle(1), 4), Meadow.resting(GRID)),
                Arguments.of(Repulsion.of(1), Sites.random(GRID, 10, 1)));
    }

    private static void send(Playback playback, String kind, String name, double value) {
        playback.handle(new Gson()
                .toJsonTree(Map.of("kind", kind, "name", name, "value", value, "path", List.of(0.5, 0.5)))
                .getAsJsonObject());
    }

    @ParameterizedTest
    @MethodSource("models")
    void everyDialPresetAndBrushWorks(Model<?> model, State start) {
        List<Dial> dials = Controls.of(model).dials;
        assertThat(dials).isNotEmpty();
        for (Dial dial : dials) {
            Playback playback = new Playback(Controls.of(model), start);
            send(
                    playback,
                    "model",
                    dial.name(),
                    dial.value() + dial.step() <= dial.max() ? dial.value() + dial.step() : dial.value() - dial.step());
            assertThat(playback.controls.model.recipe().toString())
                    .as(dial.name())
                    .isNotEqualTo(model.recipe().toString());
            playsOn(playback);
        }
        for (String preset : Controls.of(model).presets.keySet()) {
            Playback playback = new Playback(Controls.of(model), start);
            send(playback, "preset", preset, 0);
            playsOn(playback);
        }
        Playback playback = new Playback(Controls.of(model), start);
        send(playback, "paint", StateTools.of(model, start).brushes().get(0).name(), 3);
        assertThat(playback.state).isNotEqualTo(start);
        playsOn(playback);
        send(playback, "setup", "", 0);
        assertThat(playback.state).isEqualTo(start);
        send(playback, "start", "seed", 2);
        assertThat(playback.state).isNotEqualTo(start);
    }

    private static void playsOn(Playback playback) {
        playback.advance(2);
        assertThat(playback.view()).containsEntry("refusal", "").containsKey("png");
        assertThat(playback.step).isEqualTo(2);
        assertThat(playback.state.recipe().isComplete()).isTrue();
    }

    @Test
    void eachGrayScottPresetShowsItsPatternAfterTheOneBefore() {
        Playback playback = new Playback(Controls.of(GrayScott.preset("tiger")), GrayScott.tigerStart());
        for (String preset : GrayScott.presets().keySet()) {
            send(playback, "preset", preset, 0);
            playback.advance(4000);
            Field b = playback.state.field();
            assertThat(b.max() - b.min()).as(preset).isGreaterThan(0.15);
            assertThat(playback.view()).containsEntry("preset", preset).containsEntry("warning", "");
        }
        send(playback, "model", "k", 0.075);
        playback.advance(4000);
        Map<String, Object> view = playback.view();
        assertThat(view).containsEntry("preset", "");
        assertThat(view.get("warning")).asString().contains("B has died out", "Setup");
        assertThat(Double.parseDouble((String) ((List<?>) view.get("scale")).get(1)))
                .as("the top of the colour bar")
                .isGreaterThan(0.1);
    }

    @Test
    void codeThatCannotRemakeThePictureSaysSoAndTakesItFromThePanel() {
        Playback playback = new Playback(Controls.of((Model<Cells>) cells -> cells), NOISE);
        assertThat(playback.code().lines()).allMatch(line -> line.startsWith("//"));
        playback.panelName = () -> Optional.of("mine");
        assertThat(playback.code())
                .contains("because of your own rule", "var played = mine.state();")
                .doesNotContain("/*");
    }

    @Test
    void theSlidersOfTheStartShowHowItWasMade() {
        Playback playback = new Playback(Controls.of(GrassFire.classic()), Territories.of(Sites.random(GRID, 7, 3)));
        assertThat(playback.view().get("start"))
                .isEqualTo(List.of(Dial.slider("starting matches", 0, 100, 1, 7), Dial.slider("seed", 1, 100, 1, 3)));
    }

    @Test
    void aRuleOfOnesOwnGetsItsSliders() {
        Controls controls = Controls.own(
                settings -> (Model<Cells>) cells -> Cells.of(cells.grid(), (x, y) -> x < settings.get("edge")),
                List.of(Slider.of("edge", 0, 64, 1, 8)),
                Settings.NONE.with("edge", 8));
        Playback playback = new Playback(controls, NOISE);
        send(playback, "model", "edge", 16);
        playback.advance(1);
        assertThat(((Cells) playback.state).density()).isEqualTo(0.25);
    }

    @Test
    void aPageThatSeesNothingGetsNoQueueOfFrames() throws InterruptedException {
        BlockingQueue<JsonObject> page = new LinkedBlockingQueue<>();
        Playback playback = new Playback(Controls.of(FUR), NOISE);
        Player player = new Player(playback, page::add);
        player.receive(
                new JsonParser().parse("{id: 1, seen: 0, events: [{kind: go}]}").getAsJsonObject());
        for (int frame = 1; frame <= 5; ) {
            frame += page.take().has("frame") ? 1 : 0;
        }
        assertThat(page.poll(600, TimeUnit.MILLISECONDS)).isNull();
        player.receive(new JsonParser().parse("{id: 2, seen: 5, events: []}").getAsJsonObject());
        assertThat(page.take().get("heard").getAsInt()).isEqualTo(2);
        assertThat(page.take().get("frame").getAsInt()).isEqualTo(6);
        player.close();
    }
}
