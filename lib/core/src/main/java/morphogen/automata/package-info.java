/** Automata in which near cells activate and far cells inhibit. */
package morphogen.automata;
