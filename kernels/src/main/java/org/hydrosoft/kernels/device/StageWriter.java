package org.hydrosoft.kernels.device;

import static org.hydrosoft.kernels.code.Expression.literal;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.BiConsumer;
import org.hydrosoft.kernels.code.Block;
import org.hydrosoft.kernels.code.Expression;
import org.hydrosoft.kernels.code.Expression.Element;
import org.hydrosoft.kernels.code.Expression.Variable;
import org.hydrosoft.kernels.code.KernelCode;
import org.hydrosoft.kernels.code.Statement;
import org.hydrosoft.kernels.graph.Node;
import org.hydrosoft.kernels.graph.Stage;
import org.hydrosoft.kernels.lowered.LoopFission;
import org.hydrosoft.kernels.lowered.LoweredStage;
import org.hydrosoft.kernels.lowered.RegisterOrder;
import org.hydrosoft.kernels.lowered.Rematerialiser;
import org.hydrosoft.kernels.lowered.Step;
import org.hydrosoft.kernels.schedule.Schedule;

/**
 * Writes the procedures that do one stage, in the order of their calls. A sweep's prelude works out what all points
 * share, its loops visit the points, and the finish does the rest; any other stage is only a finish. They hand numbers
 * on through the scratch slots: first the loops' invariants, then the totals, then what the {@link SharedStores} need.
 */
final class StageWriter {
    /** The most sums of one of a team's loops. It bounds the memory for their shares, and gives each team a loop to do. */
    static final int MOST_TEAM_SUMS = 24;

    /** The slots from one sum's shares to the next's. It is odd, so that the threads which add them up use different banks. */
    static final int SHARES_STRIDE = KernelCode.TEAM + 1;

    /** Measured with clang: what a loop of the thread layout may keep alive, beside addresses and paired copies. */
    private static final int THREAD_LOOP_VALUES = 84;

    /** The same for the wide layout's two kernels, measured with nvcc. A point's own numbers and the loaded ones come on top. */
    private static final List<Integer> TEAM_VALUES = List.of(72, 100);

    /** No better order is sought for serial steps that keep so few numbers alive. */
    private static final int SERIAL_VALUES = 48;

    /** About how many points of a patch one member of a team has. */
    private static final int POINTS_EACH = 4;

    /** A loop, and where its totals go in the scratch. */
    record Loop(Callee callee, int firstTotal, int sums) {}

    /** The procedures, and the scratch slots that they take. */
    record Parts(List<Callee> prelude, List<Loop> loops, List<Callee> finish, int scratch) {}

    private final Procedures procedures;
    private final Patches patches;
    private final Variant variant;
    private final Stage stage;
    private final LoweredStage steps;
    private final List<Node> invariants;
    private final List<Node> sums;

    StageWriter(Stage stage, Procedures procedures, Patches patches) {
        this.stage = stage;
        this.procedures = procedures;
        this.patches = patches;
        variant = procedures.variant;
        steps = LoweredStage.of(stage);
        invariants = LoweredStage.invariantsOf(steps.loop());
        sums = steps.sums();
    }

    Parts write(Schedule operation) {
        List<Callee> prelude = invariants.isEmpty() ? List.of() : List.of(prelude());
        List<Loop> loops = new ArrayList<>();
        int totals = invariants.size();
        if (operation instanceof Schedule.Sweep sweep && !steps.loop().isEmpty()) {
            for (List<Step> loop : fission()) {
                loops.add(loop(sweep, loop, totals));
                totals += loops.getLast().sums();
            }
        }
        SharedStores cut = SharedStores.of(steps.afterAlone(), operation.records(), totals);
        SharedStores after = variant.layout() == Layout.WIDE
                        && totals + cut.handedOn().size() <= DeviceSlots.scratchOf(procedures.program)
                ? cut
                : SharedStores.whole(steps.afterAlone());
        return new Parts(
                prelude, loops, finish(after, totals), totals + after.handedOn().size());
    }

    /** Adds up a team's shares of each sum, pair by pair as a {@link Statement.TeamSum} does. */
    static void addShares(Block out, Places places) {
        places.note(Word.SHARES, 0, false);
        places.noteCounted(Word.TARGET, true);
        out.when(Places.MEMBER.below(places.word(Word.COUNT)), one -> {
            Expression first = one.let("first", places.near(Word.SHARES).plus(Places.MEMBER.times(SHARES_STRIDE)));
            one.store(places.near(Word.TARGET).at(Places.MEMBER), pairwise(first, 0, KernelCode.TEAM));
        });
    }

    private static Expression pairwise(Expression first, int from, int count) {
        int half = count / 2;
        return count == 1 ? first.at(from) : pairwise(first, from, half).plus(pairwise(first, from + half, half));
    }

