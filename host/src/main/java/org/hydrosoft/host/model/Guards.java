package org.hydrosoft.host.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hydrosoft.Body;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.Pose;
import org.hydrosoft.RigidObject;
import org.hydrosoft.Scene;
import org.hydrosoft.Shape;
import org.hydrosoft.host.io.Numbers;
import org.hydrosoft.host.kinematics.Linkage;
import org.hydrosoft.host.robot.Box;
import org.hydrosoft.host.robot.Geom;
import org.hydrosoft.host.robot.Skeleton;

/**
 * What planning keeps apart, since the simulation would let it pass through: a robot from itself, from other robots
 * and from the bodies that are on no link, and its bare links from the objects. Immutable.
 *
 * @param warnings of what is not kept clear
 */
public record Guards(List<Part> parts, List<Guard> pairs, List<String> warnings) {
    /** Metres. */
    private static final double MARGIN = 0.001;

    private static final int MOST_PAIRS = 20_000;

    public enum Kind {
        /** A link that has no body on it. */
        BARE_LINK,
        /** A link that has one, and so is meant to come near objects. */
        PADDED_LINK,
        /** A body on a link. */
        PAD,
        /** A body on no link. */
        OBSTACLE,
        OBJECT;

        boolean isOnRobot() {
            return this != OBSTACLE && this != OBJECT;
        }
    }

    /** A box on its carrier, which is a hinge if it is on a robot, and otherwise an object's or a body's frame */
    public record Part(Kind kind, int carrier, Box box) {
        public boolean isOnRobot() {
            return kind.isOnRobot();
        }
    }

    /** Two parts, the larger first, and the least gap between them that costs nothing. */
    public record Guard(int one, int other, double gap) {}

    /** None if there is no robot, or if the cost gives clearance no weight. */
    static Guards of(Scene scene, Linkage linkage) {
        return !scene.robots().isEmpty() && scene.cost().clearance() > 0
                ? choose(scene, linkage)
                : new Guards(List.of(), List.of(), List.of());
    }

    /** Each part's box in the world. The frames are the objects' poses and then the bodies'. */
    public List<Box> placed(List<Pose> hinges, List<Pose> frames) {
        return parts.stream()
                .map(part -> part.box.movedBy((part.isOnRobot() ? hinges : frames).get(part.carrier)))
                .toList();
    }

    private static Guards choose(Scene scene, Linkage linkage) {
        List<String> warnings = new ArrayList<>();
        List<Part> parts = Stream.concat(
                        partsOfLinks(scene, linkage, warnings::add), partsOfFrames(scene, linkage, warnings::add))
                .toList();
        List<Box> atStart = new Guards(parts, List.of(), List.of())
                .placed(
                        linkage.hingePoses(linkage.starts()),
                        Stream.concat(scene.objects().stream().map(RigidObject::pose), scene.bodyPoses().stream())
                                .toList());
        List<Guard> pairs = new ArrayList<>();
        for (int one = 0; one < parts.size(); one++) {
            for (int other = one + 1; other < parts.size(); other++) {
                if (canMeet(parts.get(one), parts.get(other), linkage, scene)) {
                    boolean isLarger =
                            atStart.get(one).reach() >= atStart.get(other).reach();
                    int first = isLarger ? one : other;
                    int second = isLarger ? other : one;
                    // Boxes are larger than what they hold, so it is no fault to be as near as at the start.
                    double gap = atStart.get(first).gapTo(atStart.get(second));
                    if (gap > 0
                            || !parts.get(one).isOnRobot()
                            || !parts.get(other).isOnRobot()) {
                        pairs.add(new Guard(first, second, Math.min(margin(parts.get(one), parts.get(other)), gap)));
                    }
                }
            }
            if (pairs.size() > MOST_PAIRS) {
                throw new InvalidInputException(
                        "the robots have more than the limit of " + Numbers.grouped(MOST_PAIRS)
                                + " pairs of shapes to keep clear: simplify their collision geometry, or set the cost's 'clearance' to 0");
            }
        }
        return new Guards(parts, List.copyOf(pairs), List.copyOf(warnings));
    }

