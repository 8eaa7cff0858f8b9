/** Sites that repel, fires that spread from them, the exact diagram that they approach, and grass that grows again. */
package morphogen.fire;
