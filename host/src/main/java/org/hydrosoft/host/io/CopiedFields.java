package org.hydrosoft.host.io;

import java.util.function.Consumer;

/**
 * The fields of an immutable class that has many withers. A draft is changed only before the final field that holds it
 * is set, which publishes it safely.
 */
public abstract class CopiedFields implements Cloneable {
    /** A shallow copy, with a change made to it. */
    @SuppressWarnings("unchecked") // A clone has its original's class.
    public static <D extends CopiedFields> D changed(D draft, Consumer<D> change) {
        try {
            D copy = (D) draft.clone();
            change.accept(copy);
            return copy;
        } catch (CloneNotSupportedException impossible) {
            throw new AssertionError(impossible);
        }
    }
}
