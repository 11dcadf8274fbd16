package org.hydrosoft.kernels.physics;

import org.hydrosoft.trace.Vec3;

/**
 * The turns that leave a shape as it was. No pressure can resist them, so the normal forces have no torque about those axes.
 * Summed over points they would have a little, and a ball would roll as a polyhedron does, or not at all.
 */
public enum Roundness {
    NONE,
    /** A cylinder or a capsule. */
    ABOUT_Z,
    BALL;

    /** The torque of a unit normal force at a point, about the frame's origin. The centre is the shape's. */
    public Vec3 torque(Vec3 point, Vec3 centre, Vec3 normal) {
        Vec3 atPoint = point.cross(normal);
        Vec3 atCentre = centre.cross(normal);
        return switch (this) {
            case NONE -> atPoint;
            case ABOUT_Z -> new Vec3(atPoint.x(), atPoint.y(), atCentre.z());
            case BALL -> atCentre;
        };
    }
}
