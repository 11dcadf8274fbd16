package org.hydrosoft.kernels.schedule;

/** An integer that is the same for all trajectories of a job. */
@SuppressWarnings("EnumOrdinal") // Registers live in an int array, and are never stored.
public enum Register implements Index {
    // Given with the job.
    OBJECTS,
    BODIES,
    PAIRS,
    JOINTS,
    /** The chains whose joints are sprung. */
    SPRINGS,
    /** One for each robot. */
    BASES,
    STEPS,
    SUBSTEPS,
    ITERATIONS,
    /** Whether the start's forces are read, rather than made from the depth. */
    FORCES_GIVEN,
    /** Whether anything needs the bodies' wrenches. */
    MEASURES,
    /** Whether a planner's own terms are added to the cost. They need the measures. */
    RESTRAINS,
    /** Whether poses and wrenches are written after each step. */
    REPORTS,
    KEEPS_STATE,
    KEEPS_FORCES,
    /** All tangents are zero before this tick, so they are not computed. */
    FIRST_DUAL_TICK,
    /** How many ticks a reverse pass tapes at a time; see {@link Program#segmentTicks}. */
    SEGMENT_TICKS,

    // Set by the schedule.
    /** Whether derivatives are wanted of this tick. It is settled when a program is made, and never read. */
    DIFFERENTIATES,
    /** 0 is the start, and each substep is one more. */
    TICK,
    STEP,
    BODY,
    PAIR,
    /** See {@link Spans}. */
    SPAN,
    /** Objects are the first frames, and bodies the rest. */
    FRAME,
    OTHER_FRAME,
    /**
     * A row of the solver's matrix. The sprung chains' blocks of unknowns come first, and then the objects'. The bodies
     * follow, and have couplings but no unknowns.
     */
    BLOCK,
    OTHER_BLOCK,
    /** The object that is being solved alone. */
    SUBJECT,
    /** The row that elimination has come to, or that of the body whose stiffness is being handed to its joints. */
    PIVOT,
    CHAIN,
    HINGE,
    PARENT_HINGE,
    HULL,
    OTHER_HULL,
    /** Rows of a {@link RobotTable}. */
    ROW,
    OTHER_ROW,
    PASS,
    PHASE,
    SEGMENT,
    TICK_IN_SEGMENT,
    OLD_VERSION,
    NEW_VERSION,
    /** The tape's next free slot. */
    TAPE;

    @Override
    public int evaluate(int[] registers) {
        return registers[ordinal()];
    }

    public void set(int[] registers, int value) {
        registers[ordinal()] = value;
    }
}
