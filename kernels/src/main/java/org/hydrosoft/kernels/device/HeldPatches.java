package org.hydrosoft.kernels.device;

import static org.hydrosoft.kernels.code.Expression.Given.MEMORY;
import static org.hydrosoft.kernels.code.Expression.literal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.hydrosoft.kernels.code.Block;
import org.hydrosoft.kernels.code.Expression;
import org.hydrosoft.kernels.code.Expression.Element;
import org.hydrosoft.kernels.code.Expression.Variable;
import org.hydrosoft.kernels.code.KernelCode;
import org.hydrosoft.kernels.graph.Address;
import org.hydrosoft.kernels.graph.Op;
import org.hydrosoft.kernels.graph.Space;
import org.hydrosoft.kernels.lowered.LoweredStage;
import org.hydrosoft.kernels.lowered.Step;
import org.hydrosoft.kernels.schedule.Program;
import org.hydrosoft.kernels.schedule.Schedule;

/**
 * The patches of a work-group, in local memory. Each member of a team has a chain of {@link Nodes} for each pair, with an
 * entry for each of its points in order: every version of the force, and then the point's row. Global memory is told
 * of a force only when its point leaves the patch. A reverse pass holds rows alone, since its forces are its tape.
 *
 * <p>When a member runs out of nodes, the rest of its points spill: they go in a list, and are read and written in
 * global memory. They come in the same order, so the bits are the same.
 */
final class HeldPatches implements Patches {

    /** In a patch's near slots, the first node of each member's chain. */
    static final int HEADS = COUNTS + KernelCode.TEAM;

    /** After those, a {@link TeamSearch} has one for each large ball. */
    static final int MASKS = HEADS + KernelCode.TEAM;

    final Nodes nodes;

    /** Of the forces, in an entry. */
    final int versions;

    /** By kind of pair, the columns of the tree that any sweep reads. */
    private final Map<Integer, List<Integer>> columns = new HashMap<>();

    HeldPatches(Program program, Variant variant) {
        versions = program.mode() == Program.Mode.ADJOINT ? 0 : program.forceVersions(new int[0]);
        program.sweeps().stream()
                .collect(Collectors.groupingBy(Schedule.Sweep::kind))
                .forEach((kind, sweeps) -> columns.put(
                        kind,
                        sweeps.stream()
                                .flatMap(sweep ->
                                        LoweredStage.pointLoadsOf(
                                                LoweredStage.of(sweep.stage()).loop())
                                                .stream())
                                .filter(address -> address.space() == Space.ROW)
                                .map(Address::slot)
                                .distinct()
                                .sorted()
                                .toList()));
        // The shortest entry is one node, and any other is several.
        nodes = new Nodes(
                variant.localFloats(),
                columns.keySet().stream().mapToInt(this::floatsOf).min().orElse(1));
    }

    List<Integer> columnsOf(int kind) {
        return columns.getOrDefault(kind, List.of());
    }

    int floatsOf(int kind) {
        return Math.max(1, versions * Address.FORCE + columnsOf(kind).size());
    }

    void freeNodes(Block out, Places places) {
        nodes.freeAll(out, out.let("count", places.word(Word.COUNT)));
    }

    @Override
    public DeviceProgram.Search search(Procedures procedures, int kernel, Schedule.Sweep sweep) {
        TeamSearch search = new TeamSearch(this, sweep);
        String filter = sweep.filter().name();
        return new DeviceProgram.Search(
                Patches.drift(procedures, kernel, sweep.watch()),
                List.of(
                        procedures.add(
                                kernel, "survey by " + filter, Callee.Crew.ANY_TEAM, search.cost(), search::survey),
                        procedures.add(
                                kernel, "list by " + filter, Callee.Crew.FIRST_TEAM, search.cost(), search::list)));
    }

