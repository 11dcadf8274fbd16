package org.hydrosoft.kernels.device;

import static java.util.Objects.requireNonNull;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.Label;
import java.lang.classfile.TypeKind;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hydrosoft.kernels.cpu.ScalarInstructions;
import org.hydrosoft.kernels.device.Assembler.Int;
import org.hydrosoft.kernels.device.Frame.Field;
import org.hydrosoft.kernels.graph.Address;
import org.hydrosoft.kernels.graph.Node;
import org.hydrosoft.kernels.graph.Op;
import org.hydrosoft.kernels.graph.Space;

/** Writes one piece of a part, as a method that takes the frame and the memory. */
final class PieceWriter {
    private static final ScalarInstructions SCALAR = new ScalarInstructions();
    /** Adding this to a small number and taking it away again leaves the nearest integer. */
    private static final float ROUNDER = 0x1.8p23f;

    private final Assembler out;
    private final CodeBuilder code;
    private final Frame frame;
    private final Part part;
    private final int lanes;
    private final Map<Node, Integer> variables = new HashMap<>();

    PieceWriter(Assembler out, Part part, Layout layout) {
        this.out = out;
        this.part = part;
        code = out.code;
        frame = new Frame(out, 0);
        lanes = layout.lanes;
    }

    void write(List<Part.Step> steps) {
        for (Part.Step step : steps) {
            switch (step) {
                case Part.Compute(Node node) -> define(node);
                case Part.Store(Address address, Node value) -> store(address, value);
                case Part.Accumulate(Node sum) ->
                    frame.setValue(
                            part.sums.indexOf(sum),
                            false,
                            () -> push(step.reads().getFirst()));
            }
        }
        code.return_();
    }

    private void define(Node node) {
        compute(node, Part.operandsOf(node));
        boolean condition = node.op().isCondition();
        TypeKind kind = SCALAR.kind(condition);
        int variable = code.allocateLocal(kind);
        code.storeLocal(kind, variable);
        variables.put(node, variable);
        Integer field = part.fieldOf(node);
        if (field != null) {
            frame.setValue(field, condition, () -> push(node));
        }
    }

    /** The operations that the CPU does with library calls are spelled out, since TornadoVM cannot compile those. */
    private void compute(Node node, List<Node> operands) {
        switch (node.op()) {
            case LOAD -> out.load(addressOf(node.address()));
            case SUM -> out.load(frame.get(Field.OWN).plus(part.sums.indexOf(node) * lanes));
            case GATHER -> lookUp(operands.getFirst(), frame.get(Field.GRID), out.of(0), frame.get(Field.LAST_SAMPLE));
            case POWER_OF_TWO ->
                lookUp(
                        operands.getFirst(),
                        out.of(Constants.POWERS_OF_TWO - Float.MIN_EXPONENT),
                        out.of(Constants.POWERS_OF_TWO),
                        out.of(Constants.COLUMNS - 1));
            case FMA -> {
                apply(Op.MULTIPLY, operands.subList(0, 2));
                apply(Op.ADD, operands.subList(2, 3));
            }
            case SQRT -> {
                push(operands.getFirst());
                out.dialect.sqrt(code);
            }
            case ROUND -> {
                push(operands.getFirst());
                code.loadConstant(ROUNDER).fadd().loadConstant(ROUNDER).fsub();
            }
            case LESS -> less(operands);
            case AND -> {
                operands.forEach(this::pushCondition);
                code.iand();
            }
            case SELECT -> {
                push(operands.getFirst());
                out.choose(() -> push(operands.get(1)), () -> push(operands.get(2)));
            }
            default -> apply(node.op(), operands);
        }
    }

    private void apply(Op op, List<Node> operands) {
        SCALAR.apply(
                code,
                op,
                operands.stream().<Runnable>map(node -> () -> push(node)).toList());
    }

    /** The one form of comparison in which TornadoVM keeps NaN false. */
    private void less(List<Node> operands) {
        operands.forEach(this::push);
        Label otherwise = code.newLabel();
        code.fcmpg().ifge(otherwise);
        out.branches(otherwise, code::iconst_1, code::iconst_0);
    }

    /** The index of a failed trajectory can be anything, so the address is clamped. */
    private void lookUp(Node index, Int origin, Int least, Int greatest) {
        Int whole = out.of(() -> {
            push(index);
            code.f2i();
        });
        out.load(origin.plus(whole).max(least).min(greatest));
    }

    private void store(Address address, Node value) {
        if (address.space() == Space.KEEP) {
            frame.set(Field.KEEP, out.of(() -> pushCondition(value)));
        } else {
            out.store(addressOf(address), () -> push(value));
        }
    }

    /** A condition that was settled while tracing is a constant number. */
    private void pushCondition(Node node) {
        push(node);
        if (!node.op().isCondition()) {
            code.f2i();
        }
    }

    private void push(Node node) {
        boolean condition = node.op().isCondition();
        Integer variable = variables.get(node);
        if (variable != null) {
            code.loadLocal(SCALAR.kind(condition), variable);
        } else if (node.op() == Op.CONSTANT) {
            code.loadConstant((float) node.value());
        } else {
            frame.pushValue(requireNonNull(part.fieldOf(node)), condition);
        }
    }

    private Int addressOf(Address address) {
        int slot = address.slot();
        return switch (address.space()) {
            case GLOBAL -> frame.get(Field.OWN).plus((OwnMemory.RECORDS + slot) * lanes);
            case BODY -> frame.get(Field.BODY).plus(slot * lanes);
            case OLD_FORCE -> force(Field.OLD_FORCE, slot);
            case NEW_FORCE -> force(Field.NEW_FORCE, slot);
            case FORCE_TWIN -> force(Field.FORCE_TWIN, slot);
            case PORT -> frame.get(Field.PORT).plus(frame.get(Field.PORT_STEP).times(slot));
            case ROW ->
                frame.get(Field.ROWS).times(slot).plus(frame.get(Field.ROW)).plus(Constants.COLUMNS);
            case KEEP -> throw new IllegalArgumentException(address + " is not in memory");
        };
    }

    private Int force(Field version, int component) {
        return frame.get(version)
                .plus(frame.get(Field.FORCE_STEP).times(component))
                .plus(frame.get(Field.ROW).times(lanes));
    }
}
