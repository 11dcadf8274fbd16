package org.hydrosoft.mpc;

import java.util.Arrays;
import java.util.List;
import org.hydrosoft.Pose;
import org.hydrosoft.Scene;
import org.hydrosoft.Vector3;
import org.hydrosoft.host.contact.Motions;
import org.hydrosoft.host.model.Dimensions;
import org.hydrosoft.host.model.Model;
import org.hydrosoft.mpc.contact.Forces;

/** Keeps a margin against dropping what is held: each holder has a least grip, and the object may slip only slowly. */
final class Holding {
    /** The friction that a grasp keeps, in weights of what it holds, and the most that slipping raises that to. */
    private static final double MARGIN = 2;

    private static final double FIRMEST_MARGIN = 64;

    /** In paces. What swings fast must be held loosely, and slides down as it turns. Tuned on a rod in two gels. */
    private static final double SLIP_SPEED = 0.3;

    /** An object may also go this many times as fast as its holders last did, which leaves room to speed up and to roll it. */
    private static final double CARRYING = 2;

    /** Of the error: what a plan may lose with a light grip, and what must be gained before that is tried again. */
    private static final double HARMLESS = 0.01;

    private static final double PROGRESS = 0.1;

    private final Scene scene;
    private final Dimensions sizes;
    private final double slipSpeed;
    private final double[] radii;
    private final double[] floors;
    private final double[] speeds;
    private final boolean[] isAloft;
    private List<Pose> lastBodies = List.of();
    private double margin = MARGIN;
    private boolean isEased;
    private double easedAt = Double.POSITIVE_INFINITY;

    Holding(Scene scene) {
        this.scene = scene;
        sizes = Model.of(scene).sizes();
        slipSpeed = SLIP_SPEED * JointSpace.pace(scene);
        radii = scene.objects().stream().mapToDouble(Motions::radiusOf).toArray();
        floors = new double[sizes.bodies()];
        speeds = new double[sizes.objects()];
        Arrays.fill(speeds, Double.POSITIVE_INFINITY);
        isAloft = new boolean[sizes.objects()];
    }

    /** An object counts as held from when it is pinched and off the fixed bodies, until it is let go. */
    void observe(Forces now, List<Pose> bodies, float[] parameters) {
        Arrays.fill(floors, 0);
        for (int object = 0; object < sizes.objects(); object++) {
            List<Integer> holders = now.holders(object);
            Vector3 weight = scene.gravity().times(parameters[sizes.massOf(object)]);
            boolean isSupported = -now.net(now.bodies(false), object).dot(weight) >= weight.dot(weight) / 2;
            isAloft[object] = !holders.isEmpty() && (isAloft[object] || !isSupported);
            speeds[object] =
                    isAloft[object] ? slipSpeed + CARRYING * travel(holders, object, bodies) : Double.POSITIVE_INFINITY;
            for (int body : isAloft[object] ? holders : List.<Integer>of()) {
                double friction = parameters[sizes.materialAt(body) + 2];
                floors[body] += friction > 0 ? margin * weight.length() / (friction * holders.size()) : 0;
            }
        }
        lastBodies = bodies;
    }

    /** A body's least normal force, which is zero unless it holds something. */
    double floor(int body) {
        return floors[body];
    }

    /** The metres that each object may move in a step. */
    double[] speeds() {
        return speeds.clone();
    }

    /** For when a held object has slid down, so the model overrates its grip. */
    void tighten() {
        margin = Math.min(FIRMEST_MARGIN, 2 * margin);
    }

    /** Whether the holders are to press little more than they must. */
    boolean isEased() {
        return isEased;
    }

    /**
     * Tries a light grip on a plan that has stalled, and tells whether it does. Loosening a firm grip gains nothing until
     * the object begins to slip, so no local planner would come upon it.
     */
    boolean ease(double error) {
        isEased = Arrays.stream(floors).anyMatch(floor -> floor > 0) && error < (1 - PROGRESS) * easedAt;
        easedAt = isEased ? error : easedAt;
        return isEased;
    }

    /** Tells whether a plan may be applied. One that a light grip makes worse may not, and the grip may be firm again. */
    boolean accepts(double error, double foreseen) {
        boolean isHarmful = isEased && foreseen > (1 + HARMLESS) * error;
        isEased &= !isHarmful;
        return !isHarmful;
    }

    /** The farthest that any of some bodies would have carried an object in the last step. */
    private double travel(List<Integer> holders, int object, List<Pose> bodies) {
        return holders.stream()
                .filter(_ -> !lastBodies.isEmpty())
                .map(body -> Motions.between(lastBodies.get(body), bodies.get(body)))
                .mapToDouble(move -> Vector3.of(move, 0).length()
                        + radii[object] * Vector3.of(move, 3).length())
                .reduce(0, Math::max);
    }
}