    private static Stream<Part> partsOfLinks(Scene scene, Linkage linkage, Consumer<String> warnings) {
        List<Part> parts = new ArrayList<>();
        Set<Integer> padded = IntStream.range(0, scene.bodies().size())
                .boxed()
                .flatMap(body -> linkage.mountOf(body).stream())
                .map(Linkage.Mount::hinge)
                .collect(Collectors.toSet());
        for (int robot = 0; robot < scene.robots().size(); robot++) {
            for (Skeleton.Link link :
                    Skeleton.of(scene.robots().get(robot).file()).links()) {
                Linkage.Mount mount = linkage.mountOf(robot, link.name());
                for (Geom geom : link.collisions()) {
                    try {
                        geom.boxes()
                                .forEach(box -> parts.add(new Part(
                                        padded.contains(mount.hinge()) ? Kind.PADDED_LINK : Kind.BARE_LINK,
                                        mount.hinge(),
                                        box.movedBy(mount.offset()))));
                    } catch (InvalidInputException unreadable) {
                        warnings.accept(unreadable.getMessage() + ", so planning does not keep that part of link '"
                                + link.name() + "' clear");
                    }
                }
            }
        }
        return parts.stream();
    }

    private static Stream<Part> partsOfFrames(Scene scene, Linkage linkage, Consumer<String> warnings) {
        List<Part> parts = new ArrayList<>();
        int objects = scene.objects().size();
        for (int object = 0; object < objects; object++) {
            for (Box box : scene.objects()
                    .get(object)
                    .surface()
                    .shape()
                    .map(shape -> Box.around(shape, 2))
                    .orElse(List.of())) {
                parts.add(new Part(Kind.OBJECT, object, box));
            }
        }
        for (int index = 0; index < scene.bodies().size(); index++) {
            Body body = scene.bodies().get(index);
            Linkage.Mount mount = linkage.mountOf(index).orElse(null);
            if (body.shape() instanceof Shape.Custom) {
                warnings.accept("body '" + body.name()
                        + "' has a custom shape, so planning does not keep the robots clear of it");
            }
            for (Box box : Box.around(body.shape(), mount == null ? 4 : 0)) {
                parts.add(
                        mount == null
                                ? new Part(Kind.OBSTACLE, objects + index, box)
                                : new Part(Kind.PAD, mount.hinge(), box.movedBy(mount.offset())));
            }
        }
        return parts.stream();
    }

    private static boolean canMeet(Part one, Part other, Linkage linkage, Scene scene) {
        if (one.isOnRobot() && other.isOnRobot()) {
            boolean areJoined = one.carrier == other.carrier
                    || linkage.hinges().get(one.carrier).parent() == other.carrier
                    || linkage.hinges().get(other.carrier).parent() == one.carrier;
            return !areJoined
                    && Math.max(one.carrier, other.carrier) >= scene.robots().size();
        }
        Part link = one.isOnRobot() ? one : other;
        Part thing = one.isOnRobot() ? other : one;
        return link.isOnRobot()
                && (thing.kind == Kind.OBJECT
                        ? link.kind == Kind.BARE_LINK
                        : link.carrier >= scene.robots().size()
                                || scene.bodies()
                                        .get(thing.carrier - scene.objects().size())
                                        .canMove());
    }

    /** Two pads may pinch a card between them, each pressed in by more than it is thick. */
    private static double margin(Part one, Part other) {
        boolean pinch = Stream.of(one, other).allMatch(part -> part.kind == Kind.PAD || part.kind == Kind.PADDED_LINK);
        return pinch
                ? -Math.min(one.box.depth(), other.box.depth()) / 2
                : one.kind == Kind.OBJECT || other.kind == Kind.OBJECT ? 0 : MARGIN;
    }
}
