package org.hydrosoft.host.kinematics;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hydrosoft.Body;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.Joint;
import org.hydrosoft.Pose;
import org.hydrosoft.Robot;
import org.hydrosoft.host.io.Names;
import org.hydrosoft.host.robot.Plains;
import org.hydrosoft.host.robot.Skeleton;
import org.hydrosoft.kernels.graph.Plain;
import org.hydrosoft.kernels.physics.Hinge;
import org.hydrosoft.kernels.physics.Placement;

/** Some robots as one tree of hinges, in which the bases come first, with the bodies that are on them. Immutable. */
public final class Linkage {
    /** A frame that is fixed to a hinge. */
    public record Mount(int hinge, Pose offset) {
        public Pose poseIn(List<Pose> hinges) {
            return hinges.get(hinge).times(offset);
        }

        public Mount times(Pose local) {
            return new Mount(hinge, offset.times(local));
        }
    }

    private final List<Robot> robots;
    private final List<Joint> joints = new ArrayList<>();
    private final List<Skeleton.Axis> axes = new ArrayList<>();
    private final List<Hinge> hinges = new ArrayList<>();
    private final List<Integer> firstHinges = new ArrayList<>();
    private final List<Mount> bases = new ArrayList<>();
    private final List<Optional<Mount>> mounts = new ArrayList<>();

    /** A robot that is mounted on another keeps its place among the bases, but nothing hangs from that. */
    public Linkage(List<Robot> robots) {
        this.robots = robots;
        robots.forEach(robot -> axes.add(new Skeleton.Axis(Skeleton.BASE, robot.pose(), false, -1, 0, 0)));
        for (int robot = 0; robot < robots.size(); robot++) {
            bases.add(baseOf(robot));
            firstHinges.add(axes.size());
            for (Skeleton.Axis own : Skeleton.of(robots.get(robot).file()).hinges()) {
                Mount place = mountOf(robot, own.parent(), own.offset());
                axes.add(new Skeleton.Axis(
                        place.hinge, place.offset, own.turns(), joints.size() + own.joint(), own.gear(), own.bias()));
            }
            joints.addAll(robots.get(robot).joints());
        }
        axes.forEach(axis -> hinges.add(new Hinge(Plains.of(axis.offset()), new Plain(axis.turns() ? 1 : 0))));
    }

    /** One robot, in the frame that its pose is given in. */
    public static Linkage of(Robot robot) {
        return new Linkage(List.of(robot.withMount(null)));
    }

    /** Refuses a body on a link that none of the robots has. */
    public static void requireLinks(List<Robot> robots, List<Body> bodies) {
        of(robots, bodies);
    }

    public static Linkage of(List<Robot> robots, List<Body> bodies) {
        Linkage linkage = new Linkage(robots);
        bodies.forEach(body -> linkage.mounts.add(body.link()
                .map(link ->
                        linkage.mountOf(robotOf(robots, link), linkOf(link)).times(body.pose()))));
        return linkage;
    }

    /** The place among some robots of the one that "robot/link" names. */
    public static int robotOf(List<Robot> robots, String link) {
        List<String> names = robots.stream().map(Robot::name).toList();
        if (names.isEmpty() || !link.contains("/")) {
            throw new InvalidInputException(
                    names.isEmpty()
                            ? "a body is on the link " + Names.quote(link) + ", but the scene has no robots"
                            : "a link is named with its robot, as in '" + names.getFirst() + "/" + link + "'");
        }
        String robot = link.substring(0, link.indexOf('/'));
        if (!names.contains(robot)) {
            throw new InvalidInputException(Names.unknown("robot", robot, names));
        }
        return names.indexOf(robot);
    }

    /** The place of the joint that leads in place of the root "robot/joint", if their numbers are always the same. */
    public static OptionalInt twinOf(List<Robot> robots, String joint) {
        List<Boolean> isTwin = robots.stream()
                .flatMap(robot -> Skeleton.of(robot.file()).drives().stream()
                        .map(drive ->
                                joint.equals(robot.name() + "/" + drive.root().name())
                                        && drive.gear() == 1
                                        && drive.offset() == 0))
                .toList();
        return IntStream.range(0, isTwin.size()).filter(isTwin::get).findFirst();
    }

