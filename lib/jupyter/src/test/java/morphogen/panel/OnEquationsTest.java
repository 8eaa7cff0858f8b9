package morphogen.panel;

import static morphogen.space.Neighbourhood.circle;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonParser;
import java.util.List;
import java.util.Map;
import morphogen.reaction.Chemicals;
import morphogen.reaction.Equations;
import morphogen.space.Field;
import morphogen.space.Grid;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OnEquationsTest {
    @Test
    void parametersHaveSlidersAndTheBrushPaintsTheChosenChemical() {
        Equations model = Equations.preset("bmp-sox9-wnt");
        Grid grid = Grid.torus(40, 30);
        Playback playback = new Playback(Controls.of(model), model.start(grid, 0.01, 1));
        for (String event : new String[] {
            "{kind: start, name: seed, value: 5}",
            "{kind: model, name: k4, value: 1.7}",
            "{kind: model, name: 'chemical shown', value: 2}",
            "{kind: paint, name: 'chemical shown', value: 2, path: [0.5, 0.5]}",
            "{kind: step}"
        }) {
            playback.handle(new JsonParser().parse(event).getAsJsonObject());
            assertThat(playback.view()).containsEntry("refusal", "").containsKey("png");
        }
        Chemicals painted = model.start(grid, 0.01, 5).showing("wnt").painted(20, 15, circle(2));
        Chemicals expected =
                model.with("k4", 1.7).run(painted, (int) playback.step).last();
        assertThat(playback.state).isEqualTo(expected);
        assertThat(playback.state.field()).isEqualTo(expected.get("wnt"));
    }

    private static Map<String, Object> send(Playback playback, String event) {
        playback.handle(new JsonParser().parse(event).getAsJsonObject());
        return playback.view();
    }

    private static double time(Playback playback) {
        return Double.parseDouble(playback.label().replaceFirst(".*time ", ""));
    }

    /** The chemical c grows at rate 1, so it is a clock that does not depend on the panel's. */
    @Test
    void theTimeIsTrueWhenASliderChangesDtAndShowingAChemicalChangesNothingElse() {
        Equations model = Equations.of("du/dt = D*lap(u) - u^3", "dc/dt = 1").with("D", 1);
        Grid grid = Grid.torus(16, 16);
        Chemicals start = Chemicals.of("u", Field.random(grid, 0, 9, 1)).and("c", Field.uniform(grid, 0));
        Playback playback = new Playback(Controls.of(model), start);
        playback.advance(100);
        double first = time(playback);
        playback.view();

        assertThat(send(playback, "{kind: model, name: 'chemical shown', value: 1}"))
                .hasEntrySatisfying(
                        "reading", text -> assertThat(text).asString().startsWith("meanC"))
                .hasEntrySatisfying(
                        "chart", points -> assertThat((List<?>) points).hasSize(1));
        playback.advance(100);
        assertThat(time(playback)).isCloseTo(2 * first, withinPercentage(0.01));

        send(playback, "{kind: model, name: D, value: 200}");
        assertThat(time(playback)).isCloseTo(2 * first, withinPercentage(0.01));
        playback.advance(100);
        assertThat(time(playback))
                .isCloseTo(((Chemicals) playback.state).get("c").mean(), withinPercentage(0.01))
                .isNotCloseTo(3 * first, withinPercentage(1));
        assertThat(send(playback, "{kind: setup}")).containsEntry("label", "step 0, time 0");
    }

    /** With the power 2 the values leave the finite numbers. With the power 1 they only become huge. */
    @ParameterizedTest
    @ValueSource(strings = {"u^2", "u"})
    void aBlowUpIsShownUntilSetup(String growth) {
        Equations model =
                Equations.of("du/dt = lap(u) + a*" + growth).with("a", 1).withTimeStep(0.1);
        Playback playback =
                new Playback(Controls.of(model), Chemicals.of("u", Field.random(Grid.torus(16, 16), 1, 2, 1)));
        for (int i = 0; i < 300; i++) {
            playback.advance(1);
        }
        playback.view();
        send(playback, "{kind: model, name: a, value: 0}");
        assertThat(send(playback, "{kind: step}").get("warning"))
                .asString()
                .contains("blown up", "press Setup")
                .doesNotContain("dt");
        send(playback, "{kind: setup}");
        assertThat(send(playback, "{kind: step}")).containsEntry("warning", "").containsEntry("refusal", "");
        assertThat(playback.step).isPositive();
    }
}
