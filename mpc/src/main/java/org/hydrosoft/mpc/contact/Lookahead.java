package org.hydrosoft.mpc.contact;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.hydrosoft.Pose;
import org.hydrosoft.Rollouts;
import org.hydrosoft.Simulator;
import org.hydrosoft.Status;
import org.hydrosoft.host.contact.Motions;
import org.hydrosoft.mpc.contact.Grip.Motion;
import org.hydrosoft.tactile.StateEstimator.Particle;

/**
 * Judges a step by what it would teach. Each of some hypotheses is taken as the truth in turn. Those that would feel like
 * it could not be told from it, and their distance from it is what would be left to find out.
 *
 * @param misalignment what is left to do across the approach, under a particle and from a pose of the object
 */
record Lookahead(
        Simulator model,
        Pacer pacer,
        List<Particle> sample,
        int object,
        WayIn approach,
        BiFunction<Particle, Pose, Motion> misalignment) {
    static final int HYPOTHESES = 96;

    /** Two loads feel alike if they differ by this share, and by this share of the force that is pressed with. */
    private static final double ALIKE = 0.2;

    private static final double FAINT = 0.05;

    /** The weight of the way that is left, beside that of the doubt. Tuned on the ViTac task. */
    private static final double TRAVEL = 0.1;

    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    private record Ending(double[] felt, Motion left) {}

    /** In metres: the expected doubt after the step, and a share of the way that would be left. */
    double cost(float[] action, double force) {
        Rollouts rollouts = GuardedMove.tried(model, pacer, sample, action);
        List<Ending> endings = new ArrayList<>();
        for (int i = 0; i < sample.size(); i++) {
            if (rollouts.status(i) == Status.OK) {
                Forces forces = new Forces(model.scene(), rollouts, i, 1);
                List<Integer> fixed = forces.bodies(false);
                endings.add(new Ending(
                        Motions.joined(
                                forces.net(fixed, object),
                                forces.torque(fixed, object).times(1 / approach.radius())),
                        misalignment.apply(
                                sample.get(i),
                                Poses.ofObjects(model.scene(), rollouts, i, 1).get(object))));
            }
        }
        return endings.stream()
                .mapToDouble(truth -> doubt(truth, endings, force) + TRAVEL * approach.length(truth.left))
                .average()
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** The truth itself is left out, or a small sample would always seem to find it. */
    @SuppressWarnings("ReferenceEquality")
    private double doubt(Ending truth, List<Ending> endings, double force) {
        double sum = 0;
        double total = Double.MIN_NORMAL;
        for (Ending other : endings) {
            double likeness = other == truth ? 0 : likeness(truth.felt, other.felt, force);
            sum += likeness * approach.length(other.left.plus(truth.left.times(-1)));
            total += likeness;
        }
        return sum / total;
    }

    /** With heavy tails, so that the nearest count even where none is near. */
    private static double likeness(double[] one, double[] other, double force) {
        double difference = 0;
        double size = 0;
        for (int i = 0; i < one.length; i++) {
            difference += Math.pow(one[i] - other[i], 2);
            size += (one[i] * one[i] + other[i] * other[i]) / 2;
        }
        return Math.pow(1 + difference / (ALIKE * ALIKE * size + Math.pow(FAINT * force, 2)), -3);
    }
}
