package org.hydrosoft.tactile;

import java.util.List;
import java.util.function.Supplier;
import org.hydrosoft.Vector3;

/**
 * How a membrane under tension pulls along what lies around a contact. Each place is drawn to the mean of the contact's
 * deformation under a kernel e^(−r/ℓ). Where that is deeper than the object presses it, the membrane has left the object.
 */
final class Spreading {
    /** In units of ℓ. */
    private static final double REACH = 8;

    /**
     * One point of the contact: where its piece of membrane lies at rest, and how far that has moved.
     *
     * @param cell the area that the point stands for
     * @param area how much of that presses the membrane
     */
    record Source(Vector3 anchor, Vector3 deformation, double cell, double area) {}

    private final List<Source> sources;
    private final double length;

    Spreading(List<Source> sources, double length) {
        this.sources = sources;
        this.length = length;
    }

    /** The displacement of a place that the contact alone would move by so much. */
    Vector3 at(Vector3 place, Vector3 local, Supplier<Vector3> outward) {
        Vector3 pulled = Vector3.ZERO;
        for (Source source : sources) {
            // A point stands for a cell, which a narrower kernel would resolve as a spike.
            double width = Math.max(length, Math.sqrt(source.cell()) / 2);
            double distance = source.anchor().minus(place).length() / width;
            if (length > 0 && distance < REACH) {
                pulled = pulled.plus(source.deformation()
                        .times(source.area() * Math.exp(-distance) / (2 * Math.PI * width * width)));
            }
        }
        boolean isFree = local.length() == 0
                || (pulled.length() > 0 && pulled.minus(local).dot(outward.get()) < 0);
        return isFree ? pulled : local;
    }
}
