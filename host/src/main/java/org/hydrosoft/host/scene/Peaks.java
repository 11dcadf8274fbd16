package org.hydrosoft.host.scene;

import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hydrosoft.Body;
import org.hydrosoft.Joint;
import org.hydrosoft.Scene;
import org.hydrosoft.host.kinematics.Linkage;
import org.hydrosoft.host.model.Dimensions;
import org.hydrosoft.host.model.Model;

/**
 * The hardest that a scene's bodies press and its joints work, over some frames. The frames of a failed trajectory
 * are NaN, and do not count.
 */
public final class Peaks {
    /** A spring that is held at its limit may pass it by rounding. */
    private static final double OVER_LIMIT = 1.001;

    private final Scene scene;
    private final Linkage linkage;
    private final Dimensions sizes;
    private final List<Joint> joints;
    private final float[] wrenches;
    private final float[] efforts;
    private final int frames;

    /**
     * @param wrenches [frame, O, M, 6]
     * @param efforts [frame, J]
     */
    public Peaks(Model model, float[] wrenches, float[] efforts) {
        scene = model.scene();
        linkage = model.linkage();
        this.wrenches = wrenches;
        this.efforts = efforts;
        joints = scene.joints();
        sizes = model.sizes();
        frames = wrenches.length / (sizes.objects() * sizes.twists());
    }

    /** By the body's name, the largest force that it put on any one object. */
    public Map<String, Double> forces() {
        Map<String, Double> forces = new LinkedHashMap<>();
        for (int body = 0; body < sizes.bodies(); body++) {
            forces.put(scene.bodies().get(body).name(), force(body));
        }
        return Collections.unmodifiableMap(forces);
    }

    /** The largest force between one body and one object. */
    public double force(int body, int object) {
        return IntStream.range(0, frames)
                .mapToDouble(frame -> force(frame, body, object))
                .reduce(0, Math::max);
    }

    /** The largest effort of any joint, as a share of its limit; 0 if none has a limit. */
    public double effort() {
        return hardestJoint().map(this::share).orElse(0.0);
    }

    /** The same in each frame. */
    public double[] effortByFrame() {
        return IntStream.range(0, frames)
                .mapToDouble(frame -> IntStream.range(0, sizes.joints())
                        .mapToDouble(joint ->
                                effort(frame, joint) / joints.get(joint).maxEffort())
                        .reduce(0, Math::max))
                .toArray();
    }

    /** Such as "joint 'arm/lift' exerts 75.3 N, which is 188% of its limit of 40 N", if any joint has a limit. */
    public Optional<String> describeEffort() {
        return hardestJoint().map(this::describe);
    }

    /** One for each body or joint that passes its limit. */
    public List<String> warnings() {
        return Stream.concat(
                        IntStream.range(0, sizes.bodies())
                                .filter(body -> forceShare(body) > OVER_LIMIT)
                                .mapToObj(this::describeForce),
                        IntStream.range(0, sizes.joints())
                                .filter(joint -> share(joint) > OVER_LIMIT)
                                .mapToObj(this::warning))
                .toList();
    }

    /** Such as "body 'tip' presses with 12.0 N, and its max_force is 10.0 N", for each load past a share of its limit. */
    public List<String> excesses(double share) {
        return Stream.concat(
                        IntStream.range(0, sizes.bodies())
                                .filter(body -> forceShare(body) > share)
                                .mapToObj(this::describeForce),
                        rigidJoints().filter(joint -> share(joint) > share).mapToObj(this::describe))
                .toList();
    }

    /** The largest share of its limit that a body's force or a rigid joint's effort comes to. */
    public double worstShare() {
        return DoubleStream.concat(
                        IntStream.range(0, sizes.bodies()).mapToDouble(this::forceShare),
                        rigidJoints().mapToDouble(this::share))
                .reduce(0, Math::max);
    }

    /** Three digits, with no exponent for a large force. */
    public static String text(double load) {
        return String.format(Locale.ROOT, load >= 100 ? "%.0f" : "%.3g", load);
    }

    private double force(int body) {
        return IntStream.range(0, sizes.objects())
                .mapToDouble(object -> force(body, object))
                .reduce(0, Math::max);
    }

    private double forceShare(int body) {
        return force(body) / scene.bodies().get(body).maxForce();
    }

    private String describeForce(int index) {
        Body body = scene.bodies().get(index);
        return "body '" + body.name() + "' presses with " + text(force(index)) + " N, and its max_force is "
                + text(body.maxForce()) + " N";
    }

    private IntStream rigidJoints() {
        return IntStream.range(0, sizes.joints())
                .filter(joint -> !joints.get(joint).isSprung());
    }

    private double force(int frame, int body, int object) {
        double size = Places.read(
                        wrenches, (frame * sizes.objects() + object) * sizes.twists() + body * Dimensions.TWIST)
                .length();
        return Double.isFinite(size) ? size : 0;
    }

    private double forceAt(int frame, int body) {
        return IntStream.range(0, sizes.objects())
                .mapToDouble(object -> force(frame, body, object))
                .reduce(0, Math::max);
    }

    private double effort(int frame, int joint) {
        float effort = efforts[frame * sizes.joints() + joint];
        return Float.isFinite(effort) ? Math.abs(effort) : 0;
    }

    private int hardestFrame(int joint) {
        return IntStream.range(0, frames)
                .reduce((best, frame) -> effort(frame, joint) > effort(best, joint) ? frame : best)
                .orElseThrow();
    }

    private double share(int joint) {
        return effort(hardestFrame(joint), joint) / joints.get(joint).maxEffort();
    }

    private Optional<Integer> hardestJoint() {
        return IntStream.range(0, sizes.joints())
                .filter(joint -> Double.isFinite(joints.get(joint).maxEffort()))
                .boxed()
                .max(Comparator.comparingDouble(this::share));
    }

    private String describe(int index) {
        Joint joint = joints.get(index);
        String unit = joint.turns() ? "N m" : "N";
        return String.format(
                Locale.ROOT,
                "joint '%s' exerts %s %s, which is %.0f%% of its limit of %s %s",
                scene.jointNames().get(index),
                text(effort(hardestFrame(index), index)),
                unit,
                100 * share(index),
                text(joint.maxEffort()),
                unit);
    }

    /** Only a body beyond a joint can load it, so there is one. */
    private String warning(int joint) {
        int frame = hardestFrame(joint);

        int body = IntStream.range(0, sizes.bodies())
                .filter(each -> linkage.mountOf(each).stream()
                        .flatMap(mount -> linkage.pathTo(mount.hinge()).stream())
                        .anyMatch(hinge -> linkage.hinges().get(hinge).joint() == joint))
                .boxed()
                .max(Comparator.comparingDouble(each -> forceAt(frame, each)))
                .orElseThrow();
        return describe(joint) + ", while body '" + scene.bodies().get(body).name() + "' presses with "
                + text(forceAt(frame, body))
                + " N. A real robot could not do that. Give the joint a 'stiffness', with which it stops at its limit";
    }
}
