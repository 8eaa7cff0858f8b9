/** Many runs at once, and their results as tables. */
package morphogen.experiment;
