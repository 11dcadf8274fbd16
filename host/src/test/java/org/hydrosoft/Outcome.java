package org.hydrosoft;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;

/** One trajectory of a scene, in which the first body makes the same translation at every step. */
record Outcome(Scene scene, Rollouts rollouts) {
    static Outcome of(Scene scene, int steps, Vector3 move) {
        Batch batch = Rigs.moves(scene, Collections.nCopies(steps, move).toArray(Vector3[]::new));
        return new Outcome(
                scene, Simulator.of(scene, Rigs.SCALAR).rollout(batch.withOutputs(Output.POSES, Output.WRENCHES)));
    }

    /** The same, where the solver must converge. */
    static Outcome converged(Scene scene, int steps, Vector3 move) {
        Outcome outcome = of(scene, steps, move);
        assertThat(outcome.rollouts.converged(0))
                .as("converged, with a residual of %s", outcome.rollouts.residuals()[0])
                .isTrue();
        return outcome;
    }

    Vector3 position(int step) {
        return Vector3.of(rollouts.objectPoses(), 7 * step);
    }

    Pose pose(int step, int object) {
        return Pose.of(rollouts.allObjectPoses(), 7 * (step * scene.objects().size() + object));
    }

    Vector3 lastForce(int body, int object) {
        return Rigs.vectorAt(
                rollouts.objectWrenches(),
                6
                        * ((rollouts.horizon() * scene.objects().size() + object)
                                        * scene.bodies().size()
                                + body));
    }

    Vector3 end() {
        return position(rollouts.horizon());
    }

    Vector3 force(int step, int body) {
        return Rigs.vectorAt(rollouts.wrenches(), 6 * (step * scene.bodies().size() + body));
    }

    Vector3 lastForce(int body) {
        return force(rollouts.horizon(), body);
    }

    double weight() {
        return scene.object().mass() * scene.gravity().length();
    }
}
