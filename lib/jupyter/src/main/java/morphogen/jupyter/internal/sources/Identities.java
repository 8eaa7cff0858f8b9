package morphogen.jupyter.internal.sources;

import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.CompoundAssignmentTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import morphogen.jupyter.internal.shell.Classes;
import org.jspecify.annotations.Nullable;

/**
 * Finds code whose result may depend on which object is which, or on an object's address. Java takes the hash code of an
 * enum, an array and most objects from the address, which is another in each kernel. Only what is known to be safe passes.
 */
final class Identities {
    /** The code compares objects of the student's own types with == or !=. */
    static final String COMPARES = "compares";

    /** The code calls something that may compare objects, such as indexOf. */
    static final String MAY_COMPARE = "may compare";

    /** The code makes a set or a map whose order depends on addresses. */
    static final String MAKES_HASHED = "hashed";

    private static final Pattern PLAIN = Pattern.compile(
            "java\\.lang\\.(String|Character|Boolean|Byte|Short|Integer|Long|Float|Double)|java\\.math\\.Big\\w+");
    private static final Pattern CONTAINER = Pattern.compile("java\\.util\\.(\\w*(List|Set|Map)|Optional|Map\\.Entry)");
    private static final Pattern MAY_BE_HASHED =
            Pattern.compile("java\\.util\\.(Hash)?(Set|Map)|java\\.util\\.Hashtable");

    /** The methods of the JDK that never ask whether two objects are the same one. */
    private static final Pattern BLIND = Pattern.compile(
            "java\\.lang\\.(?!Object|Record)\\w+#.*|java\\.util\\.function\\..*"
                    + "|java\\.util\\.\\w*List#(get|size|isEmpty|stream|forEach)|java\\.util\\.Collection#(size|isEmpty|stream)"
                    + "|java\\.util\\.stream\\.\\w+#(?!distinct|collect)\\w+|java\\.util\\.Arrays#(stream|copyOf\\w*|fill|setAll)|.*#<init>");

    private static final int DEEPEST = 6;

    private final Unit unit;
    private final Set<String> found;

    /** Adds what it finds to the effects of a piece of code. */
    Identities(Unit unit, Set<String> found) {
        this.unit = unit;
        this.found = found;
    }

    void look(TreePath path) {
        Tree tree = path.getLeaf();
        if (tree instanceof BinaryTree pair) {
            List<TypeMirror> sides = types(path, List.of(pair.getLeftOperand(), pair.getRightOperand()));
            if (tree.getKind() == Tree.Kind.EQUAL_TO || tree.getKind() == Tree.Kind.NOT_EQUAL_TO) {
                compared(sides);
            } else if (tree.getKind() == Tree.Kind.PLUS) {
                printed(sides);
            }
        } else if (tree instanceof CompoundAssignmentTree sum) {
            printed(types(path, List.of(sum.getExpression())));
        } else if (tree instanceof MethodInvocationTree call) {
            List<TypeMirror> receiver = call.getMethodSelect() instanceof MemberSelectTree select
                    ? types(path, List.of(select.getExpression()))
                    : List.of();
            called(path, receiver, types(path, call.getArguments()));
        } else if (tree instanceof MemberReferenceTree reference
                && unit.element(path) instanceof ExecutableElement method) {
            called(
                    path,
                    types(path, List.of(reference.getQualifierExpression())),
                    method.getParameters().stream().map(Element::asType).toList());
        } else if (tree instanceof NewClassTree making) {
            called(path, List.of(), types(path, making.getArguments()));
        }
    }

    private List<TypeMirror> types(TreePath parent, List<? extends Tree> trees) {
        return trees.stream()
                .map(tree -> unit.trees.getTypeMirror(new TreePath(parent, tree)))
                .filter(Objects::nonNull)
                .toList();
    }

    private void compared(List<TypeMirror> sides) {
        if (sides.stream()
                .anyMatch(side -> side.getKind().isPrimitive() || side.getKind() == TypeKind.NULL || isEnum(side))) {
            return;
        }
        // A recipe keeps the value of a text or of a state, but not whether two equal ones were one object.
        boolean own = sides.stream().allMatch(side -> side.getKind() == TypeKind.ARRAY || isOwn(side));
        found.addAll(
                own
                        ? List.of(COMPARES, MAY_COMPARE)
                        : List.of(Effects.NEVER + "compares objects with ==, and not with equals"));
    }

    private void printed(List<TypeMirror> values) {
        if (!values.stream().allMatch(value -> isRepeatable(value, "toString", 0))) {
            found.add(Effects.NEVER + "turns an object into text that may hold its address");
        }
    }

