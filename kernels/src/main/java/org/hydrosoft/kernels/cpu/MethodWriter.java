package org.hydrosoft.kernels.cpu;

import static java.lang.constant.ConstantDescs.CD_float;
import static java.lang.constant.ConstantDescs.CD_int;
import static java.util.Objects.requireNonNull;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.Label;
import java.lang.classfile.TypeKind;
import java.lang.constant.ClassDesc;
import java.lang.constant.ConstantDescs;
import java.lang.constant.MethodTypeDesc;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import org.hydrosoft.kernels.cpu.Place.Base;
import org.hydrosoft.kernels.graph.Address;
import org.hydrosoft.kernels.graph.Node;
import org.hydrosoft.kernels.graph.Op;
import org.hydrosoft.kernels.graph.Stage;
import org.hydrosoft.kernels.lowered.Step;

/** Writes the body of one {@link Kernel}: a list of steps, done once or for each listed row. */
final class MethodWriter {
    static final ClassDesc WORKSPACE = ClassDesc.of(Workspace.class.getName());
    private static final ClassDesc GATHERS = ClassDesc.of(Gathers.class.getName());
    private static final ClassDesc OBJECTS = ClassDesc.of(Objects.class.getName());

    private final CodeBuilder code;
    private final Instructions instructions;
    private final MethodPlan plan;
    private final List<Step> steps;

    private final Map<Place, Integer> bases = new HashMap<>();
    private final Map<Place, IntSummaryStatistics> spans = new LinkedHashMap<>();
    private final Map<Node, Integer> locals = new HashMap<>();
    private final Map<Node, Integer> readsLeft = new HashMap<>();
    private final Deque<Integer> freeNumbers = new ArrayDeque<>();
    /** The operands whose answers {@link Workspace#gathered} holds at this point of the method. */
    private List<Node> gathered = List.of();

    /** Whether it visits only the rows that take a branch, which its position then counts. */
    private final boolean isBranch;

    private final int memory;
    private final int table;
    private final int position;
    private final int row;
    private final int inChunk;
    // The list that a filter or a fork appends to, and its length.
    private final int listed;
    private final int count;

    MethodWriter(CodeBuilder code, Instructions instructions, MethodPlan plan, List<Step> steps) {
        this.code = code;
        this.instructions = instructions;
        this.plan = plan;
        this.steps = steps;
        memory = field("memory", CD_float.arrayType());
        table = field("table", CD_float.arrayType());
        isBranch = steps.getFirst().branch() != null;
        position = isBranch ? zero() : field("from", CD_int);
        row = code.allocateLocal(TypeKind.INT);
        inChunk = code.allocateLocal(TypeKind.INT);
        boolean forks = steps.getLast().isFork();
        listed = field(forks ? "takers" : "kept", CD_int.arrayType());
        count = forks ? zero() : field("keptCount", CD_int);
        steps.forEach(step -> step.reads().forEach(read -> readsLeft.merge(read, 1, Integer::sum)));
        for (Place place : plan.placesUsedBy(steps)) {
            spans.computeIfAbsent(place.origin(), _ -> new IntSummaryStatistics())
                    .accept(place.slot());
        }
    }

    void write(boolean loops) {
        // With nothing to do it returns at once, so that warming up can count calls cheaply.
        int end = field(isBranch ? "takerCount" : "to", CD_int);
        Label done = code.newLabel();
        code.iload(position).iload(end).if_icmpge(done);
        enter(Base.FIXED, code::iconst_0);
        spans.keySet().stream()
                .filter(origin -> origin.base() == Base.RECORD)
                .forEach(origin -> enter(
                        origin,
                        () -> code.aload(1)
                                .getfield(WORKSPACE, "records", CD_int.arrayType())
                                .loadConstant(Workspace.placeOf(origin.record()))
                                .iaload()));
        if (loops) {
            loop(end);
        } else {
            steps.forEach(this::write);
        }
        code.labelBinding(done).return_();
    }

