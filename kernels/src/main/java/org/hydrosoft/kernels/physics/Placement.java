package org.hydrosoft.kernels.physics;

import java.util.List;
import org.hydrosoft.trace.Real;
import org.hydrosoft.trace.Vec3;

/** A traced pose. */
public record Placement(Vec3 position, Quat rotation) {
    public static Placement of(List<Real> components) {
        return new Placement(Mat3.column(components, 0), Quat.of(components.subList(3, 7)));
    }

    public List<Real> components() {
        Vec3 v = rotation.v();
        return List.of(position.x(), position.y(), position.z(), rotation.w(), v.x(), v.y(), v.z());
    }

    public Vec3 apply(Vec3 point) {
        return position.plus(rotation.rotate(point));
    }

    /** A pose that is given in this frame, in this one's parent. */
    public Placement times(Placement local) {
        return new Placement(apply(local.position), rotation.times(local.rotation));
    }

    public Placement seenFrom(Placement frame) {
        Quat back = frame.rotation.inverse();
        return new Placement(back.rotate(position.minus(frame.position)), back.times(rotation));
    }

    /** After a displacement in this pose's own frame: t += R v, R = R Exp(ω). */
    public Placement moved(Spatial delta) {
        return new Placement(
                apply(delta.linear()), rotation.times(Quat.exp(delta.angular())).normalised());
    }
}
