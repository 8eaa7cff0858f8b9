package morphogen.reaction.internal.adaptive;

/**
 * A step that has been tried.
 *
 * @param errors for each chemical, the largest estimated error in any cell; not finite if a value or a rate at the end
 *     is not
 * @param sizes for each chemical, its largest absolute value at the end
 * @param stiff whether the step was about as long as the method's stability allows, because of something that fades
 *     quickly and does not swing; false if that was not looked for
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Attempt(Moment end, double[] errors, double[] sizes, boolean stiff) {}