    @Override
    public void visit(
            Block out, Places places, Schedule.Sweep sweep, List<Step> loop, BiConsumer<Block, VisitedPoint> body) {
        Map<Space, Expression> firsts = VisitedPoint.firstPoints(out, places, loop);
        places.note(Word.PATCH, COUNTS, false);
        Variable next = out.let("next", ofMember(places, HEADS).toInt());
        Variable spilt = out.let("spilt", literal(0));
        Expression count = out.let("count", ofMember(places, COUNTS).toInt());
        out.repeatWhile(spilt.below(count.plus(next)), each -> {
            Expression node = each.let("node", next);
            Variable number = each.let("point", literal(0));
            Map<Address, Variable> loaded = new LinkedHashMap<>();
            LoweredStage.pointLoadsOf(loop).stream()
                    .filter(this::isHeld)
                    .forEach(address -> loaded.computeIfAbsent(address, _ -> each.let(nameOf(address), literal(0f))));
            VisitedPoint point = new VisitedPoint(
                    number,
                    places,
                    sweep.width(),
                    firsts,
                    this::isHeld,
                    read -> read.op() == Op.LOAD ? loaded.get(read.address()) : null);
            each.when(
                    node.isPositive(),
                    held -> held.piece(inner -> {
                        Entry entry = entryAt(inner, "held", node, sweep.kind());
                        inner.set(number, pointOf(nodes.label(node)));
                        loaded.forEach((address, variable) -> inner.set(variable, entry.of(address, places)));
                        inner.set(next, nodes.next(entry.last()));
                    }));
            each.when(
                    node.below(1),
                    listed -> listed.piece(inner -> {
                        inner.set(number, spiltPoint(places, spilt).toInt());
                        inner.set(spilt, spilt.plus(1));
                        loaded.forEach((address, variable) -> inner.set(
                                variable,
                                address.space() == Space.ROW
                                        ? inRows(
                                                places,
                                                number,
                                                sweep.kind(),
                                                columnsOf(sweep.kind()).indexOf(address.slot()))
                                        : point.inGlobalMemory(address)));
                    }));
            body.accept(each, point);
            if (!point.changed.isEmpty()) {
                each.when(
                        node.isPositive(),
                        held -> point.changed.forEach((address, value) ->
                                held.store(Nodes.field(nodes.addressOf(node), fieldOf(address, places)), value)));
                each.when(
                        node.below(1),
                        listed -> point.changed.forEach(
                                (address, value) -> listed.store(point.inGlobalMemory(address), value)));
            }
        });
    }

    /** The nodes of one point. If a chain is too short for it, the last is 0. */
    final class Entry {
        final List<Expression> chain;
        private final int kind;

        private Entry(List<Expression> chain, int kind) {
            this.chain = chain;
            this.kind = kind;
        }

        Expression last() {
            return chain.getLast();
        }

        Element field(int number) {
            return Nodes.field(nodes.addressOf(chain.get(number / nodes.floats())), literal(number % nodes.floats()));
        }

        private Element of(Address address, Places places) {
            return address.space() == Space.ROW
                    ? field(versions * Address.FORCE + columnsOf(kind).indexOf(address.slot()))
                    : Nodes.field(nodes.addressOf(chain.getFirst()), fieldOf(address, places));
        }
    }

    Entry entryAt(Block out, String name, Expression first, int kind) {
        List<Expression> chain = new ArrayList<>(List.of(first));
        while (chain.size() * nodes.floats() < floatsOf(kind)) {
            chain.add(out.let(name + chain.size(), nodes.next(chain.getLast())));
        }
        return new Entry(chain, kind);
    }

    /** An entry's label counts its member's points. */
    static Expression pointOf(Expression label) {
        return label.times(KernelCode.TEAM).plus(Places.MEMBER);
    }

    /** Of some of a patch's near slots, of which each member has one. */
    static Element ofMember(Places places, int first) {
        return places.near(Word.PATCH).at(Places.MEMBER.plus(first));
    }

    static Element spiltPoint(Places places, Expression number) {
        return places.far(Word.LIST).at(number.times(KernelCode.TEAM).plus(Places.MEMBER));
    }

    Element inRows(Places places, Expression point, int kind, int column) {
        return MEMORY.plus(
                        places.word(Word.ROWS).plus(point.times(columnsOf(kind).size())))
                .at(column);
    }

    private boolean isHeld(Address address) {
        return address.space() == Space.ROW
                || (versions > 0 && (address.space() == Space.OLD_FORCE || address.space() == Space.NEW_FORCE));
    }

    private Expression fieldOf(Address force, Places places) {
        Word version = force.space() == Space.OLD_FORCE ? Word.OLD_VERSION : Word.NEW_VERSION;
        return versions == 1
                ? literal(force.slot())
                : places.word(version).times(Address.FORCE).plus(force.slot());
    }

    private static String nameOf(Address address) {
        return address.space().name().toLowerCase(Locale.ROOT) + "_" + address.slot()
                + (address.differentiable() ? "" : "c");
    }
}
