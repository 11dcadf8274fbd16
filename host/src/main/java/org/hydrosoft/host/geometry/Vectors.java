package org.hydrosoft.host.geometry;

import org.hydrosoft.Vector3;

/** What geometry needs of a vector, and {@link Vector3} does not offer. */
final class Vectors {
    private Vectors() {}

    /** Zero stays zero. */
    static Vector3 unit(Vector3 vector) {
        double length = vector.length();
        return length > 0 ? vector.times(1 / length) : Vector3.ZERO;
    }
}
