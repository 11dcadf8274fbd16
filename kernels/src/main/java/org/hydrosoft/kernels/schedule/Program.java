package org.hydrosoft.kernels.schedule;

import static org.hydrosoft.kernels.schedule.Register.SEGMENT_TICKS;
import static org.hydrosoft.kernels.schedule.Register.STEPS;
import static org.hydrosoft.kernels.schedule.Register.SUBSTEPS;
import static org.hydrosoft.kernels.schedule.Register.TICK;

import java.util.List;
import java.util.stream.Stream;
import org.hydrosoft.kernels.graph.Stage;
import org.hydrosoft.kernels.memory.Derived;

/** A whole rollout in one derivative mode, and the memory it needs. Immutable, and compared by identity. */
public final class Program {
    public enum Mode {
        VALUE,
        DUAL,
        ADJOINT
    }

    static final Index TICKS = STEPS.times(SUBSTEPS).plus(1);

    /** A rough size for a part of the schedule's tree, with what a backend makes of it. */
    private static final long PART_BYTES = 150;

    private final Derived derived = new Derived();
    private final List<Stage> stages;
    private final List<Schedule.Sweep> sweeps;
    private final long treeBytes;
    private final Mode mode;
    private final Schedule schedule;
    private final Index forceVersions;
    private final Index tapePerTick;
    private final Index checkpoint;

    Program(Mode mode, Schedule schedule, Index forceVersions, Index tapePerTick, Index checkpoint) {
        this.mode = mode;
        this.schedule = schedule;
        this.forceVersions = forceVersions;
        this.tapePerTick = tapePerTick;
        this.checkpoint = checkpoint;
        stages = schedule.stages();
        List<Schedule> parts = partsOf(schedule).toList();
        sweeps = parts.stream()
                .filter(Schedule.Sweep.class::isInstance)
                .map(Schedule.Sweep.class::cast)
                .distinct()
                .toList();
        treeBytes = PART_BYTES * parts.size();
    }

    /** The program that runs a tick at the start and for each substep. */
    public static Program of(Schedule tick, Mode mode) {
        return switch (mode) {
            case VALUE -> untaped(mode, tick.assuming(Register.DIFFERENTIATES, false));
            case DUAL -> untaped(mode, ForwardMode.of(tick));
            case ADJOINT -> ReverseMode.of(tick.assuming(Register.DIFFERENTIATES, true));
        };
    }

    private static Program untaped(Mode mode, Schedule tick) {
        // A search makes new forces from the same old ones many times, so it cannot write over them.
        Index versions = Index.of(tick.searches() ? 2 : 1);
        Schedule versioned = Schedule.let(
                Register.NEW_VERSION,
                TICK.modulo(versions),
                Schedule.let(Register.OLD_VERSION, TICK.plus(1).modulo(versions), tick));
        return new Program(mode, Schedule.repeat(TICK, TICKS, versioned), versions, Index.of(0), Index.of(0));
    }

    private static Stream<Schedule> partsOf(Schedule schedule) {
        return Stream.concat(Stream.of(schedule), schedule.children().stream().flatMap(Program::partsOf));
    }

    /** What backends have made of it, and know of it. */
    public Derived derived() {
        return derived;
    }

    /** Each once, filters too. */
    public List<Stage> stages() {
        return stages;
    }

    /** Each once. */
    public List<Schedule.Sweep> sweeps() {
        return sweeps;
    }

    /** About the heap that it takes without its stages, which other programs share. */
    public long treeBytes() {
        return treeBytes;
    }

    public Mode mode() {
        return mode;
    }

    public Schedule schedule() {
        return schedule;
    }

    /** How many versions of the forces a trajectory keeps, not counting their derivative. */
    public int forceVersions(int[] registers) {
        return forceVersions.evaluate(registers);
    }

    public long tapeSlots(int[] registers) {
        return mode == Mode.ADJOINT
                ? (long) SEGMENT_TICKS.evaluate(registers) * tapePerTick.evaluate(registers)
                        + (long) ReverseMode.SEGMENTS.evaluate(registers) * checkpoint.evaluate(registers)
                : 0;
    }

    /**
     * The longest segment whose forces and tape fit a budget, or the one that takes least memory if none does. All
     * but the last segment are simulated twice. The choice does not change the result.
     *
     * @param forceSlots the slots in one version of the forces
     */
    public int segmentTicks(int[] registers, long forceSlots, long budgetSlots) {
        int ticks = TICKS.evaluate(registers);
        double perTick = forceSlots + tapePerTick.evaluate(registers);
        double perSegment = forceSlots + checkpoint.evaluate(registers);
        double leanest = Math.sqrt(ticks * perSegment / perTick);
        // The greater root of perTick · C + perSegment · (ticks / C + 1) = budget.
        double half = (budgetSlots - perSegment) / (2 * perTick);
        double longest = half > leanest ? half + Math.sqrt(half * half - leanest * leanest) : leanest;
        return Math.clamp((long) longest, 1, ticks);
    }
}
