package org.hydrosoft.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.hydrosoft.Body;
import org.hydrosoft.Scene;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class IdentifyCommandTest {
    private static final String SCENE = """
            version: 1
            object: {shape: {type: box, size: [0.06, 0.06, 0.01]}, samples: 400, mass: 0.1}
            bodies:
              - {name: table, shape: {type: plane}, normal: body, normal_stiffness: 1e7, shear_stiffness: 5e6, friction: 0.3}
              - name: bubble # the sensor
                shape: {type: sphere, radius: 0.04}
                normal_stiffness: 1e6
                shear_stiffness: 4e5
                friction: 0.5
                position: [0, 0, 0.05]
                limits: [0.001, 0.001, 0.001, 0, 0, 0]
            """;

    @TempDir
    private Path folder;

    private Path guess;
    private Path out;

    @BeforeEach
    void makeLogs() throws IOException {
        Path truth = Files.writeString(folder.resolve("truth.yaml"), SCENE);
        guess = Files.writeString(
                folder.resolve("guess.yaml"),
                SCENE.replace("1e6", "1e5").replace("4e5", "4e6").replace("0.5\n", "5\n"));
        out = folder.resolve("fitted");
        Cli.run("make-logs", truth, "--out", folder, "--count", 2, "--bias", "0,0,1.5,0,0,0")
                .assertSucceeded();
    }

    @Test
    void fitsScoresAndWritesTheScene() throws IOException {
        JsonObject result = Cli.run(
                        "identify",
                        guess,
                        log("press-1"),
                        log("shear-1"),
                        log("slide-1"),
                        log("slide-2"),
                        "--out",
                        out,
                        "--json")
                .json();
        assertThat(result.getAsJsonArray("held_out_logs").toString())
                .contains("slide-2")
                .doesNotContain("slide-1");
        assertThat(result.getAsJsonArray("undetermined")).isEmpty();
        assertThat(result.getAsJsonArray("bias").get(2).getAsDouble()).isCloseTo(1.5, withinPercentage(2));
        assertThat(rmse(result, "nh")).isCloseTo(0.05, withinPercentage(20));
        assertThat(rmse(result, "pf")).isGreaterThan(0.2);
        assertThat(rmse(result, "pff")).isGreaterThan(0.2);

        Scene fitted = Scene.load(out.resolve("scene.yaml"));
        Body bubble = fitted.bodies().getLast();
        assertThat(bubble.normalStiffness()).isCloseTo(1e6, withinPercentage(2));
        assertThat(bubble.shearStiffness()).isCloseTo(4e5, withinPercentage(2));
        assertThat(bubble.friction()).isCloseTo(0.5, withinPercentage(2));
        assertThat(fitted.bodies().getFirst().friction()).isEqualTo(0.3);
        assertThat(Files.readString(out.resolve("scene.yaml"))).contains("# the sensor");
        assertThat(Files.readString(out.resolve("fit.html"))).contains("slide-2.csv (held out)");
    }

    @Test
    void fittedStiffnessesTakeThePlaceOfAMaterial() throws IOException {
        Files.writeString(
                guess,
                SCENE.replace("normal_stiffness: 1e6", "material: {youngs_modulus: 9e4, thickness: 0.01}")
                        .replace("shear_stiffness: 4e5", ""));
        Cli.run("identify", guess, log("press-1"), "--out", out).assertSucceeded();
        Body bubble = Scene.load(out.resolve("scene.yaml")).bodies().getLast();
        assertThat(bubble.normalStiffness()).isCloseTo(1e6, withinPercentage(2));
        assertThat(bubble.shearStiffness()).as("which a press cannot tell").isCloseTo(3e6, withinPercentage(1e-6));
    }

    @Test
    void saysWhatTheLogsCannotDetermine() {
        assertThat(Cli.run("identify", guess, log("press-1")).assertSucceeded().out())
                .containsPattern("friction +not determined, since nothing slips.*Kept at the scene's 5")
                .containsPattern("shear_stiffness +not determined")
                .contains("none was held out");
    }

    @Test
    void aRefusalNamesTheCauseAndWritesNothing() throws IOException {
        Path press = log("press-1");
        Cli.run("identify", guess, press, "--wrench-on", "object", "--out", out).assertRefused("--wrench-on sensor");
        Cli.run("identify", guess, press, "--hold-out", press).assertRefused("given twice");
        Cli.run("identify", guess, press, "--body", "bubbel").assertRefused("bubble");
        Cli.run("identify", guess, press, "--wrench-mount", "0,0,80").assertRefused("--wrench-mount", "metres");
        Files.writeString(press, "x,y,z,qw,qx,qy,qz,fx,fy,fz\n" + "0,0,40,1,0,0,0,0,0,1\n".repeat(3));
        Cli.run("identify", guess, press, "--out", out).assertRefused("never touches", "units");
        assertThat(out).doesNotExist();
    }

    private Path log(String name) {
        return folder.resolve(name + ".csv");
    }

    private static double rmse(JsonObject result, String law) {
        return result.getAsJsonObject("laws")
                .getAsJsonObject(law)
                .get("force_rmse")
                .getAsDouble();
    }
}
