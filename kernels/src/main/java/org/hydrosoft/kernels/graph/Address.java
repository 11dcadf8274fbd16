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

    /** It is equal for two addresses if a store to one may change the other. */
    public Address aliased() {
        return new Address(space == Space.NEW_FORCE ? Space.OLD_FORCE : space, slot, false);
    }
}
