package org.hydrosoft.cli.view;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.hydrosoft.cli.Cli;
import org.hydrosoft.host.io.Npy;
import org.hydrosoft.host.io.Npz;
import org.hydrosoft.host.io.NumpyArray;

/** Small episodes and rollouts, made by the commands. */
final class Examples {
    static final String MARKUP = "</script><b>";
    static final int STEPS = 4;

    /** A mesh whose origin is not its centre of mass, far from the world's origin. */
    static final String SCENE = """
            version: 1
            object:
              shape: {type: mesh, file: brick.obj, units: mm}
              samples: 300
              mass: 0.1
              position: [100, 0, -0.00017]
            bodies:
              - name: "</script><b>"
                shape: {type: sphere, radius: 0.05}
                normal_stiffness: 1e6
                shear_stiffness: 5e5
                friction: 1.0
                position: [100.05, 0.03, 0.0718]
                limits: [0.008, 0.008, 0.001, 0, 0, 0.05]
              - {name: "<!-- scripts -->", shape: {type: plane}, normal: body, normal_stiffness: 1e7, shear_stiffness: 5e6, friction: 0.25}
            goal: {position: [100.05, 0, -0.00017]}
            planner: {method: cem, samples: 96, horizon: 2, iterations: 2}
            plant: {substeps: 4, iterations: 2}
            """;

    static final String BRICK = """
            v 0 0 0
            v 100 0 0
            v 100 60 0
            v 0 60 0
            v 0 0 30
            v 100 0 30
            v 100 60 30
            v 0 60 30
            f 1 4 3 2
            f 5 6 7 8
            f 1 2 6 5
            f 2 3 7 6
            f 3 4 8 7
            f 4 1 5 8
            """;

    private Examples() {}

    static Path scene(Path folder) throws IOException {
        Files.writeString(folder.resolve("brick.obj"), BRICK);
        return Files.writeString(folder.resolve("push.yaml"), SCENE);
    }

    /** The folder that `run` wrote. */
    static Path episode(Path folder) throws IOException {
        Path out = folder.resolve("run");
        Cli.run("run", scene(folder), "--steps", STEPS, "--backend", "scalar", "--out", out)
                .assertSucceeded();
        return out;
    }

    /** Three trajectories: at rest; dragging along x while turning; and the same until a bad action in step 3. */
    static Path rollout(Path folder, String law) throws IOException {
        float[] actions = new float[3 * STEPS * 12];
        for (int step = STEPS; step < 3 * STEPS; step++) {
            actions[12 * step] = 0.004f;
            actions[12 * step + 5] = 0.01f;
        }
        actions[12 * (2 * STEPS + 2)] = Float.NaN;
        Path file = folder.resolve("actions.npy");
        Npy.write(file, NumpyArray.of(actions, 3, STEPS, 2, 6));
        Path out = folder.resolve(law + ".npz");
        Cli.run("rollout", scene(folder), "--actions", file, "--model", law, "--out", out)
                .assertSucceeded();
        return out;
    }

    static Map<String, NumpyArray> arrays(Path file) {
        Map<String, NumpyArray> arrays = new LinkedHashMap<>();
        try (Npz archive = Npz.open(file)) {
            archive.names().forEach(name -> arrays.put(name, archive.get(name)));
        }
        return arrays;
    }

    /** A changed copy of an archive, beside it. */
    static Path edited(Path file, Consumer<Map<String, NumpyArray>> change) {
        Map<String, NumpyArray> arrays = arrays(file);
        change.accept(arrays);
        Path copy = file.resolveSibling("edited.npz");
        Npz.write(copy, arrays);
        return copy;
    }

    /** A tip pushes one cube into another, which has the goal. */
    static Path episodeOfTwo(Path folder) throws IOException {
        Path scene = Files.writeString(folder.resolve("two.yaml"), """
                version: 2
                objects:
                  - {name: near, shape: {type: box, size: [0.03, 0.03, 0.03]}, mass: 0.1, position: [0, 0, 0.015]}
                  - {name: far, shape: {type: box, size: [0.02, 0.02, 0.02]}, mass: 0.1, position: [0.025, 0, 0.01], goal: {position: [0.035, 0, 0.01]}}
                bodies:
                  - {name: tip, shape: {type: sphere, radius: 0.005}, normal_stiffness: 1e9, shear_stiffness: 5e8, friction: 0.5, position: [-0.02, 0, 0.008], limits: [0.003, 0, 0, 0, 0, 0]}
                  - {name: table, shape: {type: plane}, normal_stiffness: 1e8, shear_stiffness: 5e7, friction: 0.3}
                planner: {method: cem, samples: 8, horizon: 1, iterations: 2}
                plant: {substeps: 4}
                """);
        Path out = folder.resolve("two");
        Cli.run("run", scene, "--steps", STEPS, "--backend", "scalar", "--out", out)
                .assertSucceeded();
        return out;
    }
}
