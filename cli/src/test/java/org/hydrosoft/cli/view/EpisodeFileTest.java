package org.hydrosoft.cli.view;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.Pose;
import org.hydrosoft.Vector3;
import org.hydrosoft.cli.Cli;
import org.hydrosoft.host.io.NumpyArray;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EpisodeFileTest {
    @TempDir
    static Path folder;

    private static Path run;
    private static Path episode;

    @BeforeAll
    static void runOnce() throws IOException {
        run = Examples.episode(folder);
        episode = run.resolve("episode.npz");
    }

    @Test
    void theFileAloneGivesTheSamePage(@TempDir Path elsewhere) throws IOException {
        Path copy = Files.copy(episode, elsewhere.resolve("kept.npz"));
        Files.delete(folder.resolve("brick.obj"));
        Cli.run("view", copy).assertSucceeded();
        assertThat(elsewhere.resolve("kept.html")).hasSameBinaryContentAs(run.resolve("replay.html"));
        assertThat(Files.size(run.resolve("replay.html"))).isLessThan(2_000_000);
    }

    @Test
    void numpyLoadsItWithoutPickle() throws IOException, InterruptedException {
        String python = "/usr/bin/python3";
        boolean hasNumpy = Files.isExecutable(Path.of(python))
                && new ProcessBuilder(python, "-c", "import numpy").start().waitFor() == 0;
        if (!hasNumpy) {
            System.err.println("SKIPPED: loading an episode in NumPy needs python3-numpy.");
        }
        assumeTrue(hasNumpy);
        String script = """
                import json, sys, numpy
                e = dict(numpy.load(sys.argv[1], allow_pickle=False))
                print(*(e[n].shape for n in ("actions", "object_pose", "body_pose", "wrench")), int(e["format_version"]))
                print(json.loads(e["description"].tobytes())["files"][0])
                print(e["scene_text"].tobytes().decode() + e["scene_file_0"].tobytes().decode(), end="")
                """;
        Process process = new ProcessBuilder(python, "-c", script, episode.toString())
                .redirectErrorStream(true)
                .start();
        assertThat(new String(process.getInputStream().readAllBytes(), UTF_8))
                .isEqualTo("(1, 4, 2, 6) (1, 5, 7) (1, 5, 2, 7) (1, 5, 2, 6) 1\nbrick.obj\n" + Examples.SCENE
                        + Examples.BRICK);
    }

    @Test
    void contactForcesAddUpToEachBodysWrench() {
        Map<String, NumpyArray> arrays = Examples.arrays(episode);
        int[] index = arrays.get("contact_index").ints();
        double[] normal = arrays.get("contact_normal").doubles();
        double[] shear = arrays.get("contact_shear").doubles();
        double[] rest = arrays.get("wrench").doubles();
        for (int at = 0; at < index.length; at += 3) {
            Pose pose = Pose.of(arrays.get("object_pose").doubles(), 7 * index[at]);
            Vector3 force = Vector3.of(normal, at).plus(Vector3.of(shear, at));
            Vector3 arm = Vector3.of(arrays.get("points").doubles(), 7 * index[at + 2])
                    .minus(new Vector3(0.05, 0.03, 0.015));
            for (int axis = 0; axis < 3; axis++) {
                int row = 6 * (2 * index[at] + index[at + 1]);
                rest[row + axis] -= pose.orientation().rotate(force).toArray()[axis];
                rest[row + 3 + axis] -=
                        pose.orientation().rotate(arm.cross(force)).toArray()[axis];
            }
        }
        assertThat(index.length).isGreaterThan(1000);
        assertThat(Arrays.stream(rest).map(Math::abs).max().orElseThrow()).isLessThan(1e-4);
    }

    @Test
    void aFileOfVersionOneStillOpens(@TempDir Path elsewhere) throws IOException {
        Path old = elsewhere.resolve("old.npz");
        try (var in = EpisodeFileTest.class.getResourceAsStream("episode-version-1.npz")) {
            Files.copy(in, old);
        }
        assertThat(Cli.run("view", old, "--json").json().get("labels").getAsString())
                .isEqualTo("planned with nh");
        assertThat(EpisodeFile.read(old).frames()).isEqualTo(3);
    }

    @Test
    void aLaterVersionIsRefusedBeforeAnythingElseIsRead() {
        assertRefused(
                arrays -> {
                    arrays.clear();
                    arrays.put("format_version", NumpyArray.of(new int[] {3}));
                },
                "format version 3",
                "newer Hydrosoft");
    }

    @Test
    void arraysThatDoNotFitAreRefusedByName() {
        assertRefused(arrays -> arrays.remove("points"), "no array 'points'");
        assertRefused(
                arrays -> arrays.put("error_mm", NumpyArray.of(new double[3], 3)),
                "'error_mm' has shape (3,)",
                "K + 1 = 5");
        assertRefused(
                arrays -> set(arrays, "contact_index", 1, 2), "'contact_index' holds the index 2, outside 0 to 1");
        assertRefused(arrays -> set(arrays, "object_triangles", 0, -1), "'object_triangles' holds the index -1");
        assertRefused(arrays -> set(arrays, "body_pose", 9, Double.NaN), "'body_pose' holds NaN");
        assertRefused(arrays -> Arrays.fill(arrays.get("goal").doubles(), 0), "'goal'", "quaternion");
        for (String json : List.of("", "[", "[]", "{}", "{\"bodies\": 3}")) {
            assertRefused(
                    arrays -> arrays.put("description", NumpyArray.ofBytes(json.getBytes(UTF_8))), "'description'");
        }
    }

    @Test
    void damagedArraysGiveAPageOrARefusal() {
        Random random = new Random(1);
        double[] odd = {0, -1, 1e30, 1e-30, 1e300, Double.NaN, Double.POSITIVE_INFINITY};
        int refused = 0;
        for (String name : Examples.arrays(episode).keySet()) {
            Path damaged = Examples.edited(
                    episode,
                    arrays -> set(
                            arrays, name, random.nextInt(arrays.get(name).size()), odd[random.nextInt(odd.length)]));
            try {
                assertThat(ReplayPage.html(List.of(EpisodeFile.read(damaged)))).contains("importmap");
            } catch (InvalidInputException refusal) {
                assertThat(refusal).hasMessageContaining("edited.npz");
                refused++;
            }
        }
        assertThat(refused).isPositive();
    }

    @Test
    void runWritesBothFilesOrNeither(@TempDir Path out) throws IOException {
        Files.writeString(out.resolve("episode.npz"), "earlier");
        Files.createDirectory(out.resolve("replay.html"));
        Cli.run("run", "in-hand", "--out", out).assertRefused("replay.html", "folder");
        assertThat(out.resolve("episode.npz")).hasContent("earlier");
    }

    private static void set(Map<String, NumpyArray> arrays, String name, int index, double value) {
        double[] values = arrays.get(name).doubles();
        values[index] = value;
        arrays.put(name, NumpyArray.of(values, arrays.get(name).shape()));
    }

    private static void assertRefused(Consumer<Map<String, NumpyArray>> change, String... parts) {
        Cli result = Cli.run("view", Examples.edited(episode, change));
        result.assertRefused(parts);
        result.assertRefused("edited.npz");
        assertThat(run.resolve("edited.html")).doesNotExist();
    }
}
