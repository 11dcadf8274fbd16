package org.hydrosoft.kernels.cpu;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hydrosoft.kernels.code.CPrinter;
import org.hydrosoft.kernels.graph.Address;
import org.hydrosoft.kernels.graph.Node;
import org.hydrosoft.kernels.graph.Op;
import org.hydrosoft.kernels.graph.Stage;
import org.hydrosoft.kernels.lowered.Step;
import org.hydrosoft.kernels.physics.shape.Query;

/**
 * Prints a stage as C, in the words of {@link CPrelude}: a function for each method of its plan, and an entry point that calls
 * them. Values are numbered as they appear, so that equal code is equal text.
 */
final class CWriter {
    // The parts of a sweep, as the bits that its entry point is given.
    static final int BEGIN = 1;
    static final int LOOP = 2;
    static final int END = 4;

    private final MethodPlan plan;
    private final StringBuilder text = new StringBuilder();
    private final String source;
    private boolean readsSolid;
    private boolean searches;
    private int functions;

    // These belong to the function being printed.
    private final Map<Node, String> names = new HashMap<>();
    private final Map<List<Node>, String> gathered = new HashMap<>();
    private int values;

    CWriter(MethodPlan plan, int lanes) {
        this.plan = plan;
        String before = functions(plan.before, false);
        String loops = functions(plan.loops, true);
        String after = functions(plan.after, false);
        source = CPrelude.ofStage(lanes, isPlain()) + text + (isPlain() ? plain(after) : sweep(before, loops, after));
    }

    String source() {
        return source;
    }

    /** Whether it needs only the memory and the records. */
    boolean isPlain() {
        return plan.loops.isEmpty() && !readsSolid;
    }

    boolean searches() {
        return searches;
    }

    private static String plain(String calls) {
        return "ENTRY {\n" + calls + "}\n";
    }

    private String sweep(String before, String loops, String after) {
        return "ENTRY {\nGATHER_ARGUMENTS;\n"
                + "if (parts & " + BEGIN + ") {\n"
                + "for (int i = 0; i < " + plan.sums() + "; i++) FIXED[i] = ALL(0.0f);\n" + before + "}\n"
                + "if (parts & " + LOOP + ") EACH_CHUNK(" + plan.chunk() + ") {\n" + loops + "}\n"
                + "if (parts & " + END + ") {\n" + after + "}\n"
                + "return s->keptCount;\n}\n";
    }

    /** Prints them, and returns their calls. */
    private String functions(List<List<Step>> methods, boolean loop) {
        StringBuilder calls = new StringBuilder();
        for (List<Step> steps : methods) {
            String name = plan.name + "_" + functions++;
            text.append("PART(").append(name).append(") {\n");
            function(steps, loop);
            text.append("}\n");
            calls.append("CALL(").append(name).append(");\n");
        }
        return calls.toString();
    }

    private void function(List<Step> steps, boolean loop) {
        names.clear();
        gathered.clear();
        values = 0;
        Set<Place> origins = new LinkedHashSet<>();
        plan.placesUsedBy(steps).forEach(place -> origins.add(place.origin()));
        origins.stream()
                .filter(origin -> origin.base() == Place.Base.RECORD)
                .forEach(origin -> text.append("V *")
                        .append(origin.record())
                        .append(" = RECORD(")
                        .append(Workspace.placeOf(origin.record()))
                        .append(");\n"));
        if (!loop) {
            steps.forEach(this::write);
            return;
        }
        List<Node> sums = steps.stream().filter(Step::isSum).map(Step::node).toList();
        sums.forEach(sum -> names.put(sum.operand(1), declare("V", at(plan.placeOf(sum)))));
        plan.sharedValues(steps, sums.size()).forEach(this::fetch);
        boolean isBranch = steps.getFirst().branch() != null;
        text.append(isBranch ? "EACH_TAKER(" : "EACH_ROW(")
                .append(plan.lowered.columns().size())
                .append(", ")
                .append(plan.scratchSlots())
                .append(")\n");
        steps.forEach(this::write);
        text.append(isBranch ? "NEXT_TAKER\n" : "NEXT_ROW\n");
        if (steps.getLast().isFork()) {
            text.append("s->takerCount = takerCount;\n");
        }
        sums.forEach(sum -> assign(at(plan.placeOf(sum)), fetch(sum.operand(1))));
    }

