/**
 * Steps in time whose length adapts to a tolerance.
 *
 * <p>{@code Solver} tries a step, estimates its error, and takes it again shorter if the error is too large. It has two
 * methods. {@code RungeKutta} is of fourth order, and suits oscillation and drift. But quick diffusion forces it to
 * take tiny steps, however smooth the solution is; such equations are called stiff. {@code Chebyshev} is of second
 * order, and its stable step grows with the square of its number of stages, so the solver turns to it when it finds
 * the equations stiff.
 *
 * <p>An error estimate cannot see what happens between a step's stages. So every step ends at the next turn of a term
 * in t, which {@code Turns} finds.
 *
 * <p>Both methods are written as a recurrence from the last two stages, so that the stages of a step are passes of one
 * loop of the stencil engine. Every sum outside the engine runs on one thread in a fixed order, so the choice of steps
 * and the result have the same bits on any number of threads.
 *
 * <p>Sources: Hairer, Nørsett and Wanner, "Solving Ordinary Differential Equations I"; Sommeijer, Shampine and Verwer,
 * "RKC: An Explicit Solver for Parabolic PDEs".
 */
package morphogen.reaction.internal.adaptive;
