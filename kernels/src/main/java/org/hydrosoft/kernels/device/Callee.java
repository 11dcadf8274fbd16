package org.hydrosoft.kernels.device;

import java.util.List;

/**
 * A procedure, as a script has to know it.
 *
 * @param kernel the one that has it, or {@link Script#ANY_KERNEL}
 * @param words what a call must give it, in order: each is a {@link Word}, or the {@link Space} of a record
 * @param cost about how many operations it takes
 */
record Callee(int kernel, int number, Crew crew, List<Enum<?>> words, List<Access> accesses, int cost) {
    /** Who makes a call, in the wide layout. */
    enum Crew {
        ONE_THREAD,
        ANY_TEAM,
        /** For calls that hand out local memory, and so must take turns. */
        FIRST_TEAM
    }

    /** Slots that it reads or writes, from the one that a word gives. */
    record Access(Enum<?> base, int offset, int count, boolean writes) {
        /** As a count: whatever {@link Word#COUNT} says. */
        static final int COUNTED = -1;
    }
}
