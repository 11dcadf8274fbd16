package org.hydrosoft.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The sweep that each release stored opens whole, and goes on. See docs/compatibility.md. */
@Tag("slow")
class ReleasedSweepTest {
    private static final Path RECORDS = Path.of("..", "compatibility").toAbsolutePath();
    private static final String SPEC = RECORDS.resolve("scenes/sweep.spec").toString();

    /** What follows from the spec alone, whatever the planner has become. */
    private static final String DRAWN = "SELECT episode, repeat, seed, planner_method, bodies_table_friction, status,"
            + " round(start_error_mm, 1), list_transform(goal, x -> round(x, 6)) FROM $ ORDER BY episode";

    @TempDir
    Path folder;

    static List<Path> sweeps() throws IOException {
        try (Stream<Path> records = Files.list(RECORDS)) {
            return records.map(record -> record.resolve("sweep"))
                    .filter(Files::isDirectory)
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("sweeps")
    void givesItsSummaryAndComputesOnlyAMissingPart(Path stored) throws Exception {
        Path copy = folder.resolve("copy");
        try (Stream<Path> files = Files.walk(stored)) {
            for (Path file : files.toList()) {
                Files.copy(file, copy.resolve(stored.relativize(file)));
            }
        }
        double mean = Double.parseDouble(Parquet.query(stored.resolve("episodes"), "SELECT avg(error_mm) FROM $")
                .getFirst());
        JsonObject whole = sweep();
        assertThat(whole.get("computed").getAsInt()).isZero();
        assertThat(whole.get("episodes").getAsInt()).isEqualTo(4);
        assertThat(whole.get("error_mm").getAsDouble()).isCloseTo(mean, within(1e-12));

        Files.delete(copy.resolve("episodes/part-00003.parquet"));
        assertThat(sweep().get("computed").getAsInt()).isEqualTo(1);
        assertSame(stored, copy, "episodes", DRAWN);
        assertSame(
                stored,
                copy,
                "steps",
                "SELECT episode, step, len(object_poses), len(joint_effort) FROM $ ORDER BY ALL");
        for (String table : List.of("episodes", "steps")) {
            assertSame(stored, copy, table, "SELECT * FROM $ WHERE episode < 3 ORDER BY ALL");
        }
    }

    private JsonObject sweep() throws Exception {
        return Drivers.result(folder, Drivers.start(folder, SPEC, "copy"));
    }

    private static void assertSame(Path stored, Path copy, String table, String query) throws Exception {
        assertThat(Parquet.query(copy.resolve(table), query))
                .isNotEmpty()
                .isEqualTo(Parquet.query(stored.resolve(table), query));
    }
}
