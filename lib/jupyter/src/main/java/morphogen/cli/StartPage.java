package morphogen.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Timer;
import java.util.TimerTask;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import morphogen.course.Verdict.Status;
import morphogen.internal.Mistake;
import morphogen.internal.files.Disk;

/** The page that `lab` opens: the lessons, how far the student is with each, and how to hand work in. */
final class StartPage {
    static final String NAME = "START.md";

    private static final String MARK = "<!-- Morphogen rewrites this page. -->\n";
    private static final int EVERY_MILLIS = 1000;

    private static final String END = """

            ✓ means right, and ✗ means not right yet. This page follows your notebooks as they are saved.

            ## Handing in

            1. Open your notebook, and choose **Kernel > Restart Kernel and Run All Cells**. Wait until all cells have run.
            2. Choose **File > Save and Export Notebook As > HTML**. Your browser downloads one file, with all pictures in it.
            3. For a PDF, open that file in your browser, choose **Print**, and then **Save as PDF**.

            If your teacher wants the notebook itself, choose **File > Download**.
            """;

    private final List<Lesson> lessons;
    private final Path folder;
    private final SavedVerdicts saved;

    StartPage(List<Lesson> lessons, Path folder) {
        this.lessons = lessons;
        this.folder = folder;
        saved = new SavedVerdicts(lessons, folder);
    }

    /** Writes it now, and again whenever a notebook has been saved. */
    void keepUpToDate() throws IOException {
        write();
        TimerTask again = new TimerTask() {
            @Override
            public void run() {
                try {
                    write();
                } catch (IOException | UncheckedIOException | Mistake passing) {
                    // A file was moved while it was read. The next round finds it in its new place.
                }
            }
        };
        new Timer("start page", true).schedule(again, EVERY_MILLIS, EVERY_MILLIS);
    }

    /** A page of that name which the student wrote stays as it is. */
    void write() throws IOException {
        Path page = folder.resolve(NAME);
        String before = Files.exists(page) ? new String(Disk.read(page), UTF_8) : MARK;
        String text = MARK + text(saved.byNotebook());
        if (before.startsWith(MARK) && !before.equals(text)) {
            Disk.write(page, text);
        }
    }

    private String text(Map<String, Map<String, Status>> notebooks) {
        StringBuilder rows = new StringBuilder();
        long right = 0;
        long all = 0;
        for (Lesson lesson : lessons) {
            Map<String, Status> own = new HashMap<>();
            StringBuilder copies = new StringBuilder();
            notebooks.forEach((file, verdicts) -> {
                // Work on a lesson may go on in a newer version, which WorkingCopy has put beside it.
                if (file.replaceFirst("-new-\\p{XDigit}{6}(?=\\.ipynb$)", "").equals(lesson.file())) {
                    verdicts.forEach(
                            (name, status) -> own.merge(name, status, BinaryOperator.maxBy(Comparator.naturalOrder())));
                } else if (countRight(lesson, verdicts) > 0) {
                    copies.append(row("&emsp;Your copy " + link(plain(file), file), lesson, verdicts));
                }
            });
            rows.append(row(link(lesson.title(), lesson.file()), lesson, own)).append(copies);
            right += countRight(lesson, own);
            all += lesson.exercises().size();
        }
        return "# How spots, stripes and cracks organise themselves\n\n"
                + (right == 0
                        ? "New here? Begin with [the tour](00-tour.ipynb)."
                        : "You have **" + right + " of " + all + "** exercises right.")
                + " The [guide](README.md) says which lessons are the core."
                + (Files.exists(folder.resolve("GLOSSARY.md"))
                        ? " The [glossary](GLOSSARY.md) explains the words that the lessons use."
                        : "")
                + " The [manual](manual/README.md) says what the library can do."
                + " [Handing in](#Handing-in) is explained below."
                + "\n\n| Lesson | Right | Exercises |\n|:--|:--|:--|\n" + rows + END;
    }

    private static long countRight(Lesson lesson, Map<String, Status> verdicts) {
        return lesson.exercises().stream()
                .filter(exercise -> verdicts.get(exercise.name()) == Status.RIGHT)
                .count();
    }

    private static String row(String link, Lesson lesson, Map<String, Status> verdicts) {
        String marks = lesson.exercises().stream()
                .map(Lesson.Exercise::name)
                .map(name -> switch (verdicts.getOrDefault(name, Status.UNANSWERED)) {
                    case RIGHT -> "**✓" + name + "**";
                    case WRONG -> "✗" + name;
                    case UNANSWERED -> name;
                })
                .collect(Collectors.joining(" &ensp;"));
        int count = lesson.exercises().size();
        return "| " + link + " | " + (count == 0 ? "" : countRight(lesson, verdicts) + " of " + count) + " | " + marks
                + " |\n";
    }

    private static String link(String text, String file) {
        return "[" + text + "](" + URLEncoder.encode(file, UTF_8).replace("+", "%20") + ")";
    }

    /** A file's name, with a character reference for each sign that Markdown could take for formatting. */
    private static String plain(String name) {
        return name.codePoints()
                .mapToObj(sign -> Character.isLetterOrDigit(sign) || " .-".indexOf(sign) >= 0
                        ? Character.toString(sign)
                        : "&#" + sign + ";")
                .collect(Collectors.joining());
    }
}
