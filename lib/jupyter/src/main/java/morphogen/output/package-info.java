/** Turns results into what a notebook shows. Not promised to users. */
package morphogen.output;
