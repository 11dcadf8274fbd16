package org.hydrosoft.host.engine;

import java.util.Optional;
import org.hydrosoft.kernels.activity.Activity;
import org.hydrosoft.kernels.graph.Stage;
import org.hydrosoft.kernels.memory.Derived;
import org.hydrosoft.kernels.memory.RecentCache;
import org.hydrosoft.kernels.rollout.RolloutSchedule;
import org.hydrosoft.kernels.rollout.layout.Structure;
import org.hydrosoft.kernels.schedule.Program;
import org.hydrosoft.kernels.schedule.Schedule;

/**
 * The programs of one structure and custom cost, in every mode. Simulators share them, and those of one structure share all
 * their stages but the cost's. A few of each outlive their last simulator, since the next is often alike. Thread-safe.
 */
final class Programs {
    /** A stage's dual and its adjoint are each about half as large again as it is. */
    private static final int WITH_DERIVATIVES = 4;

    /** Room for the programs of one structure with a few small costs. */
    private static final long COSTS_BYTES = 2 << 20;

    private static final RecentCache<Structure, Family> FAMILIES =
            new RecentCache<>(RecentCache.partOfHeap(16), family -> family.plain.bytes() + COSTS_BYTES);

    private record OfMode(Program.Mode mode) implements Derived.Key<Program> {}

    /** All that has one structure. */
    private static final class Family {
        final RolloutSchedule schedule;
        final Programs plain;
        final RecentCache<Structure.UserCost, Programs> withCosts = new RecentCache<>(COSTS_BYTES, Programs::bytes);

        Family(Structure structure) {
            schedule = new RolloutSchedule(structure);
            Schedule tick = schedule.tick(Schedule.nothing());
            plain = new Programs(this, tick, tick);
        }

        Programs with(Structure.UserCost cost) {
            return withCosts.get(cost, _ -> {
                Schedule traced = RolloutSchedule.traced(cost);
                return new Programs(this, schedule.tick(traced), traced);
            });
        }
    }

    /** The cache finds a family for as long as something refers to it. */
    @SuppressWarnings("unused")
    private final Family family;

    private final Schedule tick;
    private final Schedule unshared;
    private final Derived byMode = new Derived();

    private Programs(Family family, Schedule tick, Schedule unshared) {
        this.family = family;
        this.tick = tick;
        this.unshared = unshared;
    }

    static Programs of(Structure structure, Optional<Structure.UserCost> cost) {
        Family family =
                FAMILIES.get(structure, _ -> Activity.preparing("tracing kernels", () -> new Family(structure)));
        return cost.map(family::with).orElse(family.plain);
    }

    Program in(Program.Mode mode) {
        return byMode.get(new OfMode(mode), () -> Activity.preparing("tracing kernels", () -> Program.of(tick, mode)));
    }

    /** What it may come to, if every mode is used. */
    private long bytes() {
        long stages = unshared.stages().stream().mapToLong(Stage::bytes).sum();
        return WITH_DERIVATIVES * (stages + in(Program.Mode.VALUE).treeBytes());
    }
}
