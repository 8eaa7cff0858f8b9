package morphogen.jupyter.internal.sources;

import com.sun.source.tree.ArrayTypeTree;
import com.sun.source.tree.BlockTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TypeParameterTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.TypeParameterElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeMirror;
import morphogen.internal.Text;

/** Takes a lambda, method or type out of its snippet, with a blank for each name that means something only there. */
final class Cutter {
    private static final Pattern INDENT = Pattern.compile("\n([ \t]*)(\\S)");

    private static final Pattern IMMUTABLE = Pattern.compile(
            "java\\.lang\\.(String|Character|Boolean|Byte|Short|Integer|Long|Float|Double)|morphogen\\.(space|automata|reaction|fire)\\.\\w+");

    private final Unit unit;
    private final TreePath root;
    private final Set<Element> declaredInside = new HashSet<>();
    private final TreeMap<Integer, Edit> edits = new TreeMap<>();
    private List<Object> type = List.of();
    private int start;

    private record Edit(int end, List<Object> code) {}

    private Cutter(Unit unit, TreePath root) {
        this.unit = unit;
        this.root = root;
        start = unit.start(root.getLeaf());
    }

    static Excerpt cut(Unit unit, TreePath root) {
        try {
            return new Cutter(unit, root).cut();
        } catch (Unrepeatable e) {
            return Excerpt.flawed(e);
        }
    }

    private Excerpt cut() {
        Tree tree = root.getLeaf();
        if (tree instanceof MemberReferenceTree reference && isBound(unit, root)) {
            return cutBound(reference);
        }
        Unit.visit(root, path -> {
            if (path.getLeaf() instanceof VariableTree
                    || path.getLeaf() instanceof ClassTree
                    || path.getLeaf() instanceof TypeParameterTree) {
                declaredInside.add(unit.element(path));
            }
        });
        if (tree instanceof MethodTree method) {
            start = Math.max(start, unit.end(method.getModifiers()));
            rename(unit.end(method.getReturnType()), root);
        } else if (tree instanceof ClassTree declaration) {
            cutType(declaration);
        } else if (tree instanceof NewClassTree making) {
            cutAnonymous(making);
        } else {
            type = code(unit.trees.getTypeMirror(root));
        }
        Set<String> effects = Effects.of(unit, root);
        Unit.visit(root, this::look);
        return new Excerpt(pieces(unit.end(tree)), type, effects, null);
    }

    /** Whether a method reference has a value before its colons, and not a type. */
    static boolean isBound(Unit unit, TreePath reference) {
        Tree before = ((MemberReferenceTree) reference.getLeaf()).getQualifierExpression();
        return !(before instanceof ArrayTypeTree)
                && !(unit.element(new TreePath(reference, before)) instanceof TypeElement);
    }

    /** What stands before the colons was worked out when the reference was made. */
    private Excerpt cutBound(MemberReferenceTree reference) {
        TreePath receiver = new TreePath(root, reference.getQualifierExpression());
        if (receiver.getLeaf().toString().endsWith("super")) {
            throw Unrepeatable.tied("the class around it");
        }
        Blank value = new Blank.Captured(Blank.Captured.RECEIVER, code(unit.trees.getTypeMirror(receiver)));
        return new Excerpt(
                List.of(value, "::" + reference.getName()),
                code(unit.trees.getTypeMirror(root)),
                Effects.ofCall(unit, root),
                null);
    }

    private void cutType(ClassTree declaration) {
        Set<Modifier> modifiers = declaration.getModifiers().getFlags();
        if (modifiers.contains(Modifier.SEALED) || modifiers.contains(Modifier.NON_SEALED)) {
            throw new Unrepeatable("uses the sealed type " + declaration.getSimpleName());
        }
        int after = Math.max(start, unit.end(declaration.getModifiers()));
        String kept = declaration.getKind() != Tree.Kind.CLASS
                ? ""
                : modifiers.contains(Modifier.ABSTRACT) ? "static abstract " : "static ";
        edit(start, find("\\S", after), List.of(kept));
        rename(after, root);
        for (Tree member : declaration.getMembers()) {
            if (member instanceof MethodTree method && method.getReturnType() == null && unit.end(method) > 0) {
                rename(unit.start(method), root);
            }
        }
    }

