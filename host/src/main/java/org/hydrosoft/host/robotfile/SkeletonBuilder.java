package org.hydrosoft.host.robotfile;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.hydrosoft.Joint;
import org.hydrosoft.Pose;
import org.hydrosoft.Quaternion;
import org.hydrosoft.Vector3;
import org.hydrosoft.host.io.Names;
import org.hydrosoft.host.io.Numbers;
import org.hydrosoft.host.io.Require;
import org.hydrosoft.host.io.Xml;
import org.hydrosoft.host.robot.Geom;
import org.hydrosoft.host.robot.Skeleton;
import org.jspecify.annotations.Nullable;

/** Takes links and joints as a file gives them, checks that they make a tree, and folds that into a {@link Skeleton}. */
final class SkeletonBuilder {
    private static final int MOST_LINKS = 2000;
    private static final Vector3 Z = new Vector3(0, 0, 1);

    /**
     * A moving joint, whose axis and anchor are in its link's frame.
     *
     * @param zero the position at which the link is where the file puts it
     */
    record Moving(Xml element, Joint joint, Vector3 axis, Vector3 anchor, double zero) {}

    /** A link, whose joints move it one after another from its origin in its parent's frame. */
    record Part(
            Xml element,
            String name,
            @Nullable String parent,
            Pose origin,
            List<Moving> joints,
            List<Geom> collisions,
            List<Geom> visuals) {}

    /** The follower's position is the gear times the leader's, plus the offset. With no leader it stays at the offset. */
    record Mimic(Xml element, @Nullable String leader, double gear, double offset) {}

    final List<String> omissions = new ArrayList<>();
    private final Map<String, Part> parts = new LinkedHashMap<>();
    private final Map<String, Moving> moving = new LinkedHashMap<>();
    private final Map<String, Mimic> mimics = new HashMap<>();
    private final List<Skeleton.Axis> hinges = new ArrayList<>();
    private final Map<String, Skeleton.Link> links = new LinkedHashMap<>();

    /** In the order that the scene's arrays will have. */
    Moving add(Moving joint) {
        if (!(joint.axis.length() > 1e-9)) {
            throw joint.element.error("the axis of joint '" + joint.joint.name() + "' is zero");
        }
        if (moving.putIfAbsent(joint.joint.name(), joint) != null) {
            throw joint.element.error("duplicate name: two joints are called '" + joint.joint.name() + "'");
        }
        if (moving.size() > Skeleton.MOST_JOINTS) {
            throw joint.element.error(
                    "the robot has more than the limit of " + Skeleton.MOST_JOINTS + " moving joints");
        }
        return joint;
    }

    void add(Part part) {
        if (parts.putIfAbsent(part.name, part) != null) {
            throw part.element.error("duplicate name: two links are called " + Names.quote(part.name));
        }
        if (parts.size() > MOST_LINKS) {
            throw part.element.error("the robot has more than the limit of " + Numbers.grouped(MOST_LINKS) + " links");
        }
    }

    Moving joint(String name, Xml referrer) {
        Moving found = moving.get(name);
        if (found == null) {
            throw referrer.error(Names.unknown("joint", name, moving.keySet()));
        }
        return found;
    }

    void mimic(String follower, Mimic mimic) {
        if (mimics.putIfAbsent(follower, mimic) != null) {
            throw mimic.element.error(
                    "joint '" + follower + "' follows two others, which is a closed loop and not supported");
        }
    }

    Skeleton build(Xml root, String name, List<String> files) {
        if (parts.isEmpty()) {
            throw root.error("the robot has no links");
        }
        List<String> leaders = moving.keySet().stream()
                .filter(joint -> !mimics.containsKey(joint))
                .toList();
        Map<String, List<Part>> children = parts.values().stream()
                .filter(part -> part.parent != null)
                .collect(Collectors.groupingBy(part -> requireNonNull(part.parent)));
        Deque<Part> open = new ArrayDeque<>(
                parts.values().stream().filter(part -> part.parent == null).toList());
        while (!open.isEmpty()) {
            Part part = open.pop();
            fold(part, leaders);
            children.getOrDefault(part.name, List.of()).reversed().forEach(open::push);
        }
        for (Part part : parts.values()) {
            if (!links.containsKey(part.name)) {
                throw part.element.error("link " + Names.quote(part.name)
                        + " is on a cycle of joints, or hangs from one; closed loops are not supported");
            }
        }
        String usable = name.replaceAll("[/\\p{Cc}]", "_");
        return new Skeleton(
                usable.isBlank() ? "robot" : usable,
                leaders.stream().map(joint -> joint(joint, root).joint).toList(),
                Set.copyOf(mimics.keySet()),
                List.copyOf(hinges),
                List.copyOf(links.values()),
                List.copyOf(files),
                List.copyOf(omissions));
    }

    private void fold(Part part, List<String> leaders) {
        Skeleton.Link parent = links.get(part.parent);
        int hinge = parent == null ? Skeleton.BASE : parent.hinge();
        Pose local = parent == null ? part.origin : parent.offset().times(part.origin);
        for (Moving joint : part.joints) {
            Pose frame = joint.element.checked(
                    () -> Require.nearby(new Pose(joint.anchor, Rotations.between(Z, joint.axis))));
            Mimic drive = driveOf(joint);
            if (drive.leader == null) {
                local = local.times(frame)
                        .times(heldAt(joint, drive.offset - joint.zero))
                        .times(frame.inverse());
            } else {
                hinges.add(new Skeleton.Axis(
                        hinge,
                        local.times(frame),
                        joint.joint.turns(),
                        leaders.indexOf(drive.leader),
                        drive.gear,
                        drive.offset - joint.zero));
                hinge = hinges.size() - 1;
                local = frame.inverse();
            }
        }
        links.put(part.name, new Skeleton.Link(part.name, hinge, local, part.collisions, part.visuals));
    }

    private static Pose heldAt(Moving joint, double coordinate) {
        return joint.joint.turns()
                ? Pose.IDENTITY.withOrientation(Quaternion.ofRotationVector(Z.times(coordinate)))
                : Pose.at(0, 0, coordinate);
    }

    /** A joint's position in terms of one that follows no other. */
    private Mimic driveOf(Moving joint) {
        Mimic drive = new Mimic(joint.element, joint.joint.name(), 1, 0);
        for (int steps = 0; mimics.containsKey(drive.leader); steps++) {
            Mimic next = requireNonNull(mimics.get(drive.leader));
            if (steps > mimics.size()) {
                throw next.element.error("joint '" + drive.leader + "' is on a cycle of joints that mimic each other");
            }
            if (next.leader != null) {
                joint(next.leader, next.element);
            }
            drive = new Mimic(
                    next.element, next.leader, drive.gear * next.gear, drive.gear * next.offset + drive.offset);
            if (Math.abs(drive.gear) + Math.abs(drive.offset) > Require.LARGEST_LENGTH) {
                throw next.element.error("the multiplier or the offset is absurdly large");
            }
        }
        return drive;
    }
}
