package morphogen.reaction;

import java.util.List;
import morphogen.space.Field;
import morphogen.space.Grid;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The language holds one model from each of VisualPDE's 16 pages on mathematical biology. The numbers are our own. */
class BiologyTest {
    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
        Turing's conditions | u_t = -2*∇²u - ∇⁴u + u*(1 - u)*(u - 0.3)
        bacteria in a flow  | C_t = -0.6*C_x - 0.1*C
        bistable waves      | u_t = ∇²u + u*(u - 0.3)*(1 - u) + 0.4*(cos(1)*u_x + sin(1)*u_y)
        Brusselator with inertia | u_t = p; v_t = q; p_t = 2*∇²u + 2 - 3*u + u²v - p; q_t = ∇²v + 2*u - u²v - q
        cross-diffusion     | u_t = div(grad(u) + 0.5*grad(v)) + 0.1 - u + u²v; v_t = div(0.2*grad(u) + grad(v)) + 0.9 - u²v
        cyclic competition  | u_t = ∇²u + u*(1 - u - 0.8*v - 1.9*w); v_t = ∇²v + v*(1 - 1.9*u - v - 0.8*w); w_t = ∇²w + w*(1 - 0.8*u - 1.9*v - w)
        FitzHugh-Nagumo     | u_t = ∇²u + u - u^3 - v; v_t = 20*∇²v + 0.5*(u - 0.5*v + 0.1)
        Gierer-Meinhardt    | u_t = ∇²u + 0.5 + u²/(v*(1 + 0.003*u²)) - u; v_t = 30*∇²v + u² - 2*v
        harsh environment   | u_t = 0.3*∇²u + u*(1 - u/2)
        heterogeneous       | u_t = ∇²u + 1 + x/12 + u²/v - (1.5 + 0.1*cos(x))*u; v_t = 20*∇²v + u² - 2*v
        immunotherapy       | u_t = 9*∇²u + 0.07*v - 0.17*u + 0.7*u*w/(1 + w) + 0.001*t; v_t = ∇²v + v*(1 - v) - u*v/(0.1 + v); w_t = 9*∇²w + 2.5*u*v/(0.001 + v) - 55*w + 0.01*t
        Keller-Segel        | u_t = ∇²u - div(4*u/(1 + u²)*grad(v)) + u*(1 - u); v_t = ∇²v + u - 0.1*v
        Schnakenberg        | u_t = ∇²u + 0.1 - u + u²v; v_t = 30*∇²v + 0.9 - u²v
        topography          | T = sin(x/2)*cos(y/2); h_t = div(h^3*grad(h + T))
        travelling wave     | R_t = ∇²R + R*(1 - R - 1.2*G); G_t = ∇²G + G*(1 - 0.8*R - G)
        vegetation          | w_t = 2 - w - w*n^2 + 20*w_x + ∇²w; n_t = w*n^2 - 0.5*n + ∇²n
        """)
    void itRunsWithNoOptionsAndAgreesWithFineSteps(String page, String text) {
        Equations model = Equations.of(text);
        List<String> names = model.chemicals();
        Grid grid = Grid.walled(12, 8);
        Chemicals start = Chemicals.of(names.get(0), Field.random(grid, 0.5, 1, 0));
        for (int i = 1; i < names.size(); i++) {
            start = start.and(names.get(i), Field.random(grid, 0.5, 1, i));
        }
        Field right = model.withRungeKutta()
                .withTimeStep(0.001)
                .run(start, 2000)
                .last()
                .a();
        double size = Math.max(right.max(), -right.min());
        GrayScottTest.assertClose(model.runUntil(start, 2).last().a(), right, 0.02 * size);
    }
}
