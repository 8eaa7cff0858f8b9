/** Looking at results: charts, galleries and movies. */
package morphogen.view;
