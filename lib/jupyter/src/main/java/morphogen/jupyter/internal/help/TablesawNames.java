package morphogen.jupyter.internal.help;

import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import morphogen.jupyter.internal.shell.Code;
import morphogen.jupyter.internal.shell.CompileError;
import morphogen.jupyter.internal.shell.Preloaded;
import morphogen.jupyter.internal.shell.Rejection;
import morphogen.jupyter.internal.shell.Shell;
import tech.tablesaw.aggregate.AggregateFunction;

/**
 * Tablesaw's summary functions are preloaded as constants with everyday names, such as first, mean and sum. So the
 * compiler finds a variable of that name even if the student has not defined one, and then complains about its type.
 * This turns such an error into the one that the student needs: the name is unknown.
 */
final class TablesawNames {
    private static final Set<String> NAMES = Preloaded.members()
            .filter(member ->
                    member instanceof Field field && AggregateFunction.class.isAssignableFrom(field.getType()))
            .map(Member::getName)
            .collect(Collectors.toSet());

    /** A name that is neither a member of something nor called. */
    private static final Pattern VARIABLE = Pattern.compile("(?<![\\w.$])[a-z]\\w*+(?!\\s*\\()");

    private TablesawNames() {}

    /** Whether a name means Tablesaw's constant, because no cell has declared it. */
    static boolean isUndefined(Shell shell, String name) {
        return NAMES.contains(name)
                && shell.jshell()
                        .variables()
                        .noneMatch(variable -> variable.name().equals(name));
    }

    /** The statement's errors, with "has not been defined" in place of each that such a name has caused. */
    static List<CompileError> corrected(Shell shell, Rejection rejection) {
        return rejection.errors().stream()
                .flatMap(error -> {
                    List<CompileError> undefined =
                            causes(shell, rejection.source(), error).toList();
                    return undefined.isEmpty() ? Stream.of(error) : undefined.stream();
                })
                .distinct()
                .toList();
    }

    private static Stream<CompileError> causes(Shell shell, String source, CompileError error) {
        if (!error.message().contains("AggregateFunction") && !error.code().startsWith("cant.assign.val.to")) {
            return Stream.empty();
        }
        String bare = Code.bare(source);
        int end = ArgumentList.at(source, error.end())
                .filter(call -> error.code().startsWith("cant.apply"))
                .map(ArgumentList::close)
                .orElse(error.end());
        return VARIABLE.matcher(bare)
                .results()
                .filter(name -> name.start() >= error.start() && name.end() <= end)
                .filter(name -> isUndefined(shell, name.group()) && !isLocal(name.group(), bare))
                .filter(name -> !isInSummary(name, source))
                .map(name -> new CompileError(
                        "cant.resolve",
                        name.group() + " has not been defined\n  symbol:   variable " + name.group(),
                        name.start(),
                        name.end()));
    }

    private static boolean isLocal(String name, String bare) {
        return Pattern.compile("\\b(final|int|long|double|var|[A-Z]\\w*)\\s+" + name + "\\b")
                .matcher(bare)
                .find();
    }

    /** There the student does mean Tablesaw's function. */
    private static boolean isInSummary(MatchResult name, String source) {
        return ArgumentList.around(source, name.start())
                .filter(call -> call.method().matches("summarize|aggregate|pivot|calc"))
                .isPresent();
    }
}
