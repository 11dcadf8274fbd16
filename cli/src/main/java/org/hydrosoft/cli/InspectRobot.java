package org.hydrosoft.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.Joint;
import org.hydrosoft.Range;
import org.hydrosoft.Robot;
import org.hydrosoft.host.io.Names;
import org.hydrosoft.host.io.Numbers;

/** Shows what a URDF or MJCF file was read as. */
final class InspectRobot {
    private InspectRobot() {}

    /** @param positions each as NAME=VALUE */
    static void show(Path file, List<String> positions, Console console) {
        Robot robot = Robot.load(file);
        for (String given : positions) {
            robot = posed(robot, given, console);
        }
        robot.file().warnings().forEach(console::warn);
        Map<String, double[]> links = new LinkedHashMap<>();
        robot.linkPoses().forEach((link, pose) -> links.put(link, withPositiveW(pose.toArray())));
        List<String> lines = new ArrayList<>(List.of(Console.format(
                "%s: %d joints, %d links", robot.name(), robot.joints().size(), links.size())));
        for (Joint joint : robot.joints()) {
            lines.add(Console.format(
                    "joint %-24s %s  at %8.4f  from %8.4f to %8.4f  effort up to %.4g",
                    joint.name(),
                    joint.turns() ? "turns " : "slides",
                    joint.start(),
                    joint.range().min(),
                    joint.range().max(),
                    joint.maxEffort()));
        }
        links.forEach((link, pose) -> lines.add(Console.format("link  %-24s", link)
                + Arrays.stream(pose)
                        .mapToObj(number -> Console.format(" %8.5f", number))
                        .collect(Collectors.joining())));
        console.result(
                new Report()
                        .put("name", robot.name())
                        .put("joints", robot.joints().stream().map(Joint::name).toList())
                        .put(
                                "positions",
                                robot.joints().stream().map(Joint::start).toList())
                        .put(
                                "ranges",
                                robot.joints().stream()
                                        .map(joint -> List.of(
                                                joint.range().min(),
                                                joint.range().max()))
                                        .toList())
                        .put("links", links)
                        .put("warnings", robot.file().warnings()),
                String.join("\n", lines));
    }

    /** A position outside the range is shown all the same, since that is how a wrong range is found. */
    private static Robot posed(Robot robot, String given, Console console) {
        int equals = given.lastIndexOf('=');
        double position = Numbers.parse(given.substring(equals + 1).strip());
        if (equals < 0 || !Double.isFinite(position)) {
            throw new InvalidInputException(
                    "--joints takes NAME=VALUE, in radians or metres, but has " + Names.quote(given));
        }
        return PlanningOptions.changed(
                robot,
                "--joints",
                given.substring(0, equals).strip(),
                (old, name) -> old.withJoint(name, joint -> {
                    Range range = joint.range();
                    if (!range.contains(position)) {
                        console.warn(
                                "joint '" + name + "' is outside its range, " + range.min() + " to " + range.max());
                    }
                    return Joint.of(
                                    name,
                                    joint.turns(),
                                    new Range(Math.min(range.min(), position), Math.max(range.max(), position)))
                            .withMaxEffort(joint.maxEffort())
                            .withStart(position);
                }));
    }

    private static double[] withPositiveW(double[] pose) {
        return IntStream.range(0, pose.length)
                .mapToDouble(i -> i >= 3 && pose[3] < 0 ? 0 - pose[i] : pose[i])
                .toArray();
    }
}
