/** Plumbing shared by the library's packages. Nothing here or below is promised to users. */
package morphogen.internal;
