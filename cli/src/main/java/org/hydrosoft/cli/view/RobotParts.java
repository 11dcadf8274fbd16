package org.hydrosoft.cli.view;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.Pose;
import org.hydrosoft.Scene;
import org.hydrosoft.State;
import org.hydrosoft.host.geometry.Triangles;
import org.hydrosoft.host.io.NumpyArray;
import org.hydrosoft.host.kinematics.Linkage;
import org.hydrosoft.host.model.Model;
import org.hydrosoft.host.robot.Geom;
import org.hydrosoft.host.robot.Skeleton;

/** A scene's robots as a recording's arrays: a mesh for each of their rigid parts, and its pose in each state. */
final class RobotParts {
    private static final int ALL_TRIANGLES = 60_000;

    private RobotParts() {}

    static Map<String, NumpyArray> of(Scene scene, List<State> states, Consumer<String> notes) {
        Linkage linkage = Model.of(scene).linkage();
        Map<Integer, Triangles> byHinge = new TreeMap<>();
        for (int robot = 0; robot < scene.robots().size(); robot++) {
            for (Skeleton.Link link :
                    Skeleton.of(scene.robots().get(robot).file()).links()) {
                Linkage.Mount mount = linkage.mountOf(robot, link.name());
                Optional<Triangles> looks = whole(link.visuals()).or(() -> whole(link.collisions()));
                looks.ifPresent(
                        mesh -> byHinge.merge(mount.hinge(), mesh.moved(mount.offset()::apply), Triangles::plus));
                if (looks.isEmpty() && link.visuals().size() + link.collisions().size() > 0) {
                    notes.accept("The link " + link.name() + " is not drawn, since a mesh of it cannot be read.");
                }
            }
        }
        Map<String, NumpyArray> arrays = new LinkedHashMap<>();
        int part = 0;
        for (Triangles mesh : byHinge.values()) {
            Meshes.put(Recording.part(part++), Decimation.atMost(mesh, ALL_TRIANGLES / byHinge.size()), arrays);
        }
        if (!byHinge.isEmpty()) {
            Stream<Pose> poses = states.stream()
                    .map(state -> linkage.hingePoses(state.jointPositions()))
                    .flatMap(hinges -> byHinge.keySet().stream().map(hinges::get));
            arrays.put(
                    Recording.PART_POSE,
                    NumpyArray.of(Recorder.numbers(poses), 1, states.size(), byHinge.size(), Recording.POSE));
        }
        return arrays;
    }

    private static Optional<Triangles> whole(List<Geom> geoms) {
        try {
            return geoms.stream().map(Geom::triangles).reduce(Triangles::plus);
        } catch (InvalidInputException unreadable) {
            return Optional.empty();
        }
    }
}
