package org.hydrosoft.mpc.contact;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hydrosoft.Pose;
import org.hydrosoft.Vector3;

/** One body's shift in each of the coming steps. */
record Stroke(int body, List<Vector3> shifts) {
    static final int STEPS = 5;

    /** How well a stroke does, if it is stopped at the best step. */
    record Score(double level, int steps) {
        double charged(double price) {
            return level + price * steps;
        }
    }

    /** Another stroke near this one: faster or slower, turned, and bent. */
    Stroke varied(RandomGenerator random) {
        double spread = Poses.anySize(0.03, 0.8, random);
        double speed = StrictMath.exp(1.5 * spread * random.nextGaussian());
        Vector3 turn = Poses.gaussian(spread, random);
        Vector3 bend = Poses.gaussian(spread / 3, random);
        return new Stroke(
                body,
                IntStream.range(0, STEPS)
                        .mapToObj(step -> shifts.get(step)
                                .plus(turn.plus(bend.times(step))
                                        .times(shifts.get(step).length()))
                                .times(speed))
                        .toList());
    }

    Stroke advanced() {
        return new Stroke(
                body,
                Stream.concat(shifts.stream().skip(1), Stream.of(shifts.getLast()))
                        .toList());
    }

    /** What it becomes within the limits. It ends early where it would run into something other than an object. */
    Played played(Stage stage, Posture from, float[] previous, List<Pose> objects) {
        Kinematics kinematics = stage.kinematics();
        List<float[]> actions = new ArrayList<>(List.of(previous));
        List<Vector3> made = new ArrayList<>();
        Posture posture = from;
        for (Vector3 shift : shifts) {
            float[] action = kinematics.pacer.nearest(
                    kinematics.difference(posture, kinematics.shifted(posture, body, shift)),
                    actions.getLast(),
                    posture.joints());
            Posture next = kinematics.moved(posture, action);
            // A bare link is near the object that its body pushes, which will have moved on.
            Vector3 gone = next.of(body).position().minus(from.of(body).position());
            if (!stage.clearance()
                    .isAllowed(
                            next,
                            objects.stream()
                                    .map(pose -> Poses.moved(pose, gone, Vector3.ZERO))
                                    .toList())) {
                break;
            }
            made.add(next.of(body).position().minus(posture.of(body).position()));
            actions.add(action);
            posture = next;
        }
        while (!kinematics.pacer.canStopAfter(actions.getLast()) && actions.size() < Stage.LONGEST_SCRIPT) {
            actions.add(kinematics.pacer.braked(actions.getLast()));
        }
        made.addAll(shifts.subList(made.size(), STEPS));
        return new Played(new Stroke(body, made), List.copyOf(actions.subList(1, actions.size())));
    }

    record Played(Stroke stroke, List<float[]> actions) {
        /** @param price the level that a step must gain to be worth taking */
        Score score(Stage stage, List<Pose> from, Rehearsals.Result result, Aim aim, double price) {
            return IntStream.range(0, result.objects().size())
                    .takeWhile(step -> !stage.tips(from, result.objects().get(step), aim))
                    .filter(step -> stage.kinematics().pacer.canStopAfter(actions.get(step)))
                    .mapToObj(step -> new Score(aim.level(result.objects().get(step)) + result.penalty(), step + 1))
                    .min(Comparator.comparingDouble(score -> score.charged(price)))
                    .orElse(new Score(Double.POSITIVE_INFINITY, 0));
        }
    }
}
