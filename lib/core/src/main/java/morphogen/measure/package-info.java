/** Numbers and words for a pattern. */
package morphogen.measure;
