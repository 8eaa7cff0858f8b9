package morphogen.internal;

/**
 * Asks the kernel, through {@code Recipe.ofOwn}, for the source of a lambda that has no complete recipe. The answer only
 * serves to notice a change, and is never shown.
 *
 * @param withValues true for the code with all the values that it uses, which is complete if its only fault is that it
 *     reads files through the library; false for the code alone
 */
public record SourceRequest(Object code, boolean withValues) {}
