package org.hydrosoft.mpc;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hydrosoft.ContactLaw;
import org.hydrosoft.Scene;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Few goals for each claim. bench/tables measures the means over ten. */
@Tag("slow")
class SolvingTest {
    /** Another size, mass, stiffness and friction, with a goal that both moves and turns, and no cost or planner. */
    private static final String UNTUNED = """
            version: 1
            object: {shape: {type: box, size: [0.07, 0.07, 0.02]}, samples: 600, mass: 0.25, position: [0, 0, 0.0098]}
            bodies:
              - {name: finger, shape: {type: sphere, radius: 0.04}, normal_stiffness: 2e6, shear_stiffness: 8e5,
                 friction: 0.8, position: [0, 0, 0.0535], limits: [0.005, 0.005, 0.001, 0, 0, 0.08]}
              - {name: table, shape: {type: plane}, normal: body, normal_stiffness: 1e7, shear_stiffness: 5e6, friction: 0.15}
            goal: {position: [-0.04, 0.025, 0.0098], orientation: [0.9659258, 0, 0, -0.258819]}
            """;

    /** The manual's table has the tolerances. Plans count iterations, not time, so the errors are the same on any machine. */
    @ParameterizedTest
    @MethodSource("org.hydrosoft.mpc.Task#builtInNames")
    void eachBuiltInTaskEndsWithinItsPublishedTolerance(String name) throws IOException {
        Matcher row = Pattern.compile("\\| `" + name + "` \\|.*\\| ([\\d.]+), over (\\d) \\|")
                .matcher(Files.readString(Path.of("../docs/results.md")));
        assertThat(row.find()).as("a published tolerance").isTrue();

        double mean = Task.builtIn(name).trials(Integer.parseInt(row.group(2)), 0).stream()
                .mapToDouble(trial -> Fixtures.run(trial).errorMm())
                .average()
                .orElseThrow();

        assertThat(mean).isLessThan(Double.parseDouble(row.group(1)));
    }

    @ParameterizedTest
    @MethodSource("org.hydrosoft.mpc.Planner#names")
    void everyPlannerSolvesASceneThatItWasNotTunedOn(String planner) {
        Task task = Task.of(Scene.parse(UNTUNED, "untuned", Map.of())).withSteps(20);
        Episode episode = Fixtures.run(task.withSettings(
                task.settings().withPlanner(Planner.named(planner)).withSamples(256)));
        assertThat(episode.startErrorMm()).isGreaterThan(40);
        assertThat(episode.errorMm()).isLessThan(planner.equals("cem-gradient") ? 0.04 : 0.5);
    }

    /** planar-push is left to bench/tables: a shove at the box's edge needs no friction, and sometimes gets part way. */
    @ParameterizedTest
    @CsvSource({"planar-rotate", "rolling", "in-hand"})
    @Tag("long")
    void planningWithoutFrictionFails(String name) {
        Task task = Task.builtIn(name).withPlannerLaw(ContactLaw.PFF).withSteps(30);
        task = task.withSettings(
                task.settings().withPlanner(Planner.named("cem")).withSamples(32));
        double start = 0;
        double end = 0;
        for (Task trial : task.trials(3, 0)) {
            Episode episode = Fixtures.run(trial);
            start += episode.startErrorMm();
            end += episode.errorMm();
        }
        assertThat(end).isGreaterThan(0.8 * start);
    }
}
