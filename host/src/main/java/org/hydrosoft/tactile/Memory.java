package org.hydrosoft.tactile;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What the contacts and joints hold, or a change in that. Immutable.
 *
 * @param bodies each point's force over its body's E or K, which is its area times its deformation and so holds under
 *     any stiffness
 * @param joints their positions
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record Memory(List<Loads> bodies, float[] joints) {
    /** Of the same scene, with all zero. */
    Memory cleared() {
        return new Memory(Collections.nCopies(bodies.size(), Loads.NONE), new float[joints.length]);
    }

    Memory plus(float factor, Memory term) {
        float[] moved = joints.clone();
        for (int joint = 0; joint < moved.length; joint++) {
            moved[joint] += factor * term.joints[joint];
        }
        return new Memory(
                IntStream.range(0, bodies.size())
                        .mapToObj(body -> bodies.get(body).plus(factor, term.bodies.get(body)))
                        .toList(),
                moved);
    }

    long bytes() {
        return bodies.stream().mapToLong(Loads::bytes).sum() + (long) Float.BYTES * joints.length;
    }
}