    private void loop(int end) {
        List<Node> sums = steps.stream().filter(Step::isSum).map(Step::node).toList();
        for (Node sum : sums) {
            load(plan.placeOf(sum));
            int total = code.allocateLocal(instructions.kind(false));
            code.storeLocal(instructions.kind(false), total);
            locals.put(sum.operand(1), total);
        }
        holdSharedValues(sums.size());
        int lanes = instructions.lanes();
        int rows = field("rows", CD_int.arrayType());
        Map<Base, Integer> forces = new EnumMap<>(Base.class);
        forces.put(Base.OLD_FORCE, field("oldForces", CD_int));
        forces.put(Base.NEW_FORCE, field("newForces", CD_int));
        int rooms = field("rooms", CD_int.arrayType());
        int takers = field("takers", CD_int.arrayType());
        int first = field("from", CD_int);
        Label next = code.newBoundLabel();
        if (isBranch) {
            code.aload(takers).iload(position).iaload().istore(inChunk);
        } else {
            code.iload(position).iload(first).isub().istore(inChunk);
        }
        code.aload(rows).iload(inChunk).iload(first).iadd().iaload().istore(row);
        enter(
                Base.SCRATCH,
                () -> code.iload(inChunk)
                        .loadConstant(plan.scratchSlots() * lanes)
                        .imul()
                        .loadConstant(Workspace.indexOf(Workspace.SCRATCH, lanes))
                        .iadd());
        enter(
                Base.TABLE,
                () -> code.iload(row)
                        .loadConstant(plan.lowered.columns().size())
                        .imul());
        Runnable room = () -> code.aload(rooms).iload(row).iaload();
        enter(Base.FORCE_DERIVATIVE, room);
        forces.forEach((base, offset) -> enter(base, () -> {
            room.run();
            code.iload(offset).iadd();
        }));
        steps.forEach(this::write);

        code.iinc(position, 1).iload(position).iload(end).if_icmplt(next);

        sums.forEach(sum -> store(plan.placeOf(sum), sum.operand(1)));
        if (steps.stream().anyMatch(step -> step.isKeep() || step.isFork())) {
            code.aload(1)
                    .iload(count)
                    .putfield(WORKSPACE, steps.getLast().isFork() ? "takerCount" : "keptCount", CD_int);
        }
    }

    /** Loads what all points share before the loop. C2 cannot, since the loop stores to the same array. */
    private void holdSharedValues(int sums) {
        for (Node node : plan.sharedValues(steps, sums)) {
            fetch(node);
            // One read that never comes keeps its local from being reused.
            readsLeft.merge(node, 1, Integer::sum);
        }
    }

    private void enter(Base base, Runnable start) {
        enter(new Place(base, 0), start);
    }

    /**
     * Sets a base, if it is used, and checks the two ends of what is reached from it. C2 then drops the bounds checks
     * in between, each of which would have to keep every live vector and mask ready for the interpreter.
     */
    private void enter(Place origin, Runnable start) {
        Base base = origin.base();
        IntSummaryStatistics span = spans.get(origin);
        if (span == null) {
            return;
        }
        start.run();
        bases.put(origin, code.allocateLocal(TypeKind.INT));
        code.istore(requireNonNull(bases.get(origin)));
        int width = base == Base.TABLE ? 1 : instructions.lanes();
        for (int slot : new int[] {span.getMin(), span.getMax()}) {
            index(new Place(base, slot, origin.record()), width);
            code.aload(base == Base.TABLE ? table : memory)
                    .arraylength()
                    .loadConstant(width - 1)
                    .isub();
            code.invokestatic(OBJECTS, "checkIndex", MethodTypeDesc.of(CD_int, CD_int, CD_int))
                    .pop();
        }
    }

    private void write(Step step) {
        Node node = step.node();
        Address target = step.target();
        if (target != null) {
            fetch(node);
            if (step.isKeep()) {
                append(row, node);
            } else {
                store(Place.of(target), node);
            }
        } else if (step.isFork()) {
            fetch(node);
            append(inChunk, node);
        } else if (step.isSum()) {
            push(node.operand(2).computed());
            code.storeLocal(instructions.kind(false), requireNonNull(locals.get(node.operand(1))));
        } else {
            compute(node);
            if (plan.isPassedOn(node)) {
                store(plan.placeOf(node), node);
            }
        }
        step.reads().forEach(this::release);
    }

