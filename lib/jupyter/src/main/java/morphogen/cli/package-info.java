/** The command line. Its commands and flags are promised to users; its classes are not. */
package morphogen.cli;
