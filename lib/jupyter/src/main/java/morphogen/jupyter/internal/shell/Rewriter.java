package morphogen.jupyter.internal.shell;

import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_INTERFACE;
import static org.objectweb.asm.Opcodes.ACC_PRIVATE;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ACC_SYNTHETIC;
import static org.objectweb.asm.Opcodes.ACC_TRANSIENT;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.H_INVOKEINTERFACE;
import static org.objectweb.asm.Opcodes.H_INVOKESTATIC;
import static org.objectweb.asm.Opcodes.H_INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.H_NEWINVOKESPECIAL;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.INVOKEINTERFACE;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.IRETURN;
import static org.objectweb.asm.Opcodes.NEW;
import static org.objectweb.asm.Opcodes.POP;
import static org.objectweb.asm.Opcodes.PUTFIELD;

import java.lang.invoke.LambdaMetafactory;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import jdk.jshell.spi.SPIResolutionException;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.LookupSwitchInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TableSwitchInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Changes the bytecode of a cell's class as it is loaded. Afterwards the stop button can end its loops ({@link Stop}),
 * System.exit ends only the cell, its lambdas and objects hold an {@link Anchor}, and a method that does not compile
 * says why ({@link BrokenDeclarations}).
 */
final class Rewriter {
    private static final String STOP = Type.getInternalName(Stop.class);
    private static final Type ANCHOR = Type.getType(Anchor.class);

    private final Classes classes;
    private final ClassNode type;

    private Rewriter(Classes classes, ClassNode type) {
        this.classes = classes;
        this.type = type;
    }

    static byte[] rewrite(Classes classes, ClassNode type) {
        Rewriter rewriter = new Rewriter(classes, type);
        List.copyOf(type.methods).forEach(rewriter::rewrite);
        if ((type.access & ACC_INTERFACE) == 0 && classes.uses.reachesOut(type)) {
            rewriter.anchorObjects();
        }
        // Nothing added changes the stack or the locals across a jump, so the compiler's frames still hold.
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        type.accept(writer);
        return writer.toByteArray();
    }

    private void rewrite(MethodNode method) {
        Set<LabelNode> passed = new HashSet<>();
        for (AbstractInsnNode step : method.instructions.toArray()) {
            if (step instanceof LabelNode label) {
                passed.add(label);
            } else if (targets(step).stream().anyMatch(passed::contains)) {
                method.instructions.insertBefore(step, check());
            } else if (step instanceof MethodInsnNode call) {
                disarmExit(call);
                explainResolutionException(method, call);
            } else if (step instanceof InvokeDynamicInsnNode making && isLambda(making)) {
                anchorLambda(method, making);
            }
        }
        // A check on entry also stops recursion, and a lambda that one of the JDK's loops calls. A static initialiser
        // gets none, because a class whose initialiser has thrown can never be used again.
        if (method.instructions.size() > 0 && !method.name.equals("<clinit>")) {
            method.instructions.insert(check());
        }
    }

    private static List<LabelNode> targets(AbstractInsnNode step) {
        List<LabelNode> targets = new ArrayList<>();
        if (step instanceof JumpInsnNode jump) {
            targets.add(jump.label);
        } else if (step instanceof TableSwitchInsnNode choice) {
            targets.addAll(choice.labels);
            targets.add(choice.dflt);
        } else if (step instanceof LookupSwitchInsnNode choice) {
            targets.addAll(choice.labels);
            targets.add(choice.dflt);
        }
        return targets;
    }

    private static MethodInsnNode check() {
        return new MethodInsnNode(INVOKESTATIC, STOP, "check", "()V");
    }

    private static MethodInsnNode disarmExit(MethodInsnNode call) {
        boolean ofRuntime = call.owner.equals("java/lang/Runtime");
        if ((ofRuntime || call.owner.equals("java/lang/System")) && call.name.equals("exit")) {
            call.setOpcode(INVOKESTATIC);
            call.owner = STOP;
            call.desc = ofRuntime ? "(Ljava/lang/Runtime;I)V" : "(I)V";
        }
        return call;
    }

    /** Puts our exception on the stack in place of the one that JShell's code has just made. */
    private void explainResolutionException(MethodNode method, MethodInsnNode call) {
        if (call.owner.equals(Type.getInternalName(SPIResolutionException.class)) && call.name.equals("<init>")) {
            InsnList steps = new InsnList();
            steps.add(new InsnNode(POP));
            steps.add(new LdcInsnNode(Type.getObjectType(type.name)));
            steps.add(new MethodInsnNode(
                    INVOKESTATIC,
                    Type.getInternalName(BrokenDeclarations.class),
                    "refusal",
                    "(Ljava/lang/Class;)Ljava/lang/RuntimeException;"));
            method.instructions.insert(call, steps);
        }
    }

