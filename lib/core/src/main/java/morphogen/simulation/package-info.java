/** Time: a model steps a state, and a run is the record of many steps. */
package morphogen.simulation;
