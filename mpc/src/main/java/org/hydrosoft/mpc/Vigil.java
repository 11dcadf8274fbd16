package org.hydrosoft.mpc;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hydrosoft.Pose;
import org.hydrosoft.Scene;
import org.hydrosoft.State;
import org.hydrosoft.Vector3;
import org.hydrosoft.host.contact.Motions;
import org.hydrosoft.host.model.Dimensions;
import org.hydrosoft.mpc.contact.Forces;
import org.jspecify.annotations.Nullable;

/** Remembers what each step is expected to do, and holds the next state against that. */
final class Vigil {
    /** An action counts as applied if what was done differs from it by under this share. */
    private static final double OBEYED = 0.3;

    private static final double ROUNDING = 1e-7;

    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    private record Expectation(State from, Forecast forecast, float[] action, double doubt) {}

    private final Scene scene;
    private Vector3 tare = Vector3.ZERO;
    private @Nullable Expectation last;

    Vigil(Scene scene) {
        this.scene = scene;
    }

    /** Takes what the sensors read beyond a model at rest as their bias. */
    void tare(Knowledge known, Forces now, Forces atRest) {
        tare = known.sensing()
                .flatMap(_ -> known.sensedForce(now))
                .map(felt -> felt.force().minus(atRest.net(felt.bodies())))
                .orElse(Vector3.ZERO);
    }

    /** @param doubt newtons that other hypotheses expect, beyond the forecast's own */
    void expect(State from, Forecast forecast, float[] action, double doubt) {
        last = new Expectation(from, forecast, action, doubt);
    }

    /** A caller may plan from any state that it likes, so a step counts only if its action was applied. Standing still jams nothing. */
    Optional<Surprise> check(Knowledge known, Forces now) {
        Optional<Expectation> expected = Optional.ofNullable(last);
        last = null;
        return expected.filter(step -> wasApplied(step, known.state()))
                .flatMap(step -> new Surprise.Check(step.forecast, known, now, step.doubt, tare)
                        .run()
                        .filter(surprise -> !surprise.isJam() || size(step.action) > 0));
    }

    private boolean wasApplied(Expectation step, State to) {
        double[] done = new double[step.action.length];
        List<Pose> before = step.from.bodyPoses();
        List<Pose> after = to.bodyPoses();
        for (int body = 0; body < before.size(); body++) {
            if (scene.bodies().get(body).canMove()
                    && scene.bodies().get(body).link().isEmpty()) {
                System.arraycopy(
                        Motions.between(before.get(body), after.get(body)),
                        0,
                        done,
                        Dimensions.TWIST * body,
                        Dimensions.TWIST);
            }
        }
        double[] from = step.from.jointTargets();
        double[] targets = to.jointTargets();
        for (int joint = 0; joint < from.length; joint++) {
            done[done.length - from.length + joint] = targets[joint] - from[joint];
        }
        return IntStream.range(0, done.length)
                        .mapToDouble(slot -> Math.abs(done[slot] - step.action[slot]))
                        .sum()
                < OBEYED * size(step.action) + ROUNDING;
    }

    private static double size(float[] action) {
        return IntStream.range(0, action.length)
                .mapToDouble(slot -> Math.abs(action[slot]))
                .sum();
    }
}
