package org.hydrosoft.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.Scene;
import org.hydrosoft.host.scene.SceneSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpecTest {
    private static final String HEAD = "version: 1\nscene: in-hand\nepisodes: 3\n";

    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();

    @Test
    void keysReachTheSceneAndCombinationsShareTheirDraws() {
        Spec spec = read(HEAD + """
                set: {planner.samples: 32, 'bodies[0].friction': 0.4, feedback.open_loop: yes}
                vary:
                  bodies.right.position.1: [-0.057, -0.058]
                  object.mass: {log_uniform: [0.04, 0.06]}
                  planner.method: [cem, mppi]
                """);
        assertThat(spec.episodes()).isEqualTo(12);
        Trial first = Trial.of(spec, spec.valuesOf(1), 1);
        Trial last = Trial.of(spec, spec.valuesOf(10), 10);
        assertThat(last.task().scene().bodies().getFirst().friction()).isEqualTo(0.4);
        assertThat(last.task().scene().bodies().getLast().pose().position().y()).isEqualTo(-0.058);
        assertThat(last.task().settings().planner().name()).isEqualTo("mppi");
        assertThat(last.isOpenLoop()).isTrue();
        assertThat(last.task().goal())
                .isEqualTo(first.task().goal())
                .isNotEqualTo(Trial.of(spec, spec.valuesOf(0), 0).task().goal());
        assertThat(last.task().plant().object().mass())
                .isEqualTo(first.task().plant().object().mass())
                .isBetween(0.04, 0.06);
        assertThat(warnings).isEmpty();
    }

    @Test
    void aMaterialIsVariedInPlaceOfTheStiffnesses() {
        String layer = HEAD + """
                set: {bodies.left.material.youngs_modulus: 2e4}
                vary:
                  bodies.left.material.thickness: [0.02]
                """;
        Spec spec = read(layer);
        Scene scene = Trial.of(spec, spec.valuesOf(0), 0).task().scene();
        assertThat(scene.bodies().getFirst().normalStiffness()).isEqualTo(1e6);
        assertThat(scene.bodies().getFirst().shearStiffness()).isEqualTo(1e6 / 3);
        String both = "set: {bodies.left.material: rigid}\nvary: {bodies.left.shear_stiffness: [1e5]}";
        assertThatThrownBy(() -> read(HEAD + both))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("either a material or the two stiffnesses");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            episode: 3                                         | did you mean 'episodes'
            set: {planner.sample: 8}                           | did you mean 'samples'
            vary: {object.mas: [1, 2]}                         | did you mean 'mass'
            vary: {bodies.lfet.friction: [1]}                  | did you mean 'left'
            vary: {object.mass.x: [1]}                         | leads to no key
            vary: {object.mass: 1}                             | a list of values
            vary: {planner.samples: {uniform: [8, 64]}}        | a whole number
            set: {feedback.kind: feel}                         | kind of feedback
            set: {planner.budget: 0.1}                         | depend on the machine
            set: {planner.seed: 1}                             | the sweep's own
            """)
    void aWrongKeyIsRefused(String line, String cause) {
        assertThatThrownBy(() -> read(HEAD + line))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("spec.yaml:4")
                .hasMessageContaining(cause);
    }

    /** Stored folders are known by this digest, so it must never change. */
    @Test
    void theDigestIgnoresCommentsAndNothingElse() throws IOException {
        Files.writeString(
                folder.resolve("a.yaml"),
                "version: 1\nobject: {shape: {type: sphere, radius: 0.01}, mass: 0.01}\nbodies: [{name: t, shape: {type: plane}, normal_stiffness: 1e7, shear_stiffness: 1e7, friction: 1}]");
        String text =
                "version: 1\nscene: a.yaml\nepisodes: 2\nset: {planner.samples: 8}\nvary: {object.mass: {uniform: [0.01, 0.02]}}\n";
        assertThat(read(text).digest())
                .isEqualTo("c3c48e0b845928957141d144641b8a3bc174ff82aa01dc5d1e38186496b5310c")
                .isEqualTo(read("# Mine\n" + text + "seed: 0").digest())
                .isNotEqualTo(read(text + "seed: 1").digest())
                .isNotEqualTo(read(text.replace("0.02", "0.03")).digest());
    }

    private Spec read(String text) {
        return SpecReader.read(SceneSource.parse(text, "spec.yaml", Map.of()), folder, false, warnings::add);
    }
}
