/** Chemicals that diffuse and react. */
package morphogen.reaction;
