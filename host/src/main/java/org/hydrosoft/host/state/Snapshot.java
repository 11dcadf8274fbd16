package org.hydrosoft.host.state;

import org.hydrosoft.InvalidInputException;
import org.hydrosoft.host.engine.ForceRows;
import org.hydrosoft.kernels.graph.Address;
import org.jspecify.annotations.Nullable;

/**
 * The contents of a {@link org.hydrosoft.State}. Immutable.
 *
 * @param forces by row, then point in the order given
 * @param substeps how many a control step had when the last displacement was made
 * @param signature null if it was read from version 1 of the format, which does not say
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
public record Snapshot(
        Poses poses,
        float[] forces,
        ForceRows rows,
        int substeps,
        @Nullable SceneSignature signature) {
    public int bodyCount() {
        return poses.holds().size();
    }

    public Snapshot withPoses(Poses others) {
        return new Snapshot(others, forces, rows, substeps, signature);
    }

    public Snapshot withForces(float[] others) {
        return new Snapshot(poses, others, rows, substeps, signature).checked();
    }

    /** Where a point's force starts. */
    public int indexOf(int row, int point) {
        return (rows.start(row) + point) * Address.FORCE;
    }

    /** This state, if a membrane could hold its forces. */
    Snapshot checked() {
        for (int row = 0; row < rows.count(); row++) {
            for (int i = 0; i < rows.length(row) * Address.FORCE; i++) {
                float value = forces[indexOf(row, 0) + i];
                if (!Float.isFinite(value) || (i % Address.FORCE == 0 && value < 0)) {
                    throw new InvalidInputException("the force of body " + row + " on point " + i / Address.FORCE
                            + " must be finite, with f_n ≥ 0, but holds " + value);
                }
            }
        }
        return this;
    }
}
