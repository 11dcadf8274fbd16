package org.hydrosoft.mpc.contact;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hydrosoft.Pose;
import org.hydrosoft.Scene;
import org.hydrosoft.Vector3;
import org.hydrosoft.Workspace;
import org.hydrosoft.host.contact.MeshDistance;
import org.hydrosoft.host.contact.Pair;
import org.hydrosoft.host.model.Guards;
import org.hydrosoft.host.model.Model;
import org.hydrosoft.host.robot.Box;

/** What a scene's bodies, links and objects must keep clear of, and how to get them clear. Not thread-safe. */
public final class Clearance {
    /** Of the smallest object's reach: the gap at which bodies pass objects. */
    private static final double MARGIN = 0.03;
    /** Of that margin: an overlap that counts as touching. */
    private static final double SLACK = 0.25;
    /** Of that margin: a gap that local planning is not left to close. */
    private static final double OUT_OF_TOUCH = 10;

    private static final int ADJUSTMENTS = 8;

    final double margin;
    final List<Outline> objects;
    final List<Outline> bodies;

    private final Kinematics kinematics;
    private final Scene scene;
    private final Guards guards;
    private final List<Apart> apart = new ArrayList<>();

    /** A free body, another body, and the least gap between them: the simulation would let them pass through each other. */
    private record Apart(int mover, int other, double gap) {}

    public Clearance(Scene scene) {
        this(new Kinematics(scene, new Pacer(scene)));
    }

    Clearance(Kinematics kinematics) {
        this.kinematics = kinematics;
        scene = kinematics.scene;
        MeshDistance meshes = Model.of(scene).contact().meshes();
        objects = scene.objects().stream()
                .map(object -> Outline.of(object.surface(), meshes))
                .toList();
        bodies = scene.bodies().stream()
                .map(body -> Outline.of(body.shape(), meshes))
                .toList();
        margin = MARGIN
                * objects.stream().mapToDouble(object -> object.reach).min().orElseThrow();
        guards = kinematics.model.guards();
        List<Pose> start = scene.bodyPoses();
        for (int mover : kinematics.movers) {
            for (int other = 0; other < bodies.size(); other++) {
                if (mover != other && scene.bodies().get(mover).link().isEmpty()) {
                    apart.add(new Apart(mover, other, Math.min(0, gapBetween(mover, other, start)) - SLACK * margin));
                }
            }
        }
    }

    /** Whether objects at these poses are apart from each other, and from the bodies that can move as those start. */
    public boolean leavesRoom(List<Pose> poses, boolean forBodies) {
        Posture start = kinematics.posture(scene.bodyPoses(), kinematics.linkage.starts());
        return (!forBodies || isClear(start, poses, margin))
                && IntStream.range(0, poses.size())
                        .allMatch(object -> inTheWayOf(object, poses, start, kinematics.movers)
                                .isEmpty());
    }

    /** The name of what an object is sunk in, if anything. Supports are soft, so it may rest a little way into them. */
    Optional<String> inTheWayOf(int object, List<Pose> poses, Posture posture, List<Integer> ignored) {
        return obstacles(object, poses, posture, ignored, 0)
                .filter(gap -> gap.getValue().distance() < -margin)
                .findFirst()
                .map(gap -> Pair.nameOf(gap.getKey(), scene));
    }

    /** An object's gap to the nearest other object or body. */
    Outline.Gap roomOf(int object, List<Pose> poses, Posture posture, List<Integer> ignored, double enough) {
        return obstacles(object, poses, posture, ignored, enough)
                .map(Map.Entry::getValue)
                .min(Comparator.comparingDouble(Outline.Gap::distance))
                .orElse(Outline.FAR);
    }

    private Stream<Map.Entry<Integer, Outline.Gap>> obstacles(
            int object, List<Pose> poses, Posture posture, List<Integer> ignored, double enough) {
        int count = objects.size();
        return IntStream.range(0, count + bodies.size())
                .filter(frame -> frame != object && !ignored.contains(frame - count))
                .mapToObj(frame -> Map.entry(
                        frame,
                        objects.get(object)
                                .gapTo(
                                        poses.get(object),
                                        frame < count ? objects.get(frame) : bodies.get(frame - count),
                                        frame < count ? poses.get(frame) : posture.of(frame - count),
                                        enough)));
    }

    Outline.Gap gap(int body, Pose pose, int object, Pose objectPose, double enough) {
        return bodies.get(body).gapTo(pose, objects.get(object), objectPose, enough);
    }

    /** Whether a posture is allowed, and its bodies are at least a gap from every object. */
    boolean isClear(Posture posture, List<Pose> poses, double gap) {
        return isApart(posture, poses, gap) && isAllowed(posture, poses);
    }

    boolean isApart(Posture posture, List<Pose> poses, double gap) {
        return kinematics.movers.stream()
                .allMatch(body -> nearest(body, posture, poses, gap).distance() >= gap);
    }

