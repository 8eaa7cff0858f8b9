package morphogen.reaction.internal.stencil;

import static org.objectweb.asm.Opcodes.*;

import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import morphogen.internal.Mistake;
import morphogen.reaction.internal.stencil.Program.Kind;
import morphogen.reaction.internal.stencil.Program.Line;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodTooLargeException;
import org.objectweb.asm.MethodVisitor;

/**
 * Writes a program's {@link Loop} as bytecode, on plain doubles or on vectors of them. Both do the same sums in the
 * same order. Nothing that a user typed gets here: a program is only operations and indices.
 *
 * <p>What a row computed for the row below it stays in a variable on the way down. A short loop fills those variables
 * before its first row. That takes more code, which makes a long loop slower, or even too long for Java to compile. So a
 * long loop starts a few rows early instead, and does not store the results of those rows.
 */
final class LoopWriter {
    private static final String LOOP = "morphogen/reaction/internal/stencil/Loop";
    private static final String VECTOR = "jdk/incubator/vector/DoubleVector";
    private static final String SPECIES = "Ljdk/incubator/vector/VectorSpecies;";
    private static final String OPERAND = "Ljdk/incubator/vector/Vector;";
    private static final String GIVES_VECTOR = ")L" + VECTOR + ";";

    // The variables of Loop.run. The top becomes the index of the current row, and the rows the index of the end.
    // A copy of the top is kept after the arguments.
    private static final int BUFFER = 1;
    private static final int INDEX = 2;
    private static final int END = 3;
    private static final int UNIFORMS = 4;
    private static final int TOP = 5;

    /** A loop is short if it computes no more values than this, in its row and before it. */
    private static final int MOST_VALUES_IF_SHORT = 100;

    private final Program program;
    private final boolean startsEarly;
    private final int reach;
    private final int lanes;
    private final boolean fused;
    private final MethodVisitor code;
    private final Map<Value, Integer> variables = new HashMap<>();
    private int nextVariable = TOP + 1;
    private int four;

    /** A line, in the cell so far from the one being computed. */
    private record Value(int line, int dx, int dy) {}

    private LoopWriter(Program program, int lanes, boolean fused, boolean startsEarly, MethodVisitor code) {
        this.startsEarly = startsEarly;
        this.program = program;
        this.lanes = lanes;
        this.fused = fused;
        this.code = code;
        reach = program.reach();
    }

    /** Compiles the program into a loop. {@code fused} says whether the processor has a fused multiply-add. */
    static Loop write(Program program, int lanes, boolean fused) {
        ClassWriter type = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
        type.visit(V17, ACC_FINAL, LOOP + lanes, null, "java/lang/Object", new String[] {LOOP});
        MethodVisitor constructor = type.visitMethod(0, "<init>", "()V", null, null);
        constructor.visitVarInsn(ALOAD, 0);
        constructor.visitMethodInsn(INVOKESPECIAL, "java/lang/Object", "<init>", "()V", false);
        finish(constructor, RETURN);
        MethodVisitor width = type.visitMethod(ACC_PUBLIC, "lanes", "()I", null, null);
        width.visitLdcInsn(lanes);
        finish(width, IRETURN);
        MethodVisitor run = type.visitMethod(ACC_PUBLIC, "run", "([DII[D)V", null, null);
        new LoopWriter(program, lanes, fused, !isShort(program), run).writeRun();
        finish(run, RETURN);
        try {
            // A hidden class is unloaded once its loop is dropped.
            return (Loop) MethodHandles.lookup()
                    .defineHiddenClass(type.toByteArray(), true)
                    .lookupClass()
                    .getDeclaredConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("A generated loop did not load", e);
        } catch (MethodTooLargeException e) {
            throw new Mistake(
                    e, "These equations need too much arithmetic for one step. Put less inside nested derivatives.");
        }
    }

    /** Writes the loop once as a trial, only to count its variables. */
    private static boolean isShort(Program program) {
        LoopWriter trial = new LoopWriter(program, Lanes.MOST, true, false, new MethodVisitor(ASM9) {});
        trial.writeRun();
        return trial.nextVariable <= MOST_VALUES_IF_SHORT;
    }

    private static void finish(MethodVisitor method, int returning) {
        method.visitInsn(returning);
        method.visitMaxs(0, 0);
    }

