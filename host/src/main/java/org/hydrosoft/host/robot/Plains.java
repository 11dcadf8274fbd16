package org.hydrosoft.host.robot;

import org.hydrosoft.Pose;
import org.hydrosoft.Vector3;
import org.hydrosoft.kernels.graph.Plain;
import org.hydrosoft.kernels.physics.Placement;
import org.hydrosoft.trace.Vec3;

/** Between the API's vectors and poses and those of the kernels' equations, computed at once. */
public final class Plains {
    private Plains() {}

    public static Placement of(Pose pose) {
        return Placement.of(Plain.all(pose.toArray()));
    }

    public static Vec3 of(Vector3 vector) {
        return new Vec3(new Plain(vector.x()), new Plain(vector.y()), new Plain(vector.z()));
    }

    public static Vector3 of(Vec3 vector) {
        return new Vector3(Plain.of(vector.x()), Plain.of(vector.y()), Plain.of(vector.z()));
    }

    public static Pose pose(Placement placement) {
        return Pose.of(Plain.of(placement.components()), 0);
    }
}
