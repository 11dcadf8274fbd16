package org.hydrosoft.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.hydrosoft.host.io.Npy;
import org.hydrosoft.host.io.Npz;
import org.hydrosoft.host.io.NumpyArray;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ResidualsTest {
    /** Two iterations make a ball that starts exactly on a table chatter for ever. */
    private static final String BALL = """
            version: 1
            object: {shape: {type: sphere, radius: 0.02}, mass: 0.03, position: [0, 0, 0.02]}
            bodies:
              - {name: table, shape: {type: plane}, normal: body, normal_stiffness: 1e7, shear_stiffness: 5e6, friction: 0.5}
            goal: {position: [0, 0, 0.02]}
            planner: {method: cem, samples: 8, horizon: 1, steps: 2}
            """;

    private static final String REMEDY = "Use 'iterations: auto'";

    @TempDir
    Path folder;

    private Cli run(String command, String sections, Object... options) throws IOException {
        Path scene = Files.writeString(folder.resolve("ball.yaml"), BALL + sections);
        return Cli.run(Stream.concat(Stream.of(command, scene, "--backend", "scalar", "--json"), Stream.of(options))
                .toArray());
    }

    private Cli rollout(String sections) throws IOException {
        float[] actions = new float[24];
        actions[23] = Float.NaN;
        Npy.write(folder.resolve("a.npy"), NumpyArray.of(actions, 2, 2, 1, 6));
        return run("rollout", sections, "--actions", folder.resolve("a.npy"), "--out", folder.resolve("r.npz"));
    }

    @Test
    void anUnconvergedRolloutKeepsItsStatusAndIsWarnedOf() throws IOException {
        Cli result = rollout("dynamics: {iterations: 2}");
        assertThat(result.err())
                .containsOnlyOnce("1 of 2 trajectories did not converge")
                .contains(REMEDY);
        assertThat(result.json().get("unconverged").getAsInt()).isEqualTo(1);
        try (Npz arrays = Npz.open(folder.resolve("r.npz"))) {
            assertThat(arrays.get("status").ints()).containsExactly(0, 1);
            assertThat(arrays.get("residual").floats())
                    .containsExactly(result.json().get("residual").getAsFloat(), Float.POSITIVE_INFINITY);
        }
        Cli.run("view", folder.resolve("r.npz"), "--scene", folder.resolve("ball.yaml"))
                .assertSucceeded();
        assertThat(folder.resolve("r.html")).content().contains("did not converge");
    }

    @Test
    void aConvergedRolloutIsNot() throws IOException {
        Cli result = rollout("dynamics: {iterations: auto}");
        assertThat(result.err()).doesNotContain("converge");
        assertThat(result.json().get("unconverged").getAsInt()).isZero();
    }

    @Test
    void benchReportsItsWorkload() throws IOException {
        Cli result = run("bench", "dynamics: {iterations: 2}", "--batch", 3, "--horizon", 2);
        assertThat(result.err()).containsOnlyOnce(REMEDY);
        assertThat(result.json().get("unconverged").getAsInt()).isEqualTo(3);
    }

    @Test
    void workIsAMeanOverTheSoundTrajectories() throws IOException {
        String fixedCount = "dynamics: {iterations: 5}";
        for (Cli result : List.of(rollout(fixedCount), run("bench", fixedCount, "--batch", 3, "--horizon", 2))) {
            assertThat(result.json().get("passes_per_substep").getAsDouble()).isEqualTo(6);
            assertThat(result.json().get("points_per_pass").getAsDouble()).isBetween(1.0, 100.0);
        }
        Path actions = folder.resolve("a.npy");
        Object[] inText = {
            "rollout", folder.resolve("ball.yaml"), "--actions", actions, "--out", folder.resolve("r.npz")
        };
        assertThat(Cli.run(inText).out()).contains("6.00 passes a substep");
        Npy.write(actions, NumpyArray.of(new float[] {Float.NaN, 0, 0, 0, 0, 0}, 1, 1, 1, 6));
        assertThat(Cli.run(inText).out()).contains("every trajectory failed");
    }

    @Test
    void episodesTellThePlantFromThePlans() throws IOException {
        Cli model = run("run", "dynamics: {iterations: 1}");
        assertThat(model.err()).contains("plans did not converge").doesNotContain("plant did not");
        assertThat(model.json().get("plan_residual").getAsDouble()).isGreaterThan(0.05);
        assertThat(model.json().get("unconverged").getAsInt()).isZero();
        Cli plant = run("evaluate", "plant: {substeps: 4, iterations: 2}", "--goals", 2);
        assertThat(plant.err()).containsOnlyOnce("4 of 4 steps of the plant did not converge");
        assertThat(plant.json().get("residual").getAsDouble()).isGreaterThan(0.05);
    }
}
