/* Gray-Scott on an n x n torus. Grids have a border of one cell, and the threads stay for the whole run. */
#include <string.h>

static inline double around(const double *c, long row) {
    return 4 * (c[-1] + c[1] + c[-row] + c[row]) + (c[-row - 1] + c[-row + 1] + c[row - 1] + c[row + 1]);
}

/* Copies row y's edge cells to the borders that face them. */
static inline void wrap(double *c, long n, long row, long y) {
    c[y * row] = c[y * row + n];
    c[y * row + n + 1] = c[y * row + 1];
    if (y == 1) memcpy(c + (n + 1) * row, c + row, (n + 2) * sizeof *c);
    if (y == n) memcpy(c, c + n * row, (n + 2) * sizeof *c);
}

static inline void step_row(const double *restrict a, const double *restrict b, double *restrict next_a,
                            double *restrict next_b, long n, long row, const double *restrict w) {
    const double spread_a = w[0], spread_b = w[1], keep_a = w[2], keep_b = w[3], feed = w[4], dt = w[5];
#pragma omp simd
    for (long x = 1; x <= n; x++) {
        double reacted = dt * a[x] * b[x] * b[x];
        double new_a = spread_a * around(a + x, row) + keep_a * a[x] + (feed - reacted);
        double new_b = spread_b * around(b + x, row) + keep_b * b[x] + reacted;
        next_a[x] = new_a;
        next_b[x] = new_b;
    }
}

/* Steps between two pairs of grids in turn. w holds the constants of gray_scott.py. */
void run(double *a0, double *b0, double *a1, double *b1, long n, long row, long steps, const double *w, int parallel) {
#pragma omp parallel if (parallel)
    for (long step = 0; step < steps; step++) {
        double *a = step % 2 ? a1 : a0, *next_a = step % 2 ? a0 : a1;
        double *b = step % 2 ? b1 : b0, *next_b = step % 2 ? b0 : b1;
#pragma omp for schedule(static)
        for (long y = 1; y <= n; y++) {
            step_row(a + y * row, b + y * row, next_a + y * row, next_b + y * row, n, row, w);
            wrap(next_a, n, row, y);
            wrap(next_b, n, row, y);
        }
    }
}
