package org.hydrosoft.kernels.graph;

/**
 * One number in memory.
 *
 * @param differentiable whether a second slot holds its tangent or its adjoint
 */
public record Address(Space space, int slot, boolean differentiable) {

    /** Slots in a point's force: the normal force, then the shear. */
    public static final int FORCE = 4;

    public Address derivative() {
        return space.isPerPoint()
                ? new Address(Space.FORCE_DERIVATIVE, slot, false)
                : new Address(space, slot + space.kind().valueSlots(), false);
    }

    public Address plus(int slots) {
        return new Address(space, slot + slots, differentiable);
    }

    /** Whether a store to one may change the other. */
    public boolean overlaps(Address other) {
        return slot == other.slot && (space == other.space || (isForce() && other.isForce()));
    }

    private boolean isForce() {
        return space == Space.OLD_FORCE || space == Space.NEW_FORCE;
    }
}