    /** Brings a node that is not a step of this method into a local. */
    private void fetch(Node node) {
        if (locals.containsKey(node)) {
            return;
        }
        if (node.op().isCondition()) {
            compute(node);
            return;
        }
        if (node.op() == Op.CONSTANT) {
            instructions.broadcast(code, () -> code.loadConstant((float) node.value()));
        } else {
            load(plan.placeOf(node));
        }
        hold(node);
    }

    private void compute(Node node) {
        List<Runnable> operands = new ArrayList<>();
        for (Node operand : Stage.needsOf(node)) {
            fetch(operand);
            operands.add(() -> push(operand));
        }
        if (node.op().readsTable()) {
            gather(node, operands);
        } else {
            instructions.apply(code, node.op(), operands);
        }
        hold(node);
    }

    /** A cell's corners, or a record's entries, are fetched together, by the first of them that is wanted. */
    private void gather(Node node, List<Runnable> operands) {
        Runnable vectors = () -> code.aload(1).getfield(WORKSPACE, "gathered", CD_float.arrayType());
        IntFunction<Runnable> vector = number -> () -> code.loadConstant(number * instructions.lanes());
        boolean isWhole = node.op() == Op.NEAREST;
        List<Node> asked = Stage.needsOf(node).subList(0, operands.size() - (isWhole ? 0 : 1));
        if (!asked.equals(gathered)) {
            for (int i = 0; i < asked.size(); i++) {
                instructions.store(code, vectors, vector.apply(i), operands.get(i));
            }
            code.aload(1)
                    .invokestatic(
                            GATHERS,
                            node.op().name().toLowerCase(Locale.ROOT),
                            MethodTypeDesc.of(ConstantDescs.CD_void, WORKSPACE));
            gathered = asked;
        }
        int answer = isWhole ? 0 : (int) node.operands().getLast().value();
        instructions.load(code, vectors, vector.apply(asked.size() + answer));
    }

    /** The entry is always written, and the count moves on only if a lane wants it: there is no jump to mispredict. */
    private void append(int entry, Node condition) {
        code.aload(listed).iload(count).iload(entry).iastore();
        instructions.any(code, () -> push(condition));
        code.iload(count).iadd().istore(count);
    }

    private void load(Place place) {
        if (place.base() == Base.TABLE) {
            instructions.broadcast(code, () -> {
                code.aload(table);
                index(place, 1);
                code.faload();
            });
        } else {
            instructions.load(code, () -> code.aload(memory), () -> index(place, instructions.lanes()));
        }
    }

    private void store(Place place, Node value) {
        instructions.store(code, () -> code.aload(memory), () -> index(place, instructions.lanes()), () -> push(value));
    }

    private void index(Place place, int stride) {
        if (place.base() == Base.FIXED) {
            code.loadConstant(Workspace.indexOf(place.slot(), stride));
        } else {
            code.iload(requireNonNull(bases.get(place.origin())))
                    .loadConstant(place.slot() * stride)
                    .iadd();
        }
    }

    private void push(Node node) {
        code.loadLocal(instructions.kind(node.op().isCondition()), requireNonNull(locals.get(node)));
    }

    /** Locals are reused, since the compiler's work at each inlined call grows with their number. */
    private void hold(Node node) {
        TypeKind kind = instructions.kind(node.op().isCondition());
        int local = node.op().isCondition() || freeNumbers.isEmpty() ? code.allocateLocal(kind) : freeNumbers.pop();
        code.storeLocal(kind, local);
        locals.put(node, local);
    }

    private void release(Node node) {
        if (readsLeft.merge(node, -1, Integer::sum) == 0 && node.op() != Op.RUNNING_TOTAL) {
            freeNumbers.push(requireNonNull(locals.remove(node)));
        }
    }

    private int zero() {
        int local = code.allocateLocal(TypeKind.INT);
        code.iconst_0().istore(local);
        return local;
    }

    private int field(String name, ClassDesc type) {
        TypeKind kind = TypeKind.from(type);
        int local = code.allocateLocal(kind);
        code.aload(1).getfield(WORKSPACE, name, type).storeLocal(kind, local);
        return local;
    }
}
