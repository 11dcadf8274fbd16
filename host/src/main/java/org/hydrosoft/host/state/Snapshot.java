package org.hydrosoft.host.state;

import org.hydrosoft.InvalidInputException;
import org.hydrosoft.host.engine.PointForces;
import org.hydrosoft.host.model.ForceRows;
import org.hydrosoft.host.model.SceneSignature;
import org.hydrosoft.kernels.graph.Address;
import org.jspecify.annotations.Nullable;

/**
 * The contents of a {@link org.hydrosoft.State}. Immutable.
 *
 * @param loaded the forces, with the points counted by row, and then in the order given
 * @param substeps how many a control step had when the last displacement was made
 * @param signature null if it was read from version 1 of the format, which does not say
 */
public record Snapshot(
        Poses poses,
        PointForces loaded,
        ForceRows rows,
        int substeps,
        @Nullable SceneSignature signature) {
    public int bodyCount() {
        return poses.holds().size();
    }

    public Snapshot withPoses(Poses others) {
        return new Snapshot(others, loaded, rows, substeps, signature);
    }

    public Snapshot withForces(PointForces others) {
        return new Snapshot(poses, others, rows, substeps, signature).checked();
    }

    /** One of the four numbers of a point's force. */
    public float force(int row, int point, int component) {
        return loaded.at(rows.start(row) + point, component);
    }

    /** This state, if a membrane could hold its forces. */
    Snapshot checked() {
        for (int force = 0, row = 0; force < loaded.size(); force++) {
            while (loaded.point(force) >= rows.start(row + 1)) {
                row++;
            }
            for (int component = 0; component < Address.FORCE; component++) {
                float value = loaded.value(force, component);
                if (!Float.isFinite(value) || (component == 0 && value < 0)) {
                    throw new InvalidInputException(
                            "the force of body " + row + " on point " + (loaded.point(force) - rows.start(row))
                                    + " must be finite, with f_n ≥ 0, but holds " + value);
                }
            }
        }
        return this;
    }
}
