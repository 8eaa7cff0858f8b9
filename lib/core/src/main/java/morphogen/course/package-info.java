/** Exercises that check themselves. */
package morphogen.course;
