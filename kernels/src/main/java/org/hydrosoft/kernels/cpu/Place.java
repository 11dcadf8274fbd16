package org.hydrosoft.kernels.cpu;

import org.hydrosoft.kernels.graph.Address;

/** Where a generated method finds a value: a slot counted from one of a few bases. */
record Place(Base base, int slot) {
    enum Base {
        /** The start of the workspace. */
        FIXED,
        BODY,
        OLD_FORCE,
        NEW_FORCE,
        FORCE_TWIN,
        /** The current point's part of the scratch area. */
        SCRATCH,
        /** The current row of the stage's table. It holds one float a slot, for all lanes. */
        TABLE
    }

    static Place of(Address address) {
        int slot = address.slot();
        return switch (address.space()) {
            case GLOBAL -> new Place(Base.FIXED, Workspace.RECORDS + slot);
            case BODY -> new Place(Base.BODY, slot);
            case OLD_FORCE -> new Place(Base.OLD_FORCE, slot);
            case NEW_FORCE -> new Place(Base.NEW_FORCE, slot);
            case FORCE_TWIN -> new Place(Base.FORCE_TWIN, slot);
            case PORT -> new Place(Base.SCRATCH, slot);
            case ROW, KEEP -> throw new IllegalArgumentException(address + " has no fixed place");
        };
    }
}
