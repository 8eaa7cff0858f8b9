/** Typed equations: reading them, typesetting them, their linear theory, and their terms for the stencil engine. */
package morphogen.reaction.internal.equations;
