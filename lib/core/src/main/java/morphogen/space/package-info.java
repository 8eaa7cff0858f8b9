/** Where patterns live: grids, neighbourhoods, and the states that fill them. */
package morphogen.space;