    private void writeRun() {
        constant(4);
        four = keep();
        for (int i = 0; i < program.lines().size(); i++) {
            if (program.lines().get(i).kind() == Kind.UNIFORM) {
                uniform(program.lines().get(i).first());
                variables.put(new Value(i, 0, 0), keep());
            }
        }
        List<Value> carried = carried();
        Map<Value, Integer> lasting = new HashMap<>(variables);
        for (Value value : carried) {
            if (startsEarly) {
                constant(0);
            }
            lasting.put(value, startsEarly ? keep() : variable(value.line, value.dx, value.dy));
        }
        // The other values that were computed here are right only for the first row, so they are forgotten.
        variables.clear();
        variables.putAll(lasting);
        code.visitVarInsn(ILOAD, END);
        code.visitLdcInsn(program.row());
        code.visitInsn(IMUL);
        code.visitVarInsn(ILOAD, INDEX);
        code.visitInsn(IADD);
        code.visitVarInsn(ISTORE, END);
        code.visitVarInsn(ILOAD, INDEX);
        code.visitVarInsn(ISTORE, TOP);
        code.visitIincInsn(INDEX, startsEarly && !carried.isEmpty() ? -2 * reach * program.row() : 0);

        Label again = new Label();
        Label done = new Label();
        code.visitLabel(again);
        code.visitVarInsn(ILOAD, INDEX);
        code.visitVarInsn(ILOAD, END);
        code.visitJumpInsn(IF_ICMPGE, done);
        writeRow(carried);
        code.visitIincInsn(INDEX, program.row());
        code.visitJumpInsn(GOTO, again);
        code.visitLabel(done);
    }

    /** Reads everything before it stores anything. */
    private void writeRow(List<Value> carried) {
        Map<Integer, Integer> results = new LinkedHashMap<>();
        program.results().forEach((layer, line) -> results.put(layer, variable(line, 0, 0)));
        carried.forEach(value -> variable(value.line, value.dx, value.dy + 1));
        Label stored = new Label();
        if (startsEarly && !carried.isEmpty()) {
            code.visitVarInsn(ILOAD, INDEX);
            code.visitVarInsn(ILOAD, TOP);
            code.visitJumpInsn(IF_ICMPLT, stored);
        }
        results.forEach(this::store);
        code.visitLabel(stored);
        for (Value value : carried) {
            load(variable(value.line, value.dx, value.dy + 1));
            code.visitVarInsn(lanes == 1 ? DSTORE : ASTORE, variable(value.line, value.dx, value.dy));
        }
    }

    /** Of the rows in which a computed line is wanted, all but the lowest, from the top down. */
    private List<Value> carried() {
        List<Value> carried = new ArrayList<>();
        List<Map<Integer, int[]>> rowsByColumn = new ArrayList<>();
        program.lines().forEach(line -> rowsByColumn.add(new TreeMap<>()));
        program.results().values().forEach(line -> want(rowsByColumn.get(line), 0, 0, 0));
        for (int i = program.lines().size() - 1; i >= 0; i--) {
            int index = i;
            Line line = program.lines().get(i);
            rowsByColumn.get(i).forEach((dx, rows) -> {
                if (line.kind() == Kind.NEARBY) {
                    want(rowsByColumn.get(line.first()), dx + line.dx(), rows[0] + line.dy(), rows[1] + line.dy());
                } else if (line.kind() == Kind.COMPUTED) {
                    want(rowsByColumn.get(line.first()), dx, rows[1], rows[1]);
                    want(rowsByColumn.get(line.second()), dx, rows[1], rows[1]);
                    for (int dy = rows[0]; dy < rows[1]; dy++) {
                        carried.add(new Value(index, dx, dy));
                    }
                }
            });
        }
        return carried;
    }

    private static void want(Map<Integer, int[]> rowsByColumn, int dx, int highest, int lowest) {
        rowsByColumn.merge(dx, new int[] {highest, lowest}, (a, b) ->
                new int[] {Math.min(a[0], b[0]), Math.max(a[1], b[1])});
    }

