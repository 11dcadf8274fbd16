package org.hydrosoft.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InspectCommandTest {
    private static final String CORNERS = "v 0 0 0\nv 30 0 0\nv 0 20 0\nv 0 0 10\n";
    private static final String THREE_FACES = "f 1 3 2\nf 1 2 4\nf 1 4 3\n";

    @TempDir
    Path folder;

    @Test
    void reportsInMetres() throws IOException {
        Path file = write(CORNERS + THREE_FACES + "f 2 3 4\n");
        JsonObject report = Cli.run("inspect", file, "--units", "mm", "--json").json();
        assertThat(report.get("triangles").getAsInt()).isEqualTo(4);
        assertThat(report.get("extent").toString()).isEqualTo("[0.03,0.02,0.01]");
        assertThat(report.get("area").getAsDouble()).isCloseTo(9e-4, within(1e-15));
        assertThat(report.get("volume").getAsDouble()).isCloseTo(1e-6, within(1e-15));
        assertThat(report.get("closed").getAsBoolean()).isTrue();
        assertThat(report.getAsJsonArray("warnings")).isEmpty();
    }

    @Test
    void warnsOfHolesAndOfMillimetresTakenForMetres() throws IOException {
        Cli result = Cli.run("inspect", write(CORNERS + THREE_FACES)).assertSucceeded();
        assertThat(result.out()).contains("closed          no", "volume          1000 m^3");
        assertThat(result.err()).contains("is open", "`units` to mm");
    }

    @Test
    void refusesPointCloudsAndUnknownUnits() throws IOException {
        Cli.run("inspect", write(CORNERS), "--json").assertRefused("part.obj", "no faces");
        Cli.run("inspect", write(CORNERS + THREE_FACES), "--units", "yard").assertRefused("--units", "mm");
    }

    private Path write(String text) throws IOException {
        return Files.writeString(folder.resolve("part.obj"), text);
    }
}