    private void cutAnonymous(NewClassTree making) {
        if (!making.getArguments().isEmpty() || making.getEnclosingExpression() != null) {
            throw Unrepeatable.tied("the arguments that it was made with");
        }
        TreePath body = new TreePath(root, making.getClassBody());
        TypeElement anonymous = (TypeElement) Objects.requireNonNull(unit.element(body));
        type = code(
                anonymous.getInterfaces().isEmpty()
                        ? anonymous.getSuperclass()
                        : anonymous.getInterfaces().get(0));
        // With the type in full, because <> needs the place that it came from.
        edit(unit.start(making.getIdentifier()), unit.end(making.getIdentifier()), type);
        for (Tree member : making.getClassBody().getMembers()) {
            if (member instanceof BlockTree) {
                throw Unrepeatable.tied("running its initializer again");
            } else if (member instanceof VariableTree) {
                freeze(new TreePath(body, member));
            }
        }
    }

    /** Gives a field its present value in place of its first. */
    private void freeze(TreePath path) {
        VariableTree declaration = (VariableTree) path.getLeaf();
        VariableElement field = (VariableElement) Objects.requireNonNull(unit.element(path));
        if (field.getConstantValue() != null) {
            return;
        }
        Blank value = new Blank.FieldValue(
                unit.binaryName(Unit.owner(field)),
                field.getSimpleName().toString(),
                code(field.asType()),
                field.getModifiers().contains(Modifier.STATIC));
        Tree first = declaration.getInitializer();
        if (first == null) {
            // Before the semicolon or comma.
            edit(unit.end(declaration) - 1, unit.end(declaration) - 1, List.of(" = ", value));
        } else {
            edit(unit.start(first), unit.end(first), List.of(value));
        }
    }

    private void look(TreePath path) {
        Tree tree = path.getLeaf();
        Map.Entry<Integer, Edit> before = edits.floorEntry(unit.start(tree));
        boolean replaced = before != null && before.getValue().end >= unit.end(tree);
        if (replaced || unit.end(tree) < 0 || unit.start(tree) < start) {
            return;
        }
        Element element = unit.element(path);
        if (tree instanceof IdentifierTree name && element != null) {
            // Where the source has var, or nothing, the compiler puts in a type.
            if (unit.source.substring(unit.start(tree), unit.end(tree)).contentEquals(name.getName())) {
                identify(path, element, name.getName().toString());
            } else if (unit.source.substring(unit.start(tree), unit.end(tree)).contains("\\u")) {
                throw Unrepeatable.tied("its escaped names");
            }
        } else if (tree instanceof MemberSelectTree select
                && select.getIdentifier().toString().matches("this|super")
                && !declaredInside.contains(unit.element(new TreePath(path, select.getExpression())))) {
            throw Unrepeatable.tied("the class around it");
        } else if (tree instanceof LiteralTree literal
                && literal.getValue() instanceof String text
                && unit.source.startsWith("\"\"\"", unit.start(tree))) {
            // A text block would change with the indentation.
            replace(tree, List.of(Text.literal(text)));
        } else if (root.getLeaf() instanceof ClassTree) {
            lookInType(path);
        }
    }

    private void lookInType(TreePath path) {
        Element element = unit.element(path);
        if (path.getLeaf() instanceof BlockTree block && block.isStatic()) {
            throw Unrepeatable.tied("running a static initializer again");
        } else if (path.getLeaf() instanceof VariableTree
                && element != null
                && element.getKind() == ElementKind.FIELD) {
            if (element.getModifiers().contains(Modifier.STATIC)) {
                freeze(path);
            } else if (isInEnum(element)) {
                requireUnchanging(element);
            }
        } else if (path.getLeaf() instanceof ClassTree && element != null && element.getKind() == ElementKind.CLASS) {
            allowRestoring(path, (TypeElement) element);
        }
    }

    /** The body of an enum's constant counts as an enum too. */
    private static boolean isInEnum(Element member) {
        return Unit.owner(member).getKind() == ElementKind.ENUM;
    }

