package org.hydrosoft.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.host.scene.SceneSource;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A sweep's folder, without Spark. */
class StoreTest {
    private static final String SPEC = """
            version: 1
            scene: in-hand
            episodes: 1
            vary:
              object.name: [cube, "part", Würfel, my part, 'a "b" \\c']
            """;

    @TempDir
    Path folder;

    private Spec spec;
    private Store store;

    @BeforeEach
    void open() throws IOException {
        spec = read(SPEC);
        store = new Store(folder.toString(), new Configuration());
    }

    @Test
    void namesAreStoredAsTheyWereTyped() throws Exception {
        store.claim(spec);

        assertThat(storedNames()).containsExactly("cube", "part", "Würfel", "my part", "a \"b\" \\c");
        assertThat(store.warnings(spec)).isEmpty();
    }

    @Test
    void aFolderThatHasNamesInQuotesGoesOnInThatForm() throws Exception {
        Files.writeString(
                folder.resolve("sweep.json"),
                "{\"version\":1,\"hydrosoft\":\"0.1.0\",\"digest\":\"" + spec.digest() + "\",\"episodes\":5}\n");
        store.claim(spec);

        assertThat(storedNames()).startsWith("cube", "\"part\"", "\"Würfel\"", "\"my part\"");
        assertThat(store.warnings(spec)).anyMatch(warning -> warning.contains("in quotes, as \"part\""));
    }

    @Test
    void aBuiltInTaskGoesOnWithTheTextThatItBeganWith() throws IOException {
        assertThat(store.asBegun(spec)).isSameAs(spec);
        Spec released = spec.withSceneText(spec.sceneText().replace("version: 2", "version: 1"));
        store.claim(released);
        store.describe(released, SPEC);

        assertThat(store.asBegun(spec).sceneText())
                .isEqualTo(released.sceneText())
                .isNotEqualTo(spec.sceneText());
        assertThat(store.holds(store.asBegun(spec))).isTrue();
        for (String other : List.of(SPEC.replace("in-hand", "rolling"), SPEC.replace("episodes: 1", "episodes: 2"))) {
            assertThatThrownBy(() -> store.holds(store.asBegun(read(other)))).hasMessageContaining("a different sweep");
        }
    }

    @Test
    void aSecondSweepIsRefusedUntilTheFirstEnds() throws IOException {
        try (Closeable _ = store.lock(_ -> {})) {
            assertThatThrownBy(() -> store.lock(_ -> {}))
                    .isInstanceOf(InvalidInputException.class)
                    .hasMessageContaining("another sweep is already running in " + folder);
        }
        store.lock(_ -> {}).close();
        assertThat(store.holds(spec)).isFalse();
    }

    @Test
    void aFullDiskIsNamed() {
        assumeTrue(Files.exists(Path.of("/dev/full")), "this system has no /dev/full, which acts as a full disk");

        assertThatThrownBy(() -> store.writing(() -> {
                    org.apache.hadoop.fs.Path full = new org.apache.hadoop.fs.Path("file:///dev/full");
                    try (var out = full.getFileSystem(store.hadoop).append(full)) {
                        out.write(1);
                    }
                }))
                .isInstanceOf(Store.UnwritableException.class)
                .hasMessageStartingWith("the disk is full: " + folder);
    }

    private Spec read(String text) {
        return SpecReader.read(SceneSource.parse(text, "spec.yaml", Map.of()), folder, false, _ -> {});
    }

    private List<String> storedNames() throws IOException, SQLException {
        try (Table table = new Table(store.part(Store.EPISODES, 0), Rows.episodeColumns(spec), store.hadoop)) {
            for (int episode = 0; episode < spec.episodes(); episode++) {
                table.add(Rows.ofSettings(spec, episode, store.quotesNames()));
            }
        }
        return Parquet.query(folder.resolve(Store.EPISODES), "SELECT object_name FROM $ ORDER BY episode");
    }
}
