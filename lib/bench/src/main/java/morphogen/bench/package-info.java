/** Benchmarks. Each class whose name ends in Job is one, and is found by its name. */
package morphogen.bench;