    /** A recipe makes an enum's constants anew, so it would lose whatever has happened to them since. */
    private static void requireUnchanging(Element field) {
        boolean immutable = field.asType().getKind().isPrimitive()
                || IMMUTABLE.matcher(field.asType().toString()).matches()
                || (field.asType() instanceof DeclaredType declared
                        && declared.asElement().getKind() == ElementKind.ENUM);
        if (!immutable || !field.getModifiers().contains(Modifier.FINAL)) {
            throw new Unrepeatable("uses an enum whose field " + field.getSimpleName() + " may have changed");
        }
    }

    /** Whether the code at a place runs while an enum's constants are made. */
    private boolean makesAnEnum(TreePath path) {
        for (TreePath member = path; member.getParentPath() != null; member = member.getParentPath()) {
            if (member.getParentPath().getLeaf() instanceof ClassTree) {
                Element around = unit.element(member.getParentPath());
                return around != null
                        && around.getKind() == ElementKind.ENUM
                        && !(member.getLeaf() instanceof MethodTree method && method.getReturnType() != null);
            }
        }
        return false;
    }

    /** Makes room for a constructor that sets every field. The Void keeps it apart from the student's own. */
    private void allowRestoring(TreePath path, TypeElement owner) {
        Constructors.Plan plan = Constructors.plan(unit, path);
        if (!plan.added()) {
            return;
        }
        String key = unit.binaryName(owner);
        Object name = unit.standsAlone(owner)
                ? unit.declared(owner)
                : owner.getSimpleName().toString();
        int brace = unit.end(path.getLeaf()) - 1;
        String line = unit.source.substring(unit.source.lastIndexOf('\n', brace), brace);
        List<Object> code = new ArrayList<>(List.of(line.isBlank() ? "" : "\n"));
        code.addAll(plan.keepsDefault() ? List.of("    ", name, "() {}\n") : List.of());
        code.addAll(List.of("    ", name, "("));
        StringBuilder body = new StringBuilder();
        for (Tree member : ((ClassTree) path.getLeaf()).getMembers()) {
            if (member instanceof VariableTree field
                    && plan.fields().contains(field.getName().toString())) {
                code.addAll(unit.code(unit.trees.getTypeMirror(new TreePath(path, field)), owner.getTypeParameters()));
                code.add(" " + field.getName() + ", ");
                body.append(" this." + field.getName() + " = " + field.getName() + ";");
                if (field.getModifiers().getFlags().contains(Modifier.FINAL)) {
                    int at = find("\\bfinal\\s", unit.start(field));
                    edit(at, at + "final ".length(), List.of(new Blank.IfRestored(key, List.of(), "final ")));
                }
            }
        }
        code.add("Void asItWas) {" + body + " }\n");
        edit(brace, brace, List.of(new Blank.IfRestored(key, code, "")));
    }

    private void identify(TreePath path, Element element, String name) {
        Tree tree = path.getLeaf();
        Element owner = element.getEnclosingElement();
        if (name.equals("this") || name.equals("super")) {
            if (!declaredInside.contains(classesAround(path).get(0))) {
                if (name.equals("super")) {
                    throw Unrepeatable.tied("the class around it");
                }
                replace(tree, List.of(self()));
            }
        } else if (owner == null || element.getKind() == ElementKind.PACKAGE) {
            return;
        } else if (unit.standsAlone(element) && !declaredInside.contains(owner)) {
            if (!(element instanceof TypeElement) && makesAnEnum(path)) {
                throw new Unrepeatable("uses an enum that was made with " + name + ", which may have changed since");
            }
            replace(tree, List.of(alone(element)));
        } else if (declaredInside.contains(element) || declaredInside.contains(owner)) {
            return;
        } else if (element instanceof TypeElement named) {
            replace(tree, unit.name(named));
        } else if (element instanceof TypeParameterElement) {
            throw Unrepeatable.tied("the type " + name);
        } else if (element instanceof VariableElement local
                && !element.getKind().isField()) {
            // A constant is not captured: the compiler puts in its value.
            Object constant = local.getConstantValue();
            replace(
                    tree,
                    List.of(
                            constant == null
                                    ? new Blank.Captured(name, code(local.asType()))
                                    : "(" + ValueWriter.literal(constant) + ")"));
        } else {
            qualify(path, element, name);
        }
    }