    static boolean isLambda(InvokeDynamicInsnNode making) {
        return making.bsm.getOwner().equals(Type.getInternalName(LambdaMetafactory.class));
    }

    private void anchorLambda(MethodNode method, InvokeDynamicInsnNode making) {
        Handle target = (Handle) making.bsmArgs[1];
        Type face = Type.getReturnType(making.desc);
        String code = classes.uses.ofLambda(type, target, face);
        if (making.bsmArgs.length > 3 && ((Integer) making.bsmArgs[3] & LambdaMetafactory.FLAG_SERIALIZABLE) != 0) {
            // A serialisable lambda is found again by the name of the compiler's method, so it must stay as it is.
            classes.uses.pin(code);
            return;
        }
        Type[] captured = Type.getArgumentTypes(making.desc);
        String signature = ((Type) making.bsmArgs[2]).getDescriptor();
        Site site = new Site(Classes.name(type), target, face.getClassName(), signature, captured.length);
        method.instructions.insertBefore(making, fetch(code, site));
        List<Type> withAnchor = new ArrayList<>(List.of(captured));
        withAnchor.add(ANCHOR);
        making.desc = Type.getMethodDescriptor(face, withAnchor.toArray(Type[]::new));
        making.bsmArgs = making.bsmArgs.clone();
        making.bsmArgs[1] = bridge(target, withAnchor);
    }

    /** A method that takes the captured values, the anchor and the arguments, and calls the target without the anchor. */
    private Handle bridge(Handle target, List<Type> withAnchor) {
        int tag = target.getTag();
        Type owner = Type.getObjectType(target.getOwner());
        List<Type> wanted = new ArrayList<>(List.of(Type.getArgumentTypes(target.getDesc())));
        if (tag != H_INVOKESTATIC && tag != H_NEWINVOKESPECIAL) {
            wanted.add(0, owner);
        }
        List<Type> parameters = new ArrayList<>(withAnchor);
        parameters.addAll(wanted.subList(withAnchor.size() - 1, wanted.size()));
        Type result = tag == H_NEWINVOKESPECIAL ? owner : Type.getReturnType(target.getDesc());
        MethodNode bridge = new MethodNode(
                ACC_PRIVATE | ACC_STATIC | ACC_SYNTHETIC,
                "anchored$" + type.methods.size(),
                Type.getMethodDescriptor(result, parameters.toArray(Type[]::new)),
                null,
                null);
        bridge.instructions.add(check());
        if (tag == H_NEWINVOKESPECIAL) {
            bridge.visitTypeInsn(NEW, target.getOwner());
            bridge.visitInsn(DUP);
        }
        for (int i = 0, slot = 0;
                i < parameters.size();
                slot += parameters.get(i++).getSize()) {
            if (i != withAnchor.size() - 1) {
                bridge.visitVarInsn(parameters.get(i).getOpcode(ILOAD), slot);
            }
        }
        int opcode = switch (tag) {
            case H_INVOKESTATIC -> INVOKESTATIC;
            case H_INVOKEVIRTUAL -> INVOKEVIRTUAL;
            case H_INVOKEINTERFACE -> INVOKEINTERFACE;
            default -> INVOKESPECIAL;
        };
        bridge.instructions.add(disarmExit(new MethodInsnNode(
                opcode, target.getOwner(), target.getName(), target.getDesc(), target.isInterface())));
        bridge.visitInsn(result.getOpcode(IRETURN));
        type.methods.add(bridge);
        return new Handle(H_INVOKESTATIC, type.name, bridge.name, bridge.desc, (type.access & ACC_INTERFACE) != 0);
    }

    private void anchorObjects() {
        type.fields.add(new FieldNode(
                ACC_PRIVATE | ACC_FINAL | ACC_TRANSIENT | ACC_SYNTHETIC,
                Anchor.FIELD,
                ANCHOR.getDescriptor(),
                null,
                null));
        for (MethodNode method : type.methods) {
            if (method.name.equals("<init>")) {
                InsnList store = fetch(type.name, null);
                store.insert(new VarInsnNode(ALOAD, 0));
                store.add(new FieldInsnNode(PUTFIELD, type.name, Anchor.FIELD, ANCHOR.getDescriptor()));
                method.instructions.insert(store);
            }
        }
    }

    private InsnList fetch(String code, @Nullable Site site) {
        InsnList steps = new InsnList();
        steps.add(new LdcInsnNode(Anchor.register(classes, code, site)));
        steps.add(new MethodInsnNode(
                INVOKESTATIC, ANCHOR.getInternalName(), "of", Type.getMethodDescriptor(ANCHOR, Type.INT_TYPE)));
        return steps;
    }
}
