package morphogen.jupyter.internal.sources;

import com.sun.source.tree.ArrayAccessTree;
import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompoundAssignmentTree;
import com.sun.source.tree.EnhancedForLoopTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.NewArrayTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.ParenthesizedTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.UnaryTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.regex.Pattern;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.TypeMirror;
import morphogen.jupyter.internal.shell.Classes;
import org.jspecify.annotations.Nullable;

/**
 * Finds what would keep code from giving the same result again. Some effects never repeat. What the code changes in
 * place is noted by its kind, since that matters only where the recipe also stores a value of that kind.
 */
final class Effects {
    static final String COLLECTION = "a collection";

    /**
     * These start an effect that never repeats, and one that repeats as long as a file stays the same. Its reason
     * follows.
     */
    static final String NEVER = "never:";

    static final String READS = "reads:";

    private static final Pattern READS_A_FILE = Pattern.compile("morphogen\\..*#(read[A-Z]\\w*|read|recipeOf)/.*");

    /** The sets and maps of Set.of and Map.of come in another order in each kernel. */
    static final String MAKES_UNORDERED = "unordered";

    static final String GOES_THROUGH_SET = "in order";

    /** By owner and name, with the number of parameters after a slash. All that is not listed may differ. */
    private static final Pattern REPEATS = Pattern.compile(String.join(
            "|",
            "java\\.lang\\.(Math|StrictMath|String\\w*|CharSequence|Character|Boolean|Byte|Short|Integer|Long|Float|Double"
                    + "|Number|Object|Record|Enum|Comparable|Iterable|Runnable|Throwable|\\w*(Exception|Error))#.*",
            "java\\.lang\\.System#(out|err|arraycopy)/.*",
            "java\\.io\\.PrintStream#(print\\w*|format)/.*",
            "java\\.(util(\\.(function|stream|regex|random|concurrent\\.atomic))?|math)\\.[A-Z][\\w.]*#.*",
            "java\\.util\\.concurrent\\.Callable#.*",
            "java\\.awt\\.Color#.*",
            "morphogen\\.(?!panel\\.(?!Settings)|course|cli|jupyter).*",
            ".*\\.Preloaded\\.Printing#.*",
            ".*\\.ijava\\.runtime\\.Display#.*",
            "tech\\.tablesaw\\.(?!io).*"));

    private static final Pattern DIFFERS = Pattern.compile(String.join(
            "|",
            ".*Math#random/.*",
            ".*Random#<init>/0",
            "java\\.util\\.random\\..*#(of|getDefault|create|all)/.*",
            ".*Collections#shuffle/1",
            "java\\.lang\\.(Object|Enum)#hashCode/.*",
            "java\\.lang\\.\\w+#get(Boolean|Integer|Long)/.*",
            "java\\.util\\.(Date|\\w*Calendar|\\w*TimeZone|Timer|UUID|Scanner|Formatter|Properties|\\w*Bundle"
                    + "|ServiceLoader|(Identity|Weak)HashMap)#.*",
            ".*Locale#[gs]etDefault/.*",
            "java\\..*#parallel(Stream)?/.*",
            "morphogen\\..*#finishedRows/.*",
            "tech\\.tablesaw\\..*#(read|\\w*[sS]ample\\w*)/.*"));

    private static final Pattern CHANGES = Pattern.compile("(add|append|put|remove|set|retain|replace|compute|merge"
            + "|offer|poll|push|pop|clear|sort|fill|shuffle|swap|reverse|rotate|copy|parallel|arraycopy)([A-Z]\\w*)?");
    private static final Pattern COPIES = Pattern.compile("clone|copyOf\\w*|toArray");

    private final Unit unit;
    private final Set<String> found = new LinkedHashSet<>();

    /** The local variables that hold something new, and how many levels of it are. */
    private final Map<Element, Integer> fresh = new HashMap<>();

    private Effects(Unit unit) {
        this.unit = unit;
    }

    static Set<String> of(Unit unit, TreePath code) {
        Effects effects = new Effects(unit);
        effects.findFresh(code);
        Unit.visit(code, effects::look);
        return Collections.unmodifiableSet(effects.found);
    }