    /** The variable that holds a value, after writing the code that computes it if that is still to do. */
    private int variable(int index, int dx, int dy) {
        Line line = program.lines().get(index);
        if (line.kind() == Kind.NEARBY) {
            return variable(line.first(), dx + line.dx(), dy + line.dy());
        }
        Value value = line.kind() == Kind.UNIFORM ? new Value(index, 0, 0) : new Value(index, dx, dy);
        Integer known = variables.get(value);
        if (known != null) {
            return known;
        }
        if (line.kind() == Kind.LAYER) {
            read(line.first() * Tile.LAYER + (dy + reach) * program.row() + dx + reach);
        } else {
            int first = variable(line.first(), dx, dy);
            compute(Objects.requireNonNull(line.operation()), first, variable(line.second(), dx, dy));
        }
        int variable = keep();
        variables.put(value, variable);
        return variable;
    }

    private void compute(Operation operation, int first, int second) {
        if (operation == Operation.ADD_FOUR_TIMES) {
            load(second);
            load(four);
            if (fused) {
                load(first);
                code.visitMethodInsn(INVOKEVIRTUAL, VECTOR, "fma", "(" + OPERAND + OPERAND + GIVES_VECTOR, false);
            } else {
                apply(Operation.MUL);
                load(first);
                apply(Operation.ADD);
            }
            return;
        }
        load(first);
        if (operation.operands() == 2) {
            load(second);
        }
        apply(operation);
    }

    private void apply(Operation operation) {
        String name = operation.name().toLowerCase(Locale.ROOT);
        if (lanes > 1) {
            String operands = "(" + OPERAND.repeat(operation.operands() - 1);
            code.visitMethodInsn(INVOKEVIRTUAL, VECTOR, name, operands + GIVES_VECTOR, false);
            return;
        }
        switch (operation) {
            case ADD -> code.visitInsn(DADD);
            case SUB -> code.visitInsn(DSUB);
            case MUL -> code.visitInsn(DMUL);
            case DIV -> code.visitInsn(DDIV);
            case NEG -> code.visitInsn(DNEG);
            default -> {
                String type = "(" + "D".repeat(operation.operands()) + ")D";
                String owner = operation.isConditional()
                        ? "morphogen/reaction/internal/stencil/Conditions"
                        : "java/lang/StrictMath";
                code.visitMethodInsn(INVOKESTATIC, owner, name, type, false);
            }
        }
    }

    private void constant(double value) {
        species();
        code.visitLdcInsn(value);
        broadcast();
    }

    private void uniform(int index) {
        species();
        code.visitVarInsn(ALOAD, UNIFORMS);
        code.visitLdcInsn(index);
        code.visitInsn(DALOAD);
        broadcast();
    }

    private void read(int offset) {
        species();
        address(offset);
        if (lanes == 1) {
            code.visitInsn(DALOAD);
        } else {
            code.visitMethodInsn(INVOKESTATIC, VECTOR, "fromArray", "(" + SPECIES + "[DI" + GIVES_VECTOR, false);
        }
    }

    private void store(int layer, int variable) {
        if (lanes == 1) {
            address(layer * Tile.LAYER);
            load(variable);
            code.visitInsn(DASTORE);
        } else {
            load(variable);
            address(layer * Tile.LAYER);
            code.visitMethodInsn(INVOKEVIRTUAL, VECTOR, "intoArray", "([DI)V", false);
        }
    }

    private void address(int offset) {
        code.visitVarInsn(ALOAD, BUFFER);
        code.visitVarInsn(ILOAD, INDEX);
        code.visitLdcInsn(offset);
        code.visitInsn(IADD);
    }

    private void species() {
        if (lanes > 1) {
            code.visitFieldInsn(GETSTATIC, VECTOR, "SPECIES_" + lanes * Double.SIZE, SPECIES);
        }
    }

    private void broadcast() {
        if (lanes > 1) {
            code.visitMethodInsn(INVOKESTATIC, VECTOR, "broadcast", "(" + SPECIES + "D" + GIVES_VECTOR, false);
        }
    }

    private void load(int variable) {
        code.visitVarInsn(lanes == 1 ? DLOAD : ALOAD, variable);
    }

    /** Moves the value on the stack to a new variable. A double takes two places. */
    private int keep() {
        int variable = nextVariable;
        nextVariable += lanes == 1 ? 2 : 1;
        code.visitVarInsn(lanes == 1 ? DSTORE : ASTORE, variable);
        return variable;
    }
}
