package org.hydrosoft.mpc;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hydrosoft.Joint;
import org.hydrosoft.Pose;
import org.hydrosoft.Scene;
import org.hydrosoft.Vector3;
import org.hydrosoft.host.contact.Motions;
import org.hydrosoft.host.contact.Pair;
import org.hydrosoft.host.scene.Peaks;
import org.hydrosoft.mpc.contact.Forces;
import org.hydrosoft.tactile.Estimate;
import org.hydrosoft.tactile.SensorNoise;

/**
 * A way in which a step went worse than its plan expected, by more than sensors and wrong parameters can explain.
 *
 * @param isJam false if a held object merely slid down
 */
record Surprise(String reason, boolean isJam) {
    /** Of a sensor's noise. */
    private static final double DEVIATIONS = 5;

    /** In weights of the objects: a force is a surprise if it has doubled, and grown by this much more. */
    private static final double LEAST_FORCE = 4;

    /** Of the bodies' forces before they cancel: markers read that much of a squeeze as a push, if stiffnesses differ. */
    private static final double SQUEEZE_ERROR = 0.25;

    /** An object is off if it misses its place by this share of its radius, and by this share of its planned move. */
    private static final double LEAST_MISS = 0.05;

    private static final double MISSED_SHARE = 0.7;

    /** Metres: the arm at which a force is taken to load a turning joint. */
    private static final double ARM = 0.5;

    /**
     * Holds what was sensed after a step against its forecast.
     *
     * @param doubt newtons that other hypotheses expected, beyond the forecast's own
     * @param tare what the sensors read beyond the model before the first step
     */
    record Check(Forecast plan, Knowledge known, Forces now, double doubt, Vector3 tare) {
        Optional<Surprise> run() {
            if (!plan.isSound()) {
                return Optional.empty();
            }
            return force().or(this::effort)
                    .or(() -> IntStream.range(0, scene().objects().size())
                            .boxed()
                            .flatMap(object -> motion(object).stream())
                            .findFirst());
        }

        private Scene scene() {
            return plan.scene();
        }

        private Optional<Surprise> force() {
            Optional<Estimate.SensedForce> sensed = known.sensedForce(now);
            return sensed.flatMap(felt -> {
                double expected = plan.forces(1).net(felt.bodies()).length();
                double measured = felt.force().minus(tare).length();
                return Optional.of(String.format(
                                Locale.ROOT,
                                "the force of %s was %s N, where the plan expected %s N",
                                names(felt.bodies()),
                                Peaks.text(measured),
                                Peaks.text(expected)))
                        .filter(_ -> measured > 2 * expected + slack(felt.bodies()) + DEVIATIONS * felt.deviation())
                        .map(reason -> new Surprise(reason, true));
            });
        }

        private Optional<Surprise> effort() {
            double[] efforts = known.efforts();
            SensorNoise noise = known.noise();
            return IntStream.range(0, efforts.length)
                    .boxed()
                    .flatMap(index -> {
                        Joint joint = scene().joints().get(index);
                        double expected = Math.abs(plan.forces(1).effort(index));
                        double slack = (joint.turns() ? ARM : 1) * slack(now.bodies(true))
                                + DEVIATIONS * (joint.turns() ? noise.torque() : noise.force());
                        return Math.abs(efforts[index]) > 2 * expected + slack
                                ? Stream.of(new Surprise(
                                        String.format(
                                                Locale.ROOT,
                                                "the effort of joint '%s' was %s, where the plan expected %s",
                                                scene().jointNames().get(index),
                                                Peaks.text(Math.abs(efforts[index])),
                                                Peaks.text(expected)),
                                        true))
                                : Stream.empty();
                    })
                    .findFirst();
        }

        private double slack(List<Integer> bodies) {
            double squeeze =
                    bodies.stream().mapToDouble(plan.forces(1)::largest).sum();
            return LEAST_FORCE * Forces.usualWeight(scene()) + SQUEEZE_ERROR * squeeze + doubt;
        }

        /** A held object is judged at the grip, so that it may swing about that. */
        private Optional<Surprise> motion(int object) {
            Forces expected = plan.forces(1);
            List<Integer> holders = expected.holders(object);
            Pose planned = plan.objects(1).get(object);
            Vector3 point = holders.isEmpty()
                    ? scene().objects().get(object).surface().centroid()
                    : planned.inverse()
                            .apply(holders.stream()
                                    .map(body -> plan.body(body, 1).position())
                                    .reduce(Vector3.ZERO, Vector3::plus)
                                    .times(1.0 / holders.size()));
            Vector3 move =
                    planned.apply(point).minus(plan.objects(0).get(object).apply(point));
            Vector3 miss = known.state().objectPoses().get(object).apply(point).minus(planned.apply(point));
            double least = LEAST_MISS * Motions.radiusOf(scene().objects().get(object))
                    + DEVIATIONS * known.noise().position();
            String name = Pair.nameOf(object, scene());
            double lag = -miss.dot(move) / Math.max(move.length(), 1e-12);
            double fall =
                    miss.dot(scene().gravity()) / Math.max(scene().gravity().length(), 1e-12);
            if (!holders.isEmpty() && fall > least) {
                return Optional.of(new Surprise(
                        String.format(
                                Locale.ROOT,
                                "%s slid %.2g mm down in the grasp, which is being tightened",
                                name,
                                1000 * fall),
                        false));
            }
            boolean isDriven = expected.net(expected.bodies(true), object).length() > 0;
            return Optional.of(String.format(
                            Locale.ROOT,
                            "%s fell %.2g mm short of its planned move of %.2g mm",
                            name,
                            1000 * lag,
                            1000 * move.length()))
                    .filter(_ -> isDriven && doubt == 0 && lag > Math.max(least, MISSED_SHARE * move.length()))
                    .map(reason -> new Surprise(reason, true));
        }

        private String names(List<Integer> bodies) {
            return bodies.stream()
                    .map(body -> "'" + scene().bodies().get(body).name() + "'")
                    .collect(Collectors.joining(" and "));
        }
    }
}