    private void write(Step step) {
        Node node = step.node();
        Address target = step.target();
        if (step.isKeep() || step.isFork()) {
            String condition = fetch(node);
            text.append(step.isKeep() ? "KEEP(" : "FORK(").append(condition).append(");\n");
        } else if (target != null) {
            assign(at(Place.of(target)), fetch(node));
        } else if (step.isSum()) {
            assign(fetch(node.operand(1)), fetch(node.operand(2).computed()));
        } else {
            names.put(node, declare("V", computed(node)));
            if (plan.isPassedOn(node)) {
                assign(at(plan.placeOf(node)), fetch(node));
            }
        }
    }

    /** A node's name, which it is given now if it is not a step of this function. */
    private String fetch(Node node) {
        String name = names.get(node);
        if (name == null) {
            name = node.op() == Op.CONSTANT
                    ? "ALL(" + CPrinter.literal((float) node.value()) + ")"
                    : node.op().isCondition() ? declare("M", computed(node)) : declare("V", at(plan.placeOf(node)));
            names.put(node, name);
        }
        return name;
    }

    private String computed(Node node) {
        List<Node> operands = Stage.needsOf(node);
        if (node.op().readsTable()) {
            return gather(node, operands);
        }
        if (node.op() == Op.SELECT && operands.getFirst().op() == Op.LESS) {
            // The instructions give their second operand for a tie or a NaN, just as these selections do.
            List<Node> compared = Stage.needsOf(operands.getFirst());
            List<Node> chosen = operands.subList(1, 3);
            if (chosen.equals(compared) || chosen.equals(compared.reversed())) {
                return call(chosen.equals(compared) ? "MIN" : "MAX", chosen);
            }
        }
        if (node.op() == Op.SELECT && operands.getLast().is(0)) {
            // A blend competes with the multiplications for the processor's ports, and an AND need not.
            return call("ZERO_UNLESS", operands.subList(0, 2));
        }
        return call(node.op().name(), operands);
    }

    /** A cell's corners, or a record's entries, are fetched together, by the first of them that is wanted. */
    private String gather(Node node, List<Node> operands) {
        readsSolid = true;
        int last = (int) operands.getLast().value();
        List<Node> asked = operands.subList(0, operands.size() - 1);
        if (node.op() == Op.NEAREST) {
            searches = true;
            return call("NEAREST_" + Query.aimOf(last), asked);
        }
        if (!gathered.containsKey(asked)) {
            gathered.put(asked, declare("Eight", call(node.op() == Op.GATHER ? "CORNERS" : "ENTRIES", asked)));
        }
        return requireNonNull(gathered.get(asked)) + ".at[" + last + "]";
    }

    private String call(String macro, List<Node> operands) {
        List<String> arguments = new ArrayList<>();
        for (Node operand : operands) {
            arguments.add(fetch(operand));
        }
        return macro + "(" + String.join(", ", arguments) + ")";
    }

    private String declare(String type, String value) {
        String name = "v" + values++;
        text.append(type).append(' ');
        assign(name, value);
        return name;
    }

    private void assign(String target, String value) {
        text.append(target).append(" = ").append(value).append(";\n");
    }

    private static String at(Place place) {
        String element = (place.base() == Place.Base.RECORD ? place.record() : place.base()) + "[" + place.slot() + "]";
        return place.base() == Place.Base.TABLE ? "ALL(" + element + ")" : element;
    }
}
