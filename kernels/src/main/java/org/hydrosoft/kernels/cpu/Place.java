package org.hydrosoft.kernels.cpu;

import org.hydrosoft.kernels.graph.Address;
import org.hydrosoft.kernels.graph.Space;

/** Where a generated method finds a value: a slot counted from one of a few bases. */
record Place(Base base, int slot, Space record) {
    enum Base {
        /** The start of the workspace. */
        FIXED,
        /** The record that the place names. */
        RECORD,
        OLD_FORCE,
        NEW_FORCE,
        FORCE_DERIVATIVE,
        /** The current point's part of the scratch area. */
        SCRATCH,
        /** The current row of the stage's table. It holds one float a slot, for all lanes. */
        TABLE
    }

    Place(Base base, int slot) {
        this(base, slot, Space.GLOBAL);
    }

    /** The slot from which this one is counted. */
    Place origin() {
        return new Place(base, 0, record);
    }

    static Place of(Address address) {
        int slot = address.slot();
        return switch (address.space()) {
            case GLOBAL -> new Place(Base.FIXED, Workspace.RECORDS + slot);

            case OLD_FORCE -> new Place(Base.OLD_FORCE, slot);
            case NEW_FORCE -> new Place(Base.NEW_FORCE, slot);
            case FORCE_DERIVATIVE -> new Place(Base.FORCE_DERIVATIVE, slot);
            case PORT -> new Place(Base.SCRATCH, slot);
            case ROW, KEEP -> throw new IllegalArgumentException(address + " has no fixed place");
            default -> new Place(Base.RECORD, slot, address.space());
        };
    }
}