    private void called(TreePath path, List<TypeMirror> receiver, List<TypeMirror> arguments) {
        if (!(unit.element(path) instanceof ExecutableElement method)) {
            return;
        }
        String owner = Unit.owner(method).getQualifiedName().toString();
        String name = method.getSimpleName().toString();
        boolean isStatic = method.getModifiers().contains(Modifier.STATIC);
        boolean inJdk = owner.startsWith("java.");
        if (name.equals("equals")
                || (inJdk && !BLIND.matcher(owner + "#" + name).matches())
                || (inJdk && owner.matches(".*(Set|Map)"))) {
            found.add(MAY_COMPARE);
        }
        // The methods of Arrays look into an array. All others take its address.
        List<TypeMirror> given = arguments.stream()
                .map(type -> owner.equals("java.util.Arrays") ? elements(type, name.startsWith("deep")) : type)
                .toList();
        if (name.matches("hash|hashCode|deepHashCode")
                && (inJdk || (!isStatic && arguments.isEmpty()))
                && !(isStatic ? given : receiver).stream().allMatch(type -> isRepeatable(type, "hashCode", 0))) {
            found.add(Effects.NEVER + "uses the hashCode of an enum or object, which is another in each kernel");
        } else if (name.equals("toString") && !isStatic) {
            printed(receiver);
        } else if (inJdk
                && !owner.startsWith("java.io")
                && name.matches("toString|deepToString|valueOf|format|formatted|append|insert")) {
            printed(given.stream()
                    .filter(type -> !type.toString().equals("char[]"))
                    .toList());
        }
        if (inJdk
                && (isStatic || method.getKind() == ElementKind.CONSTRUCTOR)
                && holdsHashed(unit.trees.getTypeMirror(path), 0)) {
            found.add(MAKES_HASHED);
        }
    }

    private static TypeMirror elements(TypeMirror type, boolean deep) {
        return !(type instanceof ArrayType array)
                ? type
                : deep ? elements(array.getComponentType(), true) : array.getComponentType();
    }

    /** Whether a type is, or makes, a set or map that may keep its keys in the order of their addresses. */
    private boolean holdsHashed(@Nullable TypeMirror type, int depth) {
        if (!(type instanceof DeclaredType declared) || depth > DEEPEST) {
            return false;
        }
        List<? extends TypeMirror> arguments = declared.getTypeArguments();
        return (MAY_BE_HASHED.matcher(name(declared)).matches()
                        && (arguments.isEmpty() || !isRepeatable(arguments.get(0), "hashCode", 0)))
                || arguments.stream().anyMatch(argument -> holdsHashed(argument, depth + 1));
    }

    /** Whether hashCode, or toString, is known to give the same for equal values of a type in every kernel. */
    private boolean isRepeatable(TypeMirror type, String method, int depth) {
        if (type.getKind().isPrimitive() || type.getKind() == TypeKind.NULL) {
            return true;
        } else if (type.getKind() != TypeKind.DECLARED || depth > DEEPEST) {
            return false;
        }
        DeclaredType declared = (DeclaredType) type;
        TypeElement element = (TypeElement) declared.asElement();
        if (isOwn(type) && hasWritten(element, method)) {
            // That method is part of the recipe, and is looked at like all other code.
            return true;
        } else if (isOwn(type) && element.getKind() == ElementKind.RECORD) {
            return element.getRecordComponents().stream()
                    .allMatch(part -> isRepeatable(part.asType(), method, depth + 1));
        } else if (CONTAINER.matcher(name(declared)).matches()) {
            return !declared.getTypeArguments().isEmpty()
                    && declared.getTypeArguments().stream()
                            .allMatch(argument -> isRepeatable(argument, method, depth + 1));
        }
        return PLAIN.matcher(name(declared)).matches()
                || (method.equals("toString")
                        && !isOwn(type)
                        && name(declared)
                                .matches(
                                        "java\\.lang\\.(StringBuilder|CharSequence|Number|\\w*Exception)|java\\.util\\.Locale"))
                || (method.equals("toString")
                        && (isEnum(type) || (name(declared).startsWith("morphogen.") && declares(element, method))));
    }

    /** A record has both methods without anyone having written them. The compiler makes those final. */
    private static boolean hasWritten(TypeElement type, String method) {
        return methods(type, method)
                .anyMatch(found -> type.getKind() != ElementKind.RECORD
                        || !found.getModifiers().contains(Modifier.FINAL));
    }

    private static boolean declares(TypeElement type, String method) {
        return methods(type, method).findAny().isPresent();
    }

    private static Stream<ExecutableElement> methods(TypeElement type, String name) {
        return ElementFilter.methodsIn(type.getEnclosedElements()).stream()
                .filter(method -> method.getSimpleName().contentEquals(name)
                        && method.getParameters().isEmpty());
    }

    private boolean isOwn(TypeMirror type) {
        return type instanceof DeclaredType declared
                && Classes.isCells(unit.binaryName((TypeElement) declared.asElement()));
    }

    private static boolean isEnum(TypeMirror type) {
        return type instanceof DeclaredType declared && declared.asElement().getKind() == ElementKind.ENUM;
    }

    private static String name(DeclaredType type) {
        return ((TypeElement) type.asElement()).getQualifiedName().toString();
    }
}