    /** Whether the bodies are in their workspaces, and nothing overlaps but bodies and objects. */
    boolean isAllowed(Posture posture, List<Pose> poses) {
        return kinematics.movers.stream()
                        .allMatch(body -> isInWorkspace(body, posture.of(body).position()))
                && apart.stream().allMatch(pair -> gapBetween(pair.mover, pair.other, posture.bodies()) >= pair.gap)
                && keepsGuards(posture, poses);
    }

    /** A posture near another, in which the bodies that were nearer than a gap to an object have backed off to it. */
    Posture withdrawn(Posture from, List<Pose> poses, double gap) {
        Posture posture = from;
        Map<Integer, Pose> aims = new HashMap<>();
        for (int i = 0; i < ADJUSTMENTS; i++) {
            boolean isDone = true;
            for (int body : kinematics.movers) {
                Outline.Gap near = nearest(body, posture, poses, gap);
                if (near.distance() < 0.9 * gap) {
                    isDone = false;
                    aims.put(
                            body,
                            Poses.moved(posture.of(body), near.away().times(gap - near.distance()), Vector3.ZERO));
                }
            }
            if (isDone) {
                break;
            }
            posture = kinematics.placed(posture, aims);
        }
        return posture;
    }

    /** A posture near another, in which a body is just short of touching an object. */
    Optional<Posture> touching(Posture from, int body, int object, Pose pose) {
        double wanted = margin / 20;
        Posture posture = from;
        for (int i = 0; i < ADJUSTMENTS; i++) {
            Outline.Gap gap = gap(body, posture.of(body), object, pose, Double.MAX_VALUE);
            if (Math.abs(gap.distance() - wanted) < wanted) {
                return Optional.of(posture);
            }
            if (!Double.isFinite(gap.distance())) {
                break;
            }
            posture = kinematics.shifted(posture, body, gap.away().times(wanted - gap.distance()));
        }
        return Optional.empty();
    }

    /** Where a body first touches an object as it comes straight in from a pose, unless it misses. */
    Optional<Pose> closedOn(int body, Pose from, Vector3 outward, int object, Pose objectPose) {
        Pose pose = from;
        for (int i = 0; i < 2 * ADJUSTMENTS; i++) {
            double gap = gap(body, pose, object, objectPose, Double.MAX_VALUE).distance();
            if (!Double.isFinite(gap) || Math.abs(gap) < margin / 20) {
                return Optional.of(pose).filter(_ -> Double.isFinite(gap));
            }
            pose = Poses.moved(pose, outward.times(-gap), Vector3.ZERO);
        }
        return Optional.empty();
    }

    boolean isOutOfTouch(Posture posture, List<Pose> poses) {
        // Sampling finds its way over a small gap with a few free bodies, but hardly with many joints.
        return isApart(posture, poses, scene.joints().isEmpty() ? OUT_OF_TOUCH * margin : margin);
    }

    /** Whether any object has moved by more than a way round it allows for. */
    boolean differ(List<Pose> before, List<Pose> after) {
        return IntStream.range(0, objects.size())
                .anyMatch(object -> travel(object, before.get(object), after.get(object)) > 2 * margin);
    }

    /** Whether two goals are farther apart than neighbours on a path would be. */
    boolean leaps(int object, Pose before, Pose after) {
        return travel(object, before, after) > OUT_OF_TOUCH * margin;
    }

    private double travel(int object, Pose before, Pose after) {
        Pose toCentre = Pose.IDENTITY.withPosition(objects.get(object).centre);
        return Poses.distance(before.times(toCentre), after.times(toCentre), objects.get(object).reach);
    }

    private Outline.Gap nearest(int body, Posture posture, List<Pose> poses, double enough) {
        return IntStream.range(0, objects.size())
                .mapToObj(object -> gap(body, posture.of(body), object, poses.get(object), enough))
                .min(Comparator.comparingDouble(Outline.Gap::distance))
                .orElseThrow();
    }

    private double gapBetween(int body, int other, List<Pose> poses) {
        return bodies.get(body)
                .gapTo(poses.get(body), bodies.get(other), poses.get(other), 0)
                .distance();
    }

    /** A workspace is a cost, so a body may be found a little outside it. */
    private boolean isInWorkspace(int body, Vector3 position) {
        Vector3 slack = new Vector3(1, 1, 1).times(SLACK * margin);
        return scene.bodies()
                .get(body)
                .workspace()
                .map(box -> new Workspace(box.min().minus(slack), box.max().plus(slack)).contains(position))
                .orElse(true);
    }

    private boolean keepsGuards(Posture posture, List<Pose> poses) {
        if (guards.pairs().isEmpty()) {
            return true;
        }
        List<Box> boxes = guards.placed(
                kinematics.linkage.hingePoses(posture.joints()),
                Stream.concat(poses.stream(), posture.bodies().stream()).toList());
        return guards.pairs().stream().allMatch(guard -> {
            Box one = boxes.get(guard.one());
            Box other = boxes.get(guard.other());
            double least = guard.gap() - SLACK * margin;
            return one.distanceTo(other.pose().position()) - other.reach() >= least || one.gapTo(other) >= least;
        });
    }
}
