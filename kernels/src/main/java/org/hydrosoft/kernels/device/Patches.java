package org.hydrosoft.kernels.device;

import static org.hydrosoft.kernels.code.Expression.literal;

import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.hydrosoft.kernels.code.Block;
import org.hydrosoft.kernels.code.Expression;
import org.hydrosoft.kernels.graph.Address;
import org.hydrosoft.kernels.graph.Op;
import org.hydrosoft.kernels.lowered.LoweredStage;
import org.hydrosoft.kernels.lowered.Step;
import org.hydrosoft.kernels.schedule.Schedule;

/** How a layout finds and keeps each pair's patch: the points that its filter kept, until the solid has drifted. */
sealed interface Patches permits ListedPatches, HeldPatches {
    // The first of a patch's near slots.

    /** Flag: the search must run. */
    int IS_STALE = 0;

    /** Flag: it has run before. */
    int IS_KNOWN = 1;

    /** The watched slots, as they were then. */
    int NOTED = 2;

    int MOST_NOTED = 16;

    /** For each member of a team, how many points it has in the pair's list in global memory. */
    int COUNTS = NOTED + MOST_NOTED;

    /** Adds the procedures that search for the patches of a sweep's kind. */
    DeviceProgram.Search search(Procedures procedures, int kernel, Schedule.Sweep sweep);

    /** Writes a loop over the thread's points, in their order. */
    void visit(Block out, Places places, Schedule.Sweep sweep, List<Step> loop, BiConsumer<Block, VisitedPoint> body);

    /** Adds the procedure that sets {@link #IS_STALE}. */
    static Callee drift(Procedures procedures, int kernel, Schedule.Watch watch) {
        LoweredStage test = LoweredStage.of(watch.hasDrifted());
        List<Address> noted = IntStream.range(0, watch.noted().count())
                .mapToObj(watch.noted()::at)
                .map(Address::aliased)
                .toList();
        Objects.checkIndex(noted.size() - 1, MOST_NOTED);
        int cost = test.before().size() + test.loop().size();
        return procedures.add(kernel, watch.hasDrifted().name(), Callee.Crew.ONE_THREAD, cost, (out, places) -> {
            StepWriter writer = new StepWriter("v", places).with(node -> {
                int place = node.op() == Op.LOAD ? noted.indexOf(node.address().aliased()) : -1;
                return place < 0 ? null : places.read(Word.PATCH, NOTED + place);
            });
            Expression hasDrifted = writer.tester(out, test).apply(out, literal(0));
            Expression stale = out.let(
                    "stale", hasDrifted.choose(literal(1f), literal(1f).minus(places.read(Word.PATCH, IS_KNOWN))));
            out.store(places.written(Word.PATCH, IS_STALE), stale);
            out.when(
                    stale.isPositive(),
                    again -> again.piece(note -> {
                        note.store(places.written(Word.PATCH, IS_KNOWN), literal(1f));
                        for (int i = 0; i < noted.size(); i++) {
                            note.store(
                                    places.written(Word.PATCH, NOTED + i),
                                    places.read(watch.watched().at(i)));
                        }
                    }));
        });
    }
}