    private List<List<Step>> fission() {
        if (variant.layout() == Layout.WIDE) {
            LoopFission fission = new LoopFission(values(), MOST_TEAM_SUMS, false);
            return fission.of(steps.loop()).stream()
                    .map(loop -> fitted(loop, values() - fission.throughout(loop)))
                    .toList();
        }
        return stage.isDerivative()
                ? List.of(steps.loop())
                : new LoopFission(THREAD_LOOP_VALUES, Integer.MAX_VALUE, true).of(steps.loop());
    }

    private List<Step> fitted(List<Step> ordered, int values) {
        if (Rematerialiser.isHopeless(ordered, values)) {
            procedures.giveAllRegisters(Procedures.kernelOf(stage));
        }
        return Rematerialiser.of(ordered, values);
    }

    private int values() {
        return TEAM_VALUES.get(Procedures.kernelOf(stage));
    }

    private Callee prelude() {
        List<Step> all = new ArrayList<>(steps.before());
        invariants.forEach(node -> all.add(Step.handOn(node, invariants.indexOf(node))));
        return serial("prepare to " + stage.name(), all, List.of(), 0);
    }

    private Loop loop(Schedule.Sweep sweep, List<Step> loop, int firstTotal) {
        int first = firstTotal - invariants.size();
        List<Node> own = sums.subList(
                first, first + (int) loop.stream().filter(Step::isSum).count());
        Callee callee =
                add("sweep to " + stage.name(), Callee.Crew.ANY_TEAM, POINTS_EACH * loop.size(), (out, places) -> {
                    StepWriter writer = new StepWriter("v", places);
                    List<Variable> totals = new ArrayList<>();
                    for (Node sum : own) {
                        totals.add(out.let("v" + sum.operand(1).id(), literal(0f)));
                        writer.give(sum.operand(1), totals.getLast());
                    }
                    visit(out, places, sweep, loop, writer);
                    StepWriter.inPieces(
                            out,
                            totals,
                            (inner, total) -> storeTotal(inner, places, total, firstTotal, totals.indexOf(total)));
                });
        return new Loop(callee, firstTotal, own.size());
    }

    private void visit(Block out, Places places, Schedule.Sweep sweep, List<Step> loop, StepWriter writer) {
        List<Node> shared = LoweredStage.invariantsOf(loop);
        shared.forEach(node -> places.note(Word.SCRATCH, invariants.indexOf(node), false));
        if (variant.layout() == Layout.THREAD) {
            writer.with(node -> places.read(Word.SCRATCH, invariants.indexOf(node)))
                    .load(out, shared);
        }
        patches.visit(out, places, sweep, loop, (each, point) -> {
            point.reload(variant.layout() == Layout.WIDE ? invariants : List.of());
            writer.with(point).write(each, loop);
        });
    }

    private void storeTotal(Block out, Places places, Variable total, int firstTotal, int number) {
        if (variant.storesShares()) {
            places.note(Word.SHARES, 0, true);
            out.store(places.near(Word.SHARES).at(Places.MEMBER.plus(number * SHARES_STRIDE)), total);
            return;
        }
        Element target = places.written(Word.SCRATCH, firstTotal + number);
        out.add(
                variant.hasTeamSums()
                        ? new Statement.TeamSum(target, total, Places.MEMBER)
                        : new Statement.Store(target, total));
    }

    private List<Callee> finish(SharedStores after, int firstHandedOn) {
        List<Callee> callees = new ArrayList<>();
        if (!after.head().isEmpty()) {
            callees.add(serial(stage.name(), after.head(), sums, invariants.size()));
        }
        after.tails()
                .forEach((space, tail) -> callees.add(serial(
                        stage.name() + ", to the " + space.name().toLowerCase(Locale.ROOT),
                        tail,
                        after.handedOn(),
                        firstHandedOn)));
        return callees;
    }

    /** Steps for one thread, which finds some nodes in consecutive slots of the scratch. */
    private Callee serial(String purpose, List<Step> body, List<Node> given, int first) {
        List<Step> ordered = RegisterOrder.of(body, SERIAL_VALUES);
        return add(
                purpose,
                Callee.Crew.ONE_THREAD,
                body.size(),
                (out, places) -> new StepWriter("v", places)
                        .with(node ->
                                given.contains(node) ? places.read(Word.SCRATCH, first + given.indexOf(node)) : null)
                        .write(out, variant.layout() == Layout.WIDE ? fitted(ordered, values()) : ordered));
    }

    private Callee add(String purpose, Callee.Crew crew, int cost, BiConsumer<Block, Places> body) {
        return procedures.add(Procedures.kernelOf(stage), purpose, crew, cost, body);
    }
}
