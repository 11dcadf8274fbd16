package org.hydrosoft.host.robot;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.Joint;
import org.hydrosoft.Pose;
import org.hydrosoft.RobotFile;
import org.hydrosoft.host.io.Names;

/**
 * A robot's file as a tree of hinges, with its fixed joints folded away.
 *
 * @param drives one for each joint that takes actions
 * @param movingJoints the names of those, and of the joints that follow them
 * @param tree the hinges, in terms of each drive's root
 * @param sites named frames, as links with no geometry
 * @param files the names of the files that it was read from
 * @param omissions what was left out, as warnings
 */
public record Skeleton(
        String name,
        List<Drive> drives,
        Set<String> movingJoints,
        List<Axis> tree,
        List<Link> links,
        List<Link> sites,
        Map<String, Keyframe> keyframes,
        List<String> files,
        List<String> omissions)
        implements RobotFile {
    public static final int MOST_JOINTS = 128;
    /** The base, where a hinge's number is wanted. */
    public static final int BASE = -1;

    /** A hinge, whose coordinate is the gear times its joint's position, plus the bias. */
    public record Axis(int parent, Pose offset, boolean turns, int joint, double gear, double bias) {}

    /** A link, whose offset is its frame in its hinge's. */
    public record Link(String name, int hinge, Pose offset, List<Geom> collisions, List<Geom> visuals) {}

    /** A named posture. Like a geom, a faulty one matters only if it is used. */
    @FunctionalInterface
    public interface Keyframe {
        /** By joint, followers too, or an {@link InvalidInputException}. */
        Map<String, Double> positions();
    }

    public static Skeleton of(RobotFile file) {
        return (Skeleton) file;
    }

    public List<Joint> joints() {
        return drives.stream().map(Drive::leader).toList();
    }

    /** The hinges, in terms of the {@link #joints()}. */
    public List<Axis> hinges() {
        return tree.stream().map(axis -> drives.get(axis.joint).led(axis)).toList();
    }

    /** A copy in which one drive's root leads. */
    public Skeleton ledByRoot(int drive) {
        List<Drive> changed = new ArrayList<>(drives);
        changed.set(drive, drives.get(drive).ledByRoot());
        return new Skeleton(name, List.copyOf(changed), movingJoints, tree, links, sites, keyframes, files, omissions);
    }

    @Override
    public List<String> linkNames() {
        return links.stream().map(Link::name).toList();
    }

    @Override
    public List<String> warnings() {
        Stream<String> missing = links.stream()
                .flatMap(link -> Stream.concat(link.collisions.stream(), link.visuals.stream()))
                .flatMap(geom -> geom.whyMissing().stream());
        return Stream.concat(omissions.stream(), missing).distinct().toList();
    }

    /** The link of a name, or else the site. */
    public Link link(String link) {
        List<Link> frames = Stream.concat(links.stream(), sites.stream()).toList();
        return frames.stream()
                .filter(each -> each.name.equals(link))
                .findFirst()
                .orElseThrow(() -> new InvalidInputException(Names.unknown(
                        sites.isEmpty() ? "link" : "link or site",
                        link,
                        frames.stream().map(Link::name).toList())));
    }

    /** The collision meshes. */
    public List<MeshSource> meshes() {
        return links.stream()
                .flatMap(link -> link.collisions.stream())
                .flatMap(geom -> geom.mesh().stream())
                .distinct()
                .toList();
    }
}
