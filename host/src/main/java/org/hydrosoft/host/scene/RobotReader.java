package org.hydrosoft.host.scene;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hydrosoft.Joint;
import org.hydrosoft.Quaternion;
import org.hydrosoft.Reach;
import org.hydrosoft.Robot;
import org.hydrosoft.Vector3;
import org.hydrosoft.host.io.Names;
import org.hydrosoft.host.io.Numbers;
import org.hydrosoft.host.kinematics.Linkage;
import org.hydrosoft.host.robot.Skeleton;

/** Reads one item of {@code robots}. */
final class RobotReader {
    private static final List<String> BY_JOINT =
            List.of("start", "target", "limits", "rate_limits", "stiffness", "max_effort");

    private RobotReader() {}

    /** @param earlier the robots that it may be mounted on */
    static Robot read(Setting entry, SceneSource source, List<Robot> earlier) {
        entry.allowOnly(
                "name",
                "file",
                "mount",
                "position",
                "orientation",
                "start",
                "target",
                "reach",
                "limits",
                "rate_limits",
                "stiffness",
                "max_effort");
        Robot robot =
                entry.get("name").applyTo(Robot.of(source.skeleton(entry.get("file"))), Setting::text, Robot::withName);
        robot = entry.applyPoseTo(robot, Robot::withPose);
        robot = entry.get("mount").applyTo(robot, Setting::text, (free, link) -> mounted(free, link, earlier));
        // A name can decide which of some coupled joints leads, and so what a number for all joints means.
        for (String key : BY_JOINT) {
            robot = entry.get(key).isMap() ? byJoint(entry.get(key), robot, (joint, _) -> joint) : robot;
        }
        robot = started(entry.get("start"), robot);
        robot = byJoint(entry.get("target"), robot, (joint, value) -> joint.withTarget(value.number()));
        robot = byJoint(entry.get("limits"), robot, (joint, value) -> joint.withLimit(value.number()));
        robot = byJoint(entry.get("rate_limits"), robot, (joint, value) -> joint.withRateLimit(value.bound()));
        robot = byJoint(
                entry.get("stiffness"),
                robot,
                (joint, value) -> joint.withStiffness(
                        Names.fold(value.text()).equals("rigid") ? Double.POSITIVE_INFINITY : value.bound()));
        robot = byJoint(entry.get("max_effort"), robot, (joint, value) -> joint.withMaxEffort(value.bound()));
        return entry.get("reach")
                .applyTo(
                        robot,
                        reach -> (reach.isList() ? reach.items() : List.of(reach))
                                .stream().map(RobotReader::reach).toList(),
                        Robot::reaching);
    }

    private static Robot mounted(Robot robot, String link, List<Robot> earlier) {
        Robot mounted = robot.withMount(link);
        Linkage.requireLinks(Stream.concat(earlier.stream(), Stream.of(mounted)).toList(), List.of());
        return mounted;
    }

    private static Robot started(Setting start, Robot robot) {
        boolean isKeyframe = start.isPresent()
                && !start.isMap()
                && !start.isList()
                && (Skeleton.of(robot.file()).keyframes().containsKey(start.text())
                        ? Double.isNaN(Numbers.parse(start.text()))
                        : start.text().matches("\\p{L}.*"));
        return isKeyframe
                ? start.applyTo(robot, Setting::text, Robot::withKeyframe)
                : byJoint(start, robot, (joint, value) -> joint.withStart(value.number()));
    }

    /** One value for all joints, or a map by their names. */
    private static Robot byJoint(Setting values, Robot robot, BiFunction<Joint, Setting, Joint> wither) {
        if (values.isList()) {
            throw values.error("expected one number, or a map by joint, as in {"
                    + robot.joints().stream()
                            .limit(1)
                            .map(joint -> joint.name() + ": 0.1")
                            .collect(Collectors.joining())
                    + "}");
        }
        if (!values.isMap()) {
            return values.orElse(robot, value -> robot.withEachJoint(joint -> wither.apply(joint, value)));
        }
        Robot changed = robot;
        for (String name : values.keys()) {
            changed = values.get(name)
                    .required()
                    .applyTo(
                            changed,
                            value -> value,
                            (old, value) -> old.withJoint(name, joint -> wither.apply(joint, value)));
        }
        return changed;
    }

    private static Reach reach(Setting entry) {
        entry.required().allowOnly("link", "point", "position", "orientation");
        return new Reach(
                entry.get("link").text(),
                entry.get("point").orElse(Vector3.ZERO, Setting::vector),
                entry.get("position").vector(),
                entry.get("orientation")
                        .orElse(
                                Optional.<Quaternion>empty(),
                                _ -> Optional.of(entry.pose().orientation())));
    }
}
