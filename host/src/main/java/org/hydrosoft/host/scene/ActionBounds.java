package org.hydrosoft.host.scene;

import java.util.Arrays;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hydrosoft.Body;
import org.hydrosoft.Joint;
import org.hydrosoft.Scene;

/** What a planner may do with each number of a scene's action. */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
public record ActionBounds(double[] lower, double[] upper, double[] rates) {
    public static ActionBounds of(Scene scene) {
        double step = scene.dynamics().timeStep();
        return new ActionBounds(
                joined(scene, Body::lowerLimits, joint -> 0 - joint.limit(step)),
                joined(scene, Body::upperLimits, joint -> joint.limit(step)),
                joined(scene, Body::rateLimits, Joint::rateLimit));
    }

    /** The largest size that each may have; zero where it is locked. */
    public double[] sizes() {
        return IntStream.range(0, lower.length)
                .mapToDouble(i -> Math.max(Math.abs(lower[i]), Math.abs(upper[i])))
                .toArray();
    }

    private static double[] joined(Scene scene, Function<Body, double[]> ofBody, ToDoubleFunction<Joint> ofJoint) {
        return DoubleStream.concat(
                        scene.bodies().stream().map(ofBody).flatMapToDouble(Arrays::stream),
                        scene.joints().stream().mapToDouble(ofJoint))
                .toArray();
    }
}
