package org.hydrosoft.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hydrosoft.Vector3;
import org.hydrosoft.host.io.Npz;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A ram pushes a 2 kg box along a table, which takes about 7 N. */
class LoadSummaryTest {
    private static final String ROBOT = """
            <robot name="ram"><link name="base"/><link name="rod"/>
              <joint name="push" type="prismatic"><parent link="base"/><child link="rod"/><axis xyz="1 0 0"/>
                <limit lower="0" upper="0.1" velocity="0.03" effort="LIMIT"/></joint></robot>""";
    private static final String SCENE = """
            version: 1
            object: {shape: {type: box, size: [0.08, 0.08, 0.03]}, samples: 600, mass: 2, position: [0, 0, 0.0147]}
            robots: [{file: ram.urdf, position: [-0.084, 0, 0.012]}]
            bodies:
              - {name: tip, link: ram/rod, shape: {type: sphere, radius: 0.05}, normal_stiffness: 1e6, shear_stiffness: 5e5, friction: 0.1}
              - {name: table, shape: {type: plane}, normal: body, normal_stiffness: 1e7, shear_stiffness: 5e6, friction: 0.3}
            goal: {position: [0.03, 0, 0.0147]}
            planner: {method: cem, samples: 16, steps: 4, find_contact: false}
            """;

    @TempDir
    Path folder;

    private Cli run(String text, double limit, Object... words) throws IOException {
        Files.writeString(folder.resolve("ram.urdf"), ROBOT.replace("LIMIT", String.valueOf(limit)));
        Path scene = Files.writeString(folder.resolve("scene.yaml"), text);
        return Cli.run(Stream.concat(Stream.of(words), Stream.of(scene, "--backend=scalar"))
                        .toArray())
                .assertSucceeded();
    }

    @Test
    void runGivesThePeaksOfItsEpisodeAndWarnsOfAWeakJoint() throws IOException {
        // The planner keeps the limit, so it is told that the box is light, and is not shown what happens.
        String misled = SCENE.replace("mass: 2", "mass: 0.5") + "plant: {mass_factor: 4}";
        Cli run = run(misled, 4, "run", "--open-loop", "--json", "--out", folder);
        JsonObject forces = run.json().getAsJsonObject("peak_forces");
        double tip = forces.get("tip").getAsDouble();
        try (Npz episode = Npz.open(folder.resolve("episode.npz"))) {
            double[] wrenches = episode.get("wrench").doubles();
            assertThat(IntStream.range(0, 5)
                            .mapToDouble(step -> Vector3.of(wrenches, 12 * step).length())
                            .max())
                    .hasValueCloseTo(tip, within(1e-5));
        }
        assertThat(tip).isBetween(0.3 * 2 * 9.81, 9.0);
        assertThat(forces.get("table").getAsDouble()).isBetween(2 * 9.81, 23.0);
        assertThat(run.json().get("peak_effort").getAsDouble()).isCloseTo(tip / 4, within(0.02));
        assertThat(run.err())
                .containsPattern("warning: joint 'ram/push' exerts .* limit of 4.00 N, while body 'tip' presses with");
        assertThat(folder.resolve("replay.html")).content().contains("ram/push");
    }

    @Test
    void evaluateGivesThemInItsSummaryAndAStrongJointIsNotWarnedOf() throws IOException {
        Cli evaluate = run(SCENE, 100, "evaluate", "--goals=2");
        assertThat(evaluate.out())
                .containsPattern("Forces: +tip [678]\\.\\d\\d N, table 2\\d\\.\\d N at the peak")
                .containsPattern(
                        "Effort: +joint 'ram/push' exerts [678]\\.\\d\\d N, which is [6-9]% of its limit of 100 N");
        assertThat(evaluate.err()).doesNotContain("ram/push");
    }
}
