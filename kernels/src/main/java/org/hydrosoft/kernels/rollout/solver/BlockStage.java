package org.hydrosoft.kernels.rollout.solver;

import static org.hydrosoft.kernels.rollout.layout.Leaves.run;

import java.util.function.BiConsumer;
import org.hydrosoft.kernels.graph.Trace;
import org.hydrosoft.kernels.schedule.Schedule;

/** A stage that is written once for every kind of {@link Block}, and traced for each kind that the scene has. */
record BlockStage(Schedule ofObject, Schedule ofAllChains) {
    static BlockStage of(String name, BiConsumer<Trace, Block> body, SpringSchedule springs) {
        return new BlockStage(
                run(name + " of object", t -> body.accept(t, new FreeObject())), springs.each(name, body));
    }

    /** For each of an island's blocks. */
    Schedule in(Island island) {
        return Schedule.of(island.eachObject(ofObject), ofAllChains);
    }
}
