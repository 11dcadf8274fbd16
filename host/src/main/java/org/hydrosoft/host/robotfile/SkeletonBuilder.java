package org.hydrosoft.host.robotfile;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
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
import org.hydrosoft.host.robot.Drive;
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

    /** A named frame on a link, or with no link on the base. */
    record Site(String name, @Nullable String link, Pose pose) {}

    final List<String> omissions = new ArrayList<>();
    final Couplings couplings = new Couplings();
    final Efforts efforts = new Efforts(omissions::add);
    final List<Site> sites = new ArrayList<>();
    final Map<String, Skeleton.Keyframe> keyframes = new LinkedHashMap<>();
    private final Map<String, Part> parts = new LinkedHashMap<>();
    private final Map<String, Moving> moving = new LinkedHashMap<>();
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

    /** Every moving joint, followers too, in the file's order. */
    Map<String, Moving> joints() {
        return Collections.unmodifiableMap(moving);
    }

    Skeleton build(Xml root, String name, List<String> files) {
        if (parts.isEmpty()) {
            throw root.error("the robot has no links");
        }
        Set<String> followers = couplings.followers();
        List<String> leaders = moving.keySet().stream()
                .filter(joint -> !followers.contains(joint))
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
        List<Drive> drives =
                leaders.stream().map(joint -> drive(joint(joint, root))).toList();
        return new Skeleton(
                usable.isBlank() ? "robot" : usable,
                drives,
                Set.copyOf(moving.keySet()),
                List.copyOf(hinges),
                List.copyOf(links.values()),
                sites.stream().map(this::placed).toList(),
                Collections.unmodifiableMap(keyframes),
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
            Couplings.Mimic drive = driveOf(joint);
            if (drive.leader() == null) {
                local = local.times(frame)
                        .times(heldAt(joint, drive.offset() - joint.zero))
                        .times(frame.inverse());
            } else {
                hinges.add(new Skeleton.Axis(
                        hinge,
                        local.times(frame),
                        joint.joint.turns(),
                        leaders.indexOf(drive.leader()),
                        drive.gear(),
                        drive.offset() - joint.zero));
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

    private Skeleton.Link placed(Site site) {
        Skeleton.Link link = links.get(site.link);
        return new Skeleton.Link(
                site.name,
                link == null ? Skeleton.BASE : link.hinge(),
                link == null ? site.pose : link.offset().times(site.pose),
                List.of(),
                List.of());
    }

    private Couplings.Mimic driveOf(Moving joint) {
        Couplings.Mimic drive = couplings.resolve(joint.joint.name(), joint.element);
        if (drive.leader() != null) {
            joint(drive.leader(), drive.element());
        }
        return drive;
    }

    /** A joint that follows no other, with all that follow it. */
    private Drive drive(Moving root) {
        Map<String, Double> group = new LinkedHashMap<>(Map.of(root.joint.name(), 1.0));
        moving.values().stream()
                .filter(joint -> root.joint.name().equals(driveOf(joint).leader()))
                .forEach(joint -> group.put(joint.joint.name(), driveOf(joint).gear()));
        Moving leader = joint(efforts.leaderOf(group), root.element);
        return leader.element.checked(() -> Drive.of(
                root.joint.withMaxEffort(efforts.mostOf(group, leader.element)),
                leader.joint,
                driveOf(leader).gear(),
                driveOf(leader).offset()));
    }
}
