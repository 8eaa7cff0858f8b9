/** Patterns as solids, to look at and to print. */
package morphogen.solid;
