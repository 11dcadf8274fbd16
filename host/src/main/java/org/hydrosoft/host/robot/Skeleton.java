package org.hydrosoft.host.robot;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.Joint;
import org.hydrosoft.Pose;
import org.hydrosoft.Robot;
import org.hydrosoft.RobotFile;
import org.hydrosoft.host.io.Names;

/**
 * A robot's file as a tree of hinges, with its fixed joints folded away.
 *
 * @param mimics the names of the joints that follow others
 * @param files the names of the files that it was read from
 * @param omissions what was left out, as warnings
 */
public record Skeleton(
        String name,
        List<Joint> joints,
        Set<String> mimics,
        List<Axis> hinges,
        List<Link> links,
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

    public static Skeleton of(Robot robot) {
        return (Skeleton) robot.file();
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

    public Link link(String link) {
        return links.stream()
                .filter(each -> each.name.equals(link))
                .findFirst()
                .orElseThrow(() -> new InvalidInputException(Names.unknown("link", link, linkNames())));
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
