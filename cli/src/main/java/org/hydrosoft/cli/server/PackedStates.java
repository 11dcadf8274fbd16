package org.hydrosoft.cli.server;

import org.hydrosoft.State;
import org.hydrosoft.kernels.memory.Allowance;

/** Packs the states of one reply, and counts what they take beyond their estimate, which only packing tells. Not thread-safe. */
final class PackedStates {
    private final double estimate;
    private final double reply;
    private double excess;

    /** @param reply the bytes that were reserved for the whole reply, with each state at {@link Footprint#state} */
    PackedStates(Footprint footprint, double reply) {
        estimate = footprint.state();
        this.reply = reply;
    }

    org.hydrosoft.cli.server.v1.State of(State state) {
        org.hydrosoft.cli.server.v1.State packed = Packed.of(state);
        excess += packed.getSerializedSize() - estimate;
        if (excess > 0) {
            Packed.requireReply(reply + excess);
            Allowance.current().need((long) (2 * excess), "the states");
        }
        return packed;
    }
}
