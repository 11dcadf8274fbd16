package org.hydrosoft.kernels.schedule;

import java.util.List;
import java.util.Locale;
import org.hydrosoft.kernels.graph.Address;
import org.hydrosoft.kernels.graph.Node;
import org.hydrosoft.kernels.graph.Op;
import org.hydrosoft.kernels.graph.Slots;
import org.hydrosoft.kernels.graph.Stage;

/** A program as text for people: its schedule, then each stage's operations. Every backend compiles just these. */
public final class Listing {
    private final StringBuilder text = new StringBuilder();

    private Listing() {}

    public static String of(Program program) {
        Listing listing = new Listing();
        listing.nest("schedule", program.schedule(), 0);
        program.schedule().stages().forEach(listing::add);
        return listing.text.toString();
    }

    private void add(Schedule schedule, int depth) {
        switch (schedule) {
            case Schedule.Sequence sequence -> sequence.parts().forEach(part -> add(part, depth));
            case Schedule.Repeat(Register counter, Index first, Index count, boolean descending, Schedule body) ->
                nest(
                        "for " + of(count) + " of " + of(counter) + " from " + of(first)
                                + (descending ? ", descending" : ""),
                        body,
                        depth);
            case Schedule.When(Index condition, Schedule body) -> nest("if " + of(condition), body, depth);
            case Schedule.While(Slots flag, Schedule body) -> nest("while " + of(flag) + " > 0", body, depth);
            case Schedule.If(Slots flag, Schedule body) -> nest("if " + of(flag) + " > 0", body, depth);
            case Schedule.Let(Register register, Index value, Schedule body) ->
                nest("with " + of(register) + " = " + of(value), body, depth);
            case Schedule.Undifferentiated search -> nest("with no derivative", search.body(), depth);
            case Schedule.InPair inPair -> nest("with the pair's frames", inPair.body(), depth);
            case Schedule.ByKind(List<Schedule> choices) -> {
                for (int kind = 0; kind < choices.size(); kind++) {
                    nest("if the pair is of kind " + kind, choices.get(kind), depth);
                }
            }
            case Schedule.Run run -> line(depth, "run '" + run.stage() + "'");
            case Schedule.Sweep sweep ->
                line(
                        depth,
                        "sweep '" + sweep.stage() + "' where '" + sweep.sieve().orElse(sweep.filter()) + "'");
            case Schedule.Read(Port port, Index at, Slots slots, boolean adds) ->
                line(depth, of(slots) + (adds ? " += " : " = ") + of(port, at));
            case Schedule.Write(Port port, Index at, Slots slots) -> line(depth, of(port, at) + " = " + of(slots));
            case Schedule.Clear clear -> line(depth, of(clear.slots()) + " = 0");
            case Schedule.Push push -> line(depth, "push " + of(push.slots()));
            case Schedule.Pop pop -> line(depth, "pop " + of(pop.slots()));
        }
    }

    private void add(Stage stage) {
        text.append('\n');
        line(0, "stage '" + stage + "':");
        for (Node node : stage.nodes()) {
            if (node.op() != Op.CONSTANT) {
                line(1, of(node) + " = " + expression(node) + (node.variesByPoint() ? "    # each point" : ""));
            }
        }
        stage.stores()
                .forEach(store ->
                        line(1, of(store.address()) + " = " + of(store.value().computed())));
    }

    private void nest(String heading, Schedule body, int depth) {
        line(depth, heading + ":");
        add(body, depth + 1);
    }

    private void line(int depth, String line) {
        text.repeat("  ", depth).append(line).append('\n');
    }

    private static String expression(Node node) {
        List<String> operands = Stage.needsOf(node).stream().map(Listing::of).toList();
        return switch (node.op()) {
            case LOAD -> of(node.address());
            case ADD -> String.join(" + ", operands);
            case SUBTRACT -> String.join(" - ", operands);
            case MULTIPLY -> String.join(" * ", operands);
            case DIVIDE -> String.join(" / ", operands);
            case LESS -> String.join(" < ", operands);
            case SUM -> "the last of " + String.join(" <- ", operands);
            default -> lower(node.op()) + "(" + String.join(", ", operands) + ")";
        };
    }

    private static String of(Node node) {
        return node.op() == Op.CONSTANT ? Float.toString((float) node.value()) : "v" + node.id();
    }

    private static String of(Address address) {
        return lower(address.space()) + "[" + address.slot() + "]";
    }

    private static String of(Slots slots) {
        int first = slots.first().slot();
        return lower(slots.first().space()) + "[" + first + ":" + (first + slots.count()) + "]";
    }

    private static String of(Port port, Index at) {
        return (port.derivative() ? "d_" : "") + lower(port.channel()) + "[" + of(at) + "...]";
    }

    private static String of(Index index) {
        return switch (index) {
            case Index.Constant constant -> Integer.toString(constant.value());
            case Index.Binary(Index.Operator operator, Index left, Index right) ->
                "(" + of(left) + " " + symbol(operator) + " " + of(right) + ")";
            case Index.Lookup(String name, Index at) ->
                lower(name) + (at instanceof Index.Constant ? "" : "[" + of(at) + "]");
            default -> lower(index);
        };
    }

    private static String symbol(Index.Operator operator) {
        return switch (operator) {
            case PLUS -> "+";
            case MINUS -> "-";
            case TIMES -> "*";
            case OVER -> "/";
            case MODULO -> "%";
            case EQUALS -> "==";
            case BELOW -> "<";
        };
    }

    private static String lower(Object name) {
        return name.toString().toLowerCase(Locale.ROOT);
    }
}
