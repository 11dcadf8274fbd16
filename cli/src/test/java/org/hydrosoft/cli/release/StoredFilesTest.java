package org.hydrosoft.cli.release;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonArray;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hydrosoft.Scene;
import org.hydrosoft.State;
import org.hydrosoft.host.io.Npz;
import org.hydrosoft.host.io.NumpyArray;
import org.hydrosoft.mpc.Task;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The scenes, states and episodes of each release open and give its results, and a break would be seen. */
class StoredFilesTest {
    @TempDir
    Path folder;

    static List<Path> rollouts() throws IOException {
        return Releases.results("rollouts");
    }

    static List<Path> states() throws IOException {
        return Releases.results("states");
    }

    static List<Path> episodes() throws IOException {
        return Releases.results("episodes");
    }

    @ParameterizedTest
    @MethodSource("rollouts")
    void aSceneGivesItsResults(Path stored) {
        assertThat(rolloutDifferences(Releases.sceneOf(stored), stored)).isEmpty();
    }

    @ParameterizedTest
    @MethodSource("states")
    void aStateGoesOnAsItDid(Path stored) {
        assertThat(stateDifferences(stateOf(stored), stored)).isEmpty();
    }

    @ParameterizedTest
    @MethodSource("episodes")
    void anEpisodeIsShownAndRepeatsOnItsPlant(Path stored) {
        assertThat(episodeDifferences(stored)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            shapes-implicit.nh       | iterations: 2            | iterations: 3
            shapes-explicit.pf       | friction: 0.8            | friction: 0.81
            shapes-fixed.nh-smooth   | radius: 0.015            | radius: 0.01505
            mesh-object              | slip: 1e-3               | slip: 1.01e-3
            default-dynamics         | normal_stiffness: 1e6    | normal_stiffness: 1.1e6
            """)
    void aSlightlyDifferentResultIsSeen(String name, String before, String after) throws IOException {
        Path stored = Releases.FIRST.resolve("rollouts").resolve(name + ".npz");
        assertThat(rolloutDifferences(edited(Releases.sceneOf(stored), before, after), stored))
                .isNotEmpty();
    }

    @Test
    void aConvergedSolverIsWithinTheToleranceOfTheDefaults() throws IOException {
        Path stored = Releases.FIRST.resolve("rollouts/default-dynamics.npz");
        Path scene = edited(Releases.sceneOf(stored), "goal:", "dynamics: {iterations: 50}\ngoal:");
        assertThat(rolloutDifferences(scene, stored)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            meshes        | friction: 0.4      | friction: 0.42     | wrench of body 0
            parts         | [0.025, 0.002,     | [0.0252, 0.002,    | object_poses
            stack         | mass: 0.08         | mass: 0.095        | wrench of body 0
            rigid-joints  | [0.1673, 0, 0.01]  | [0.1671, 0, 0.01]  | joint_position
            sprung-joints | grip: 2000}        | grip: 1800}        | joint_effort
            """)
    void aVersion2ResultThatMovesTooFarIsSeen(String name, String before, String after, String array)
            throws IOException {
        Path stored = Releases.SECOND.resolve("rollouts").resolve(name + ".npz");
        assertThat(rolloutDifferences(edited(Releases.sceneOf(stored), before, after), stored))
                .anyMatch(line -> line.startsWith(array));
    }

    /** Otherwise the records would forbid a better answer. */
    @ParameterizedTest
    @ValueSource(strings = {"meshes", "parts", "stack", "rigid-joints", "sprung-joints"})
    void aFinerSolutionIsWithinTheToleranceOfVersion2(String name) throws IOException {
        Path stored = Releases.SECOND.resolve("rollouts").resolve(name + ".npz");
        Path scene = edited(Releases.sceneOf(stored), "version: 2", "version: 2\ndynamics: {substeps: 12}");
        assertThat(rolloutDifferences(scene, stored)).isEmpty();
    }

    @Test
    void aVersion2StateThatLosesItsShearIsSeen() {
        Path stored = Releases.SECOND.resolve("states/sprung-joints.npz");
        State state = State.load(stateOf(stored));
        float[] forces = state.forces();
        for (int i = 0; i < forces.length; i++) {
            forces[i] = i % 4 == 0 ? forces[i] : 0;
        }
        Path spoiled = folder.resolve("spoiled.state");
        state.withForces(forces).save(spoiled);
        assertThat(stateDifferences(spoiled, stored))
                .anyMatch(line -> line.startsWith("stored_force"))
                .anyMatch(line -> line.startsWith("wrench"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"meshes", "parts"})
    void aVersion2StateKeepsItsForcesOnTodaysPoints(String name) {
        Path stored = Releases.SECOND.resolve("states").resolve(name + ".npz");
        State old = State.load(stateOf(stored));
        State fitted = old.fittedTo(Scene.load(Releases.sceneOf(stored)));
        assertThat(fitted.forces()).isNotEqualTo(old.forces());
        for (int body = 0; body < old.bodyCount(); body++) {
            double[] before = sums(old, body);
            assertThat(sums(fitted, body)[0]).isCloseTo(before[0], withinPercentage(0.01));
            assertThat(sums(fitted, body)[1]).isPositive().isCloseTo(before[1], withinPercentage(5));
        }
    }

    /** Of a body's normal forces, and of the sizes of its shear forces. */
    private static double[] sums(State state, int body) {
        double[] sums = new double[2];
        for (int point : state.loadedPoints(body)) {
            sums[0] += state.normalForce(body, point);
            sums[1] += state.shear(body, point).length();
        }
        return sums;
    }

    @Test
    void theSecondReleaseStoredFormat2() throws IOException {
        assertThat(Files.readAllBytes(Releases.SECOND.resolve("states/parts.state"))["HYDROSTA".length()])
                .isEqualTo((byte) 2);
        assertThat(StoredFiles.arrays(Releases.SECOND.resolve("episodes/parts.npz"))
                        .get("format_version")
                        .ints())
                .containsExactly(2);
    }

    @Test
    void aSceneThatNoLongerOpensIsSeen() throws IOException {
        Path stored = Releases.FIRST.resolve("rollouts/ball.npz");
        Path scene = edited(Releases.sceneOf(stored), "samples:", "retired_key:");
        assertThatThrownBy(() -> rolloutDifferences(scene, stored)).hasMessageContaining("retired_key");
    }

    @Test
    void aStateThatIsMisreadOrNoLongerOpensIsSeen() throws IOException {
        Path stored = Releases.FIRST.resolve("states/point-list.npz");
        State state = State.load(stateOf(stored));
        Path spoiled = folder.resolve("spoiled.state");
        state.withForces(new float[state.bodyCount() * state.pointCount() * 4]).save(spoiled);
        assertThat(stateDifferences(spoiled, stored))
                .anyMatch(line -> line.startsWith("stored_force"))
                .anyMatch(line -> line.startsWith("object_pose"));

        byte[] bytes = Files.readAllBytes(stateOf(stored));
        bytes["HYDROSTA".length()] = 99;
        Files.write(spoiled, bytes);
        assertThatThrownBy(() -> stateDifferences(spoiled, stored)).hasMessageContaining("version");
    }

    @Test
    void anEpisodeThatEndsElsewhereOrNoLongerOpensIsSeen() {
        Map<String, NumpyArray> arrays = StoredFiles.arrays(Releases.FIRST.resolve("episodes/mesh-object.npz"));
        Path spoiled = folder.resolve("spoiled.npz");
        double[] poses = arrays.get("object_pose").doubles();
        poses[poses.length - 7] += 1e-6;
        arrays.put("object_pose", NumpyArray.of(poses, arrays.get("object_pose").shape()));
        Npz.write(spoiled, arrays);
        assertThat(episodeDifferences(spoiled)).singleElement().asString().startsWith("object_pose");

        arrays.remove("points");
        Npz.write(spoiled, arrays);
        assertThatThrownBy(() -> episodeDifferences(spoiled)).hasMessageContaining("points");
    }

    private List<String> rolloutDifferences(Path scene, Path stored) {
        Path result = folder.resolve(stored.getFileName());
        StoredFiles.rollOut(scene, stored, result);
        return differences(stored, Scene.load(scene), StoredFiles.arrays(stored), StoredFiles.arrays(result));
    }

    private static List<String> differences(
            Path stored, Scene scene, Map<String, NumpyArray> expected, Map<String, NumpyArray> actual) {
        if (scene.automaticContact()) {
            return new Version2Results(scene).differences(expected, actual);
        }
        Tolerance tolerance =
                StoredFiles.sceneName(stored).startsWith("default-") ? Tolerance.SOLVER : Tolerance.ROUNDING;
        return tolerance.differences(expected, actual);
    }

    private static List<String> stateDifferences(Path state, Path stored) {
        Map<String, NumpyArray> expected = StoredFiles.arrays(stored);
        Scene scene = Scene.load(Releases.sceneOf(stored));
        return differences(stored, scene, expected, StoredFiles.resume(scene, state, expected));
    }

    private List<String> episodeDifferences(Path episode) {
        StoredFiles.command("view", episode, "--out", folder.resolve("replay.html"));
        Map<String, NumpyArray> stored = StoredFiles.arrays(episode);
        Scene plant = Task.of(sceneIn(stored)).plant();
        Map<String, NumpyArray> repeated =
                StoredFiles.motion(plant, StoredFiles.simulate(plant, StoredFiles.batch(plant, stored)));
        stored.keySet().retainAll(repeated.keySet());
        return differences(episode, plant, stored, repeated);
    }

    private static Scene sceneIn(Map<String, NumpyArray> episode) {
        JsonArray names = JsonParser.parseString(
                        new String(episode.get("description").bytes(), UTF_8))
                .getAsJsonObject()
                .getAsJsonArray("files");
        Map<String, byte[]> files = new HashMap<>();
        for (int i = 0; i < names.size(); i++) {
            files.put(names.get(i).getAsString(), episode.get("scene_file_" + i).bytes());
        }
        return Scene.parse(new String(episode.get("scene_text").bytes(), UTF_8), "episode", files);
    }

    private static Path stateOf(Path stored) {
        return stored.resolveSibling(StoredFiles.sceneName(stored) + ".state");
    }

    private Path edited(Path scene, String before, String after) throws IOException {
        String text = Files.readString(scene);
        assertThat(text).contains(before);
        for (Path file : StoredFiles.list(Releases.SCENES, "")) {
            Files.copy(file, folder.resolve(file.getFileName()));
        }
        return Files.writeString(folder.resolve("edited.yaml"), text.replace(before, after));
    }
}