    public static String linkOf(String link) {
        return link.substring(link.indexOf('/') + 1);
    }

    public List<Robot> robots() {
        return robots;
    }

    public List<Joint> joints() {
        return Collections.unmodifiableList(joints);
    }

    /** With their parents and joints numbered among all. A base has its pose as its offset. */
    public List<Skeleton.Axis> hinges() {
        return Collections.unmodifiableList(axes);
    }

    public double[] starts() {
        return joints.stream().mapToDouble(Joint::start).toArray();
    }

    public double[] targets() {
        return joints.stream().mapToDouble(Joint::target).toArray();
    }

    public Mount mountOf(int robot, String link) {
        Skeleton.Link found = Skeleton.of(robots.get(robot).file()).link(link);
        return mountOf(robot, found.hinge(), found.offset());
    }

    /** Empty for a body that is on no link. */
    public Optional<Mount> mountOf(int body) {
        return mounts.get(body);
    }

    /** The hinges that move one, and that one, from the base outwards. */
    public List<Integer> pathTo(int hinge) {
        return Stream.iterate(
                        hinge,
                        each -> each >= robots.size(),
                        each -> axes.get(each).parent())
                .toList()
                .reversed();
    }

    public boolean isSprung(int body) {
        return mountOf(body).stream()
                .flatMap(mount -> pathTo(mount.hinge).stream())
                .anyMatch(hinge -> joints.get(axes.get(hinge).joint()).isSprung());
    }

    public List<Pose> hingePoses(double[] positions) {
        List<Placement> placed = new ArrayList<>();
        for (int i = 0; i < axes.size(); i++) {
            Skeleton.Axis axis = axes.get(i);
            placed.add(
                    i < robots.size()
                            ? hinges.get(i).offset()
                            : hinges.get(i)
                                    .pose(
                                            placed.get(axis.parent()),
                                            new Plain(axis.gear() * positions[axis.joint()] + axis.bias())));
        }
        return placed.stream().map(Plains::pose).toList();
    }

    /** Some poses of the bodies, with those on links put where the joints take them. */
    public List<Pose> bodyPoses(double[] positions, List<Pose> free) {
        List<Pose> poses = hingePoses(positions);
        return IntStream.range(0, free.size())
                .mapToObj(
                        body -> mountOf(body).map(mount -> mount.poseIn(poses)).orElse(free.get(body)))
                .toList();
    }

    /** Six rows, with a column for each joint: how fast it moves and turns a mount, in that mount's own axes. */
    public double[][] jacobian(Mount mount, List<Pose> hingePoses) {
        double[][] rows = new double[6][joints.size()];
        Placement carried = Plains.of(mount.poseIn(hingePoses));
        for (int hinge : pathTo(mount.hinge)) {
            double[] twist = Plain.of(hinges.get(hinge)
                    .twistOf(carried, Plains.of(hingePoses.get(hinge)))
                    .components());
            for (int row = 0; row < rows.length; row++) {
                rows[row][axes.get(hinge).joint()] += axes.get(hinge).gear() * twist[row];
            }
        }
        return rows;
    }

    private Mount mountOf(int robot, int own, Pose offset) {
        if (own != Skeleton.BASE) {
            return new Mount(firstHinges.get(robot) + own, offset);
        }
        return robots.get(robot).mount().isPresent() ? bases.get(robot).times(offset) : new Mount(robot, offset);
    }

    private Mount baseOf(int index) {
        Robot robot = robots.get(index);
        String link = robot.mount().orElse(null);
        if (link == null) {
            return new Mount(index, Pose.IDENTITY);
        }
        if (index == 0 || (link.contains("/") && robotOf(robots, link) >= index)) {
            throw new InvalidInputException("robot '" + robot.name() + "' is mounted on " + Names.quote(link)
                    + ", which must be on a robot that is listed before it");
        }
        return mountOf(robotOf(robots, link), linkOf(link)).times(robot.pose());
    }
}
