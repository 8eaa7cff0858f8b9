package morphogen.course;

import java.util.Optional;
import morphogen.view.Gallery;

/**
 * What a check found.
 *
 * @param exercise the exercise's name, such as "1.2"
 * @param status how far the answer is
 * @param message what to do next
 * @param evidence expected beside actual, where pictures help
 */
public record Verdict(String exercise, Status status, String message, Optional<Gallery> evidence) {
    /** How far an answer is. */
    public enum Status {
        /** The answer still calls {@link Check#todo}. */
        UNANSWERED,
        /** The answer failed a test, or threw. */
        WRONG,
        /** The answer passed every test. */
        RIGHT
    }

    @Override
    public String toString() {
        String summary = switch (status) {
            case UNANSWERED -> "not answered yet";
            case WRONG -> "not right yet";
            case RIGHT -> "right";
        };
        return ("Exercise " + exercise + ": " + summary + ". " + message).strip();
    }
}
