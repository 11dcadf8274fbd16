package org.hydrosoft.kernels.physics;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.hydrosoft.trace.Real;
import org.hydrosoft.trace.Vec3;

/** A traced displacement (v, ω) or load (f, τ). */
public record Spatial(Vec3 linear, Vec3 angular) {
    public static Spatial of(List<Real> components) {
        return new Spatial(Mat3.column(components, 0), Mat3.column(components, 3));
    }

    /** Jᵀ d: a direction acting at a point. */
    public static Spatial at(Vec3 point, Vec3 direction) {
        return new Spatial(direction, point.cross(direction));
    }

    /** J δ: how far this displacement moves a point. */
    public Vec3 motionOf(Vec3 point) {
        return linear.plus(angular.cross(point));
    }

    /** The six numbers that a function gives for the places 0 to 5. */
    public static Spatial each(IntFunction<Real> component) {
        return of(IntStream.range(0, 6).mapToObj(component).toList());
    }

    public Real get(int place) {
        return components().get(place);
    }

    public List<Real> components() {
        return List.of(linear.x(), linear.y(), linear.z(), angular.x(), angular.y(), angular.z());
    }

    public Spatial plus(Spatial other) {
        return new Spatial(linear.plus(other.linear), angular.plus(other.angular));
    }

    public Spatial minus(Spatial other) {
        return new Spatial(linear.minus(other.linear), angular.minus(other.angular));
    }

    public Spatial times(Real factor) {
        return new Spatial(linear.times(factor), angular.times(factor));
    }

    public Spatial times(Spatial other) {
        return new Spatial(linear.times(other.linear), angular.times(other.angular));
    }

    public Real dot(Spatial other) {
        return linear.dot(other.linear).plus(angular.dot(other.angular));
    }

    /** How a load that turns and moves with this twist changes, seen from where it was. */
    public Spatial sweeping(Spatial load) {
        return new Spatial(
                angular.cross(load.linear), angular.cross(load.angular).plus(linear.cross(load.linear)));
    }

    public Spatial rotatedBy(Mat3 rotation) {
        return new Spatial(rotation.times(linear), rotation.times(angular));
    }

    public Spatial rotatedBy(Quat rotation) {
        return new Spatial(rotation.rotate(linear), rotation.rotate(angular));
    }
}
