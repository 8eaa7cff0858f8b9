package morphogen.jupyter.internal.shell;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * A graph of which code in the cells uses which other code and which variables. A student's class is one node. In the
 * class that JShell wraps around a snippet, each method and each variable is a node of its own.
 */
final class Uses {
    private final Map<String, Set<String>> used = new HashMap<>();
    private final Set<String> pinned = new HashSet<>();

    /** The name of the node for a method or variable. */
    static String of(String owner, String member) {
        return Classes.holder(owner).equals(owner) ? owner + "." + member : owner;
    }

    synchronized void add(ClassNode type) {
        link(Classes.holder(type.name), type.name);
        link(type.name, type.superName);
        type.interfaces.forEach(face -> link(type.name, face));
        for (MethodNode method : type.methods) {
            String user = of(type.name, method.name);
            link(type.name, user);
            for (AbstractInsnNode step : method.instructions) {
                if (step instanceof FieldInsnNode field) {
                    link(user, of(field.owner, field.name));
                } else if (step instanceof MethodInsnNode call) {
                    link(user, of(call.owner, call.name));
                } else if (step instanceof InvokeDynamicInsnNode making && Rewriter.isLambda(making)) {
                    link(user, ofLambda(type, (Handle) making.bsmArgs[1], Type.getReturnType(making.desc)));
                } else if (step instanceof LdcInsnNode constant && constant.cst instanceof Type named) {
                    link(user, named.getInternalName());
                }
            }
        }
    }

    /** A lambda runs its target, and the default methods of its interface. */
    synchronized String ofLambda(ClassNode host, Handle target, Type face) {
        String code = of(target.getOwner(), target.getName());
        String lambda = host.name + " " + face.getInternalName() + " " + code;
        link(lambda, code);
        link(lambda, face.getInternalName());
        return lambda;
    }

    private void link(String user, String other) {
        if (Classes.isCells(other) && !user.equals(other)) {
            used.computeIfAbsent(user, key -> new HashSet<>()).add(other);
        }
    }

    /** Whether the objects of a student's class can use anything of the cells but that class. */
    synchronized boolean reachesOut(ClassNode type) {
        return !Classes.holder(type.name).equals(type.name) && used.containsKey(type.name);
    }

    /** Marks code as always in use. This is for code that has no {@link Anchor} to tell when it no longer is. */
    synchronized void pin(String code) {
        pinned.add(code);
    }

    synchronized Set<String> reachedFrom(Collection<String> roots) {
        Set<String> reached = new HashSet<>(roots);
        reached.addAll(pinned);
        Deque<String> waiting = new ArrayDeque<>(reached);
        while (!waiting.isEmpty()) {
            used.getOrDefault(waiting.pop(), Set.of()).stream()
                    .filter(reached::add)
                    .forEach(waiting::push);
        }
        return reached;
    }
}
