package org.hydrosoft;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.hydrosoft.host.scene.Workload;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SimulationsTest {
    private static final int SIZE = 3;
    private static final int WIDTH = 12;
    private static final Scene SCENE = Scene.parse("""
            version: 1
            object: {shape: {type: box, size: [0.1, 0.06, 0.03]}, samples: 200, mass: 0.1, position: [0, 0, 0.01483]}
            bodies:
              - {name: bubble, shape: {type: sphere, radius: 0.05}, normal_stiffness: 1e6, shear_stiffness: 5e5,
                 friction: 1, position: [0, 0, 0.0718], limits: [0.008, 0.008, 0.001, 0, 0, 0.05]}
              - {name: table, shape: {type: plane}, normal: body, normal_stiffness: 1e7, shear_stiffness: 5e6,
                 friction: 0.25}
            path: [{position: [0.01, 0, 0.015]}, {position: [0.02, 0, 0.015]}, {position: [0.03, 0, 0.015]}]
            cost: {pose: 1, effort: 1e-3, smoothness: 1e-3}
            """, "push", Map.of());

    private final Simulator simulator = Simulator.of(SCENE);
    private final Simulations simulations = Simulations.of(simulator, SIZE);

    @Test
    void stepsEqualOneRolloutWithEachOnesParameters() {
        float[] softer = simulator.parameters();
        softer[1] /= 2;
        simulations.setParameters(new int[] {1}, softer);
        simulations.reset(1);
        int horizon = 4;
        float[] sequence = new float[horizon * WIDTH];
        double cost = 0;
        for (int step = 0; step < horizon; step++) {
            simulations.step(actions(step));
            System.arraycopy(actions(step), WIDTH, sequence, step * WIDTH, WIDTH);
            cost += simulations.costs()[1];
        }

        Rollouts whole = simulator.rollout(
                Batch.of(sequence, 1, horizon).withParameters(softer).withOutputs(Output.STATES, Output.WRENCHES));
        assertThat(simulations.state(1).toBytes()).isEqualTo(whole.state(0).toBytes());
        assertThat(row(simulations.wrenches(), 1)).isEqualTo(row(whole.wrenches(), horizon));
        assertThat(cost).isCloseTo(whole.costs()[0], within(1e-5 * cost));
        assertThat(Pose.of(simulations.objectPoses(), 7).position())
                .isEqualTo(whole.state(0).objectPose().position());
    }

    @Test
    void restoringInMidShearContinuesBitForBit(@TempDir Path folder) {
        simulations.step(actions(0));
        simulations.state(2).save(folder.resolve("state"));
        float[] wrench = row(simulations.wrenches(), 2);
        assertThat(Math.hypot(wrench[0], wrench[1])).as("shear").isGreaterThan(0.1);

        Simulations other = Simulations.of(Simulator.of(SCENE), 1);
        other.restore(new int[] {0}, List.of(State.load(folder.resolve("state"))));
        assertThat(other.wrenches()).isEqualTo(wrench);
        simulations.step(actions(1));
        other.step(row(actions(1), 2));
        assertThat(other.state(0).toBytes()).isEqualTo(simulations.state(2).toBytes());
    }

    @Test
    void aFailedOneIsFlaggedUntilResetAndHarmsNoOther() {
        Simulations sound = Simulations.of(simulator, SIZE);
        float[] broken = actions(0);
        broken[WIDTH] = Float.NaN;
        simulations.step(broken);
        simulations.step(actions(1));
        sound.step(actions(0));
        sound.step(actions(1));

        assertThat(simulations.status(1)).isEqualTo(Status.BAD_ACTION);
        assertThat(simulations.costs()).containsExactly(sound.costs()[0], Float.POSITIVE_INFINITY, sound.costs()[2]);
        assertThat(simulations.state(1).toBytes()).isEqualTo(simulator.start().toBytes());
        simulations.reset(1);
        assertThat(simulations.status(1)).isEqualTo(Status.OK);
        assertThat(simulations.goal(1)).isEqualTo(SCENE.path().getFirst());
        assertThat(simulations.state(2).toBytes()).isEqualTo(sound.state(2).toBytes());
    }

    @Test
    void eachHasItsOwnGoal() {
        simulations.setGoals(new int[] {2}, List.of(SCENE.object().pose()));
        simulations.step(new float[SIZE * WIDTH]);
        assertThat(simulations.costs()[2]).isLessThan(simulations.costs()[0] / 10);
    }

    @Test
    void aRefusedOrCancelledCallChangesNothing() {
        simulations.step(actions(0));
        byte[] before = simulations.state(0).toBytes();
        float[] parameters = simulations.parameters();

        assertThatThrownBy(() -> simulations.step(new float[5])).hasMessageContaining("3 × 12 numbers, but are 5");
        assertThatThrownBy(() -> simulations.step(actions(1), () -> true)).isInstanceOf(CancellationException.class);
        assertThatThrownBy(() -> simulations.reset(0, 3)).hasMessageContaining("from 0 to 2, but is 3");
        assertThatThrownBy(() -> simulations.reset(0, 0)).hasMessageContaining("named twice");
        assertThatThrownBy(() -> simulations.setParameters(new int[] {0}, new float[7]))
                .hasMessageContaining("mass");
        assertThatThrownBy(() -> Simulations.of(simulator, Integer.MAX_VALUE)).hasMessageContaining("too large");
        assertThat(simulations.state(0).toBytes()).isEqualTo(before);
        assertThat(simulations.parameters()).isEqualTo(parameters);
    }

    private static float[] actions(int seed) {
        return Workload.actions(SCENE, SIZE, 1, seed);
    }

    private static float[] row(float[] table, int index) {
        return Arrays.copyOfRange(table, index * WIDTH, (index + 1) * WIDTH);
    }
}