    /** Of a method reference alone, without what stands before its colons. */
    static Set<String> ofCall(Unit unit, TreePath reference) {
        Effects effects = new Effects(unit);
        effects.look(reference);
        return Collections.unmodifiableSet(effects.found);
    }

    /** The kind of an array, given the name of its elements' type if that is a primitive. */
    static String array(@Nullable String primitive) {
        return "an array of " + (primitive == null ? "objects" : primitive);
    }

    private void findFresh(TreePath code) {
        Unit.visit(code, path -> {
            if (path.getLeaf() instanceof VariableTree variable) {
                Element local = unit.element(path);
                if (local != null && local.getKind() == ElementKind.LOCAL_VARIABLE) {
                    fresh.put(local, newLevels(variable.getInitializer()));
                }
            } else if (path.getLeaf() instanceof AssignmentTree assignment) {
                fresh.computeIfPresent(
                        unit.element(new TreePath(path, assignment.getVariable())),
                        (local, levels) -> Math.min(levels, newLevels(assignment.getExpression())));
            }
        });
    }

    private static int newLevels(@Nullable ExpressionTree value) {
        if (value instanceof NewArrayTree array) {
            return Math.max(1, array.getDimensions().size());
        }
        boolean copy = value instanceof MethodInvocationTree call
                && call.getMethodSelect() instanceof MemberSelectTree method
                && COPIES.matcher(method.getIdentifier()).matches();
        return copy || value instanceof NewClassTree ? 1 : 0;
    }

    private void look(TreePath path) {
        new Identities(unit, found).look(path);
        Tree tree = path.getLeaf();
        if (tree instanceof AssignmentTree assignment) {
            assigned(new TreePath(path, assignment.getVariable()));
        } else if (tree instanceof CompoundAssignmentTree assignment) {
            assigned(new TreePath(path, assignment.getVariable()));
        } else if (tree instanceof UnaryTree step && tree.getKind().name().endsWith("CREMENT")) {
            assigned(new TreePath(path, step.getExpression()));
        } else if (tree instanceof BinaryTree sum && tree.getKind() == Tree.Kind.PLUS) {
            noteOrder(new TreePath(path, sum.getLeftOperand()));
            noteOrder(new TreePath(path, sum.getRightOperand()));
        } else if (tree instanceof EnhancedForLoopTree loop) {
            noteOrder(new TreePath(path, loop.getExpression()));
        } else if (tree instanceof MethodInvocationTree call) {
            Tree receiver = call.getMethodSelect() instanceof MemberSelectTree select ? select.getExpression() : null;
            called(path, receiver, call.getArguments());
        } else if (tree instanceof MemberReferenceTree reference) {
            called(path, reference.getQualifierExpression(), List.of());
        } else if (tree instanceof NewClassTree making) {
            called(path, null, making.getArguments());
        } else if (tree instanceof IdentifierTree || tree instanceof MemberSelectTree) {
            requireRepeatable(unit.element(path));
        }
    }

    private void requireRepeatable(@Nullable Element used) {
        if (used != null
                && used.getEnclosingElement() instanceof TypeElement owner
                && !Classes.isCells(unit.binaryName(owner))
                && (used instanceof ExecutableElement || used.getKind() == ElementKind.FIELD)
                && !used.getSimpleName().toString().matches("length|class|clone|this|super")) {
            String name = owner.getQualifiedName() + "#" + used.getSimpleName() + "/"
                    + (used instanceof ExecutableElement call
                            ? call.getParameters().size()
                            : 0);
            boolean reads = READS_A_FILE.matcher(name).matches();
            if (reads
                    || !REPEATS.matcher(name).matches()
                    || DIFFERS.matcher(name).matches()) {
                found.add((reads ? READS : NEVER) + "uses "
                        + (used.getKind() == ElementKind.CONSTRUCTOR
                                ? "a new " + owner.getSimpleName()
                                : owner.getSimpleName() + "." + used.getSimpleName()));
            }
        }
    }