    private Blank alone(Element member) {
        TypeElement owner = Unit.owner(member);
        Blank blank = member instanceof VariableElement
                ? new Blank.Variable(
                        unit.binaryName(owner), member.getSimpleName().toString(), code(member.asType()))
                : unit.declared(member);
        if (member.getModifiers().contains(Modifier.STATIC) || member instanceof TypeElement) {
            return blank;
        } else if (!owner.equals(classesAround(root.getParentPath()).get(0))) {
            throw Unrepeatable.tied("the class around it");
        }
        return new Blank.OfThis(blank);
    }

    /** For a field or method that an import, or a class around the code, has brought in. */
    private void qualify(TreePath path, Element member, String name) {
        TypeElement owner = Unit.owner(member);
        List<Object> code = new ArrayList<>();
        if (member.getModifiers().contains(Modifier.STATIC)) {
            String around = path.getParentPath().getLeaf().getKind().name();
            if (unit.isPreloaded(member)
                    || (member.getKind() == ElementKind.ENUM_CONSTANT && around.contains("CASE"))) {
                return;
            }
            code.addAll(unit.name(owner));
        } else {
            Element holder = classesAround(path).stream()
                    .filter(around -> unit.inherits(around, owner))
                    .findFirst()
                    .orElse(owner);
            if (declaredInside.contains(holder) || owner.getKind() == ElementKind.ANNOTATION_TYPE) {
                return;
            } else if (!holder.equals(classesAround(root.getParentPath()).get(0))) {
                throw Unrepeatable.tied("the class around it");
            }
            code.add(self());
        }
        code.add("." + name);
        replace(path.getLeaf(), code);
    }

    private Blank self() {
        return new Blank.Captured(
                Blank.Captured.THIS,
                code(classesAround(root.getParentPath()).get(0).asType()));
    }

    /** From the inside out. */
    private List<Element> classesAround(TreePath path) {
        List<Element> classes = new ArrayList<>();
        for (TreePath around = path; around != null; around = around.getParentPath()) {
            if (around.getLeaf() instanceof ClassTree) {
                classes.add(Objects.requireNonNull(unit.element(around)));
            }
        }
        return classes;
    }

    private List<Object> code(TypeMirror mirror) {
        return unit.code(mirror, List.of());
    }

    /** Puts a blank for the name in a declaration, which comes after a position. */
    private void rename(int after, TreePath declaration) {
        Element declared = Objects.requireNonNull(unit.element(declaration));
        String name = declared.getSimpleName().toString();
        int at = find("(?<![\\w$])" + Pattern.quote(name) + "(?![\\w$])", after);
        edit(at, at + name.length(), List.of(alone(declared)));
    }

    private int find(String pattern, int from) {
        Matcher found = Pattern.compile(pattern).matcher(unit.source);
        if (!found.find(from)) {
            throw Unrepeatable.tied("its cell");
        }
        return found.start();
    }

    private void replace(Tree tree, List<Object> code) {
        edit(unit.start(tree), unit.end(tree), code);
    }

    private void edit(int from, int to, List<Object> code) {
        edits.put(from, new Edit(to, code));
    }

    /** The source with its edits, and tidied: JShell has put spaces in place of comments. */
    private List<Object> pieces(int end) {
        int at = find("\\S", start);
        int least = INDENT.matcher(unit.source.substring(at, end))
                .results()
                .mapToInt(line -> line.group(1).length() - (line.group(2).matches("[})]") ? 0 : 4))
                .min()
                .orElse(0);
        List<Object> pieces = new ArrayList<>();
        for (Map.Entry<Integer, Edit> edit : edits.entrySet()) {
            if (edit.getKey() >= at) {
                pieces.add(tidy(unit.source.substring(at, edit.getKey()), least));
                pieces.addAll(edit.getValue().code);
                at = edit.getValue().end;
            }
        }
        pieces.add(tidy(unit.source.substring(at, end), least));
        return List.copyOf(pieces);
    }

    private static String tidy(String code, int outdent) {
        return code.replaceAll("\\s*\n", "\n").replaceAll("\n[ \t]{0," + Math.max(0, outdent) + "}", "\n");
    }
}
