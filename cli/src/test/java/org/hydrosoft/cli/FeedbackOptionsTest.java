package org.hydrosoft.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class FeedbackOptionsTest {
    @Test
    void eachOptionReachesTheEpisode() {
        assertThat(Stream.of(
                                "--feedback exact",
                                "--mismatch 0.3",
                                "--feedback pose",
                                "--feedback pose --position-noise 0",
                                "--feedback pose --rotation-noise 0",
                                "--feedback tactile",
                                "--feedback tactile --marker-noise 0.001")
                        .map(options -> run(options).json().get("error_mm").getAsDouble()))
                .doesNotHaveDuplicates();
    }

    @Test
    void optionsThatWouldDoNothingAreRefused() {
        run("--feedback pose --marker-noise 0.001").assertRefused("--marker-noise", "--feedback tactile");
        run("--feedback pose --position-noise 0.2").assertRefused("--position-noise", "metres");
        run("--mismatch 30").assertRefused("--mismatch", "fraction");
    }

    @Test
    void posesThatTheNoiseBuriesAreWarnedOf() {
        String line =
                "run planar-push --backend scalar --steps 30 --samples 8 --horizon 1 --planner cem --feedback pose";
        assertThat(Cli.run((Object[]) (line + " --position-noise 0.01").split(" ", -1))
                        .err())
                .containsPattern("warning: unlikely poses were sensed \\d+ times?. The first: .* under body 'table'");
    }

    private static Cli run(String options) {
        String line = "run in-hand --backend scalar --steps 2 --samples 8 --horizon 1 --json " + options;
        return Cli.run((Object[]) line.split(" ", -1));
    }
}