    private void called(TreePath path, @Nullable Tree receiver, List<? extends ExpressionTree> arguments) {
        Element method = unit.element(path);
        requireRepeatable(method);
        if (method == null || !(method.getEnclosingElement() instanceof TypeElement type)) {
            return;
        }
        String owner = unit.binaryName(type);
        String name = method.getSimpleName().toString();
        if (Classes.isCells(owner)) {
            return;
        }
        if ((owner + "." + name)
                .matches("java\\.util\\.((Set|Map)\\.(of|ofEntries|copyOf)|.*toUnmodifiable(Set|Map))")) {
            found.add(MAKES_UNORDERED);
        }
        arguments.forEach(argument -> noteOrder(new TreePath(path, argument)));
        boolean isStatic = method.getModifiers().contains(Modifier.STATIC);
        if (receiver != null
                && !isStatic
                && !name.matches("get\\w*|contains\\w*|size|isEmpty|add|put|putIfAbsent|remove|merge|compute\\w*")) {
            noteOrder(new TreePath(path, receiver));
        }
        if (!CHANGES.matcher(name).matches() || COPIES.matcher(name).matches()) {
            return;
        }
        int target = name.equals("arraycopy") ? 2 : 0;
        if (isStatic && owner.matches("java\\.(util\\.(Arrays|Collections)|lang\\.System)")) {
            if (arguments.size() <= target) {
                found.add(NEVER + "hands on " + type.getSimpleName() + "::" + name);
            } else {
                changed(new TreePath(path, arguments.get(target)));
            }
        } else if (!isStatic && receiver != null && owner.matches("java\\.util\\.[A-Z].*|tech\\..*")) {
            changed(new TreePath(path, receiver));
        }
    }

    private void noteOrder(TreePath value) {
        // A Collection may be a set, unless it is known to be a list or a queue.
        boolean mayBeSet = unit.isA(value, Iterable.class)
                && unit.trees.getTypeMirror(value).toString().startsWith("java.")
                && !unit.isA(value, List.class)
                && !unit.isA(value, Queue.class);
        if (mayBeSet || unit.isA(value, Set.class) || unit.isA(value, Map.class)) {
            found.add(GOES_THROUGH_SET);
        }
    }

    private void assigned(TreePath target) {
        Tree tree = target.getLeaf();
        Element variable = unit.element(target);
        if (tree instanceof ParenthesizedTree inner) {
            assigned(new TreePath(target, inner.getExpression()));
        } else if (tree instanceof ArrayAccessTree element) {
            changed(new TreePath(target, element.getExpression()));
        } else if (variable != null && variable.getKind() == ElementKind.FIELD) {
            if (variable.getModifiers().contains(Modifier.STATIC)) {
                found.add(NEVER + "changes the variable " + variable.getSimpleName());
            }
            boolean isNew = isBeingBuilt(target)
                    || (tree instanceof MemberSelectTree field
                            && isFresh(new TreePath(target, field.getExpression()), 1));
            if (!isNew) {
                found.add(Classes.plain(unit.binaryName(Unit.owner(variable))));
            }
        }
    }

    private void changed(TreePath container) {
        if (!isFresh(container, 1)) {
            TypeMirror element =
                    unit.trees.getTypeMirror(container) instanceof ArrayType array ? array.getComponentType() : null;
            found.add(
                    element == null ? COLLECTION : array(element.getKind().isPrimitive() ? element.toString() : null));
        }
    }

    private boolean isFresh(TreePath value, int levels) {
        if (value.getLeaf() instanceof ArrayAccessTree element) {
            return isFresh(new TreePath(value, element.getExpression()), levels + 1);
        }
        return isBeingBuilt(value)
                || (value.getLeaf() instanceof IdentifierTree && fresh.getOrDefault(unit.element(value), 0) >= levels);
    }

    /** Whether it is a field of the object whose constructor it stands in. */
    private boolean isBeingBuilt(TreePath value) {
        Element field = unit.element(value);
        boolean own = value.getLeaf() instanceof IdentifierTree
                || (value.getLeaf() instanceof MemberSelectTree select
                        && select.getExpression().toString().equals("this"));
        if (!own || field == null || field.getKind() != ElementKind.FIELD) {
            return false;
        }
        for (Tree around : value) {
            if (around instanceof MethodTree method) {
                return method.getReturnType() == null && !field.getModifiers().contains(Modifier.STATIC);
            } else if (around instanceof LambdaExpressionTree || around instanceof ClassTree) {
                break;
            }
        }
        return false;
    }
}
