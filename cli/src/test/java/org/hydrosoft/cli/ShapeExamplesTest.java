package org.hydrosoft.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The examples of docs/meshes.md, with a small planner. */
class ShapeExamplesTest {
    private static final String BOTTLE_MESH = "006_mustard_bottle_textured.obj";

    @TempDir
    Path folder;

    /** With its own method. Plain sampling with so few candidates ends 0.1 to 9 mm off, by the seed. */
    @Test
    void theSoftBubbleDragsAndTurnsTheBox() {
        JsonObject report = Cli.run("run", "../examples/soft-bubble.yaml", "--samples=32", "--steps=20", "--json")
                .json();
        assertThat(report.get("start_error_mm").getAsDouble()).isGreaterThan(50);
        assertThat(report.get("error_mm").getAsDouble()).isLessThan(0.5);
    }

    @Test
    void theBottleSceneNamesItsMeshAndPushesIt() throws IOException {
        Path scene = Files.copy(Path.of("../examples/mustard-bottle.yaml"), folder.resolve("bottle.yaml"));
        run(scene, 1).assertRefused(BOTTLE_MESH, "no such file");
        Files.writeString(folder.resolve(BOTTLE_MESH), block());
        JsonObject report = run(scene, 15).json();
        assertThat(report.get("error_mm").getAsDouble())
                .isLessThan(report.get("start_error_mm").getAsDouble() - 10);
    }

    /** A synthetic stand-in for the scan: a 50 x 90 x 150 mm block, placed and turned in its frame as the scan is. */
    private static String block() {
        StringBuilder text = new StringBuilder();
        for (int corner = 0; corner < 8; corner++) {
            double thin = 0.05 * ((corner & 1) - 0.5);
            double wide = 0.09 * (((corner >> 1) & 1) - 0.5);
            text.append(Console.format(
                    "v %f %f %f\n",
                    -0.015 + 0.3925 * thin - 0.9198 * wide,
                    -0.023 + 0.9198 * thin + 0.3925 * wide,
                    -0.0027 + 0.15 * (corner >> 2)));
        }
        return text + "f 1 3 4 2\nf 5 6 8 7\nf 1 2 6 5\nf 3 7 8 4\nf 1 5 7 3\nf 2 4 8 6\n";
    }

    private static Cli run(Path scene, int steps) {
        return Cli.run("run", scene, "--planner=cem", "--samples=32", "--steps", steps, "--backend=scalar", "--json");
    }
}
