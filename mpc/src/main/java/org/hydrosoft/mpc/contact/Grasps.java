package org.hydrosoft.mpc.contact;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hydrosoft.Pose;
import org.hydrosoft.Quaternion;
import org.hydrosoft.State;
import org.hydrosoft.Surface;
import org.hydrosoft.Vector3;

/** Proposes ways for several bodies to close on an object, carry it towards its goal and let it go. */
final class Grasps {
    private static final int PROPOSALS = 16;
    private static final int DRAWS_A_PROPOSAL = 4;
    private static final int PATHS = 3;
    /** How much of the way a grasp is tried for, in turn: a hand may have to let go and take hold again. */
    private static final double[] SHARES = {1, 0.5, 0.25};
    /** Of an object's reach: how far apart the poses are through which it is steered. */
    private static final double LEG = 0.4;

    /** Margins by which a grasp closes past touching, at the most. */
    private static final double FIRMEST = 4;

    /** The same at the least: in a first search, and in a wider one, since flat gels on rigid joints need only micrometres. */
    private static final double LIGHT = 0.3;

    private static final double LIGHTEST = 0.003;
    /** The share of its gain that the loosest grasp is not trusted with, since the real friction may be less. */
    private static final double DOUBT = 0.3;
    /** The share of a miss that steering is taken to leave. */
    private static final double UNMENDED = 0.15;

    private static final int SETTLING_STEPS = 2;

    private record Grasp(
            int object, List<Integer> bodies, List<Vector3> points, Posture open, Posture closed, double squeeze) {}

    private record Way(int object, int share, int variant) {}

    private record Carry(Grasp grasp, List<Pose> path, List<float[]> actions, int held, boolean isWhole) {}

    private final Stage stage;
    private final Kinematics kinematics;
    private final Clearance clearance;
    private final Routes routes;
    private final State start;
    private final Posture posture;
    private final Aim aim;
    private final Map<Way, Optional<List<Pose>>> paths = new HashMap<>();

    /** @param start a state in which no body that can move touches anything */
    Grasps(Stage stage, Routes routes, State start, Aim aim) {
        this.stage = stage;
        this.routes = routes;
        this.start = start;
        this.aim = aim;
        kinematics = stage.kinematics();
        clearance = stage.clearance();
        posture = kinematics.commanded(start);
    }

    List<Proposal> propose(int breadth, BooleanSupplier stop) {
        List<Integer> objects = aim.unfinished(start.objectPoses());
        List<List<Integer>> teams = teams();
        List<Carry> carries = new ArrayList<>();
        for (int i = 0;
                i < breadth * PROPOSALS * DRAWS_A_PROPOSAL
                        && carries.size() < breadth * PROPOSALS
                        && !teams.isEmpty()
                        && !objects.isEmpty();
                i++) {
            routes.checkpoint().run();
            grasp(stage.anyOf(objects), stage.anyOf(teams), breadth > 1 ? LIGHTEST : LIGHT)
                    .flatMap(this::farthestCarry)
                    .ifPresent(carries::add);
        }
        List<Rehearsals.Script> scripts = carries.stream()
                .map(carry -> new Rehearsals.Script(stage.rehearsals().at(start, carry.grasp.open), carry.actions))
                .toList();
        List<Rehearsals.Result> results = stage.rehearsals().of(scripts, aim, stop);
        return IntStream.range(0, carries.size())
                .filter(i -> !results.get(i).objects().isEmpty())
                .mapToObj(i -> judged(carries.get(i), scripts.get(i), results.get(i)))
                .toList();
    }

    /** The free bodies, each robot's, and all of them, wherever that is more than one. */
    private List<List<Integer>> teams() {
        Map<String, List<Integer>> byOwner = kinematics.movers.stream()
                .collect(Collectors.groupingBy(
                        body -> kinematics
                                .scene
                                .bodies()
                                .get(body)
                                .link()
                                .map(link -> link.substring(0, link.indexOf('/')))
                                .orElse(""),
                        TreeMap::new,
                        Collectors.toList()));
        return Stream.concat(byOwner.values().stream(), Stream.of(kinematics.movers))
                .filter(team -> team.size() > 1)
                .distinct()
                .toList();
    }

    /** The team keeps its formation, turned so that one body faces the surface squarely, and each closes on the middle. */
    private Optional<Grasp> grasp(int object, List<Integer> team, double leastSqueeze) {
        RandomGenerator random = stage.random();
        Surface surface = kinematics.scene.objects().get(object).surface();
        Pose pose = start.objectPoses().get(object);
        Outline outline = clearance.objects.get(object);
        Vector3 middle = team.stream()
                .map(this::centreOf)
                .reduce(Vector3.ZERO, Vector3::plus)
                .times(1.0 / team.size());
        Vector3 facing = Poses.unit(centreOf(stage.anyOf(team)).minus(middle));
        Vector3 normal = pose.orientation().rotate(surface.normal(random.nextInt(surface.size())));
        if (facing.dot(normal) < random.nextDouble(-0.3, 0.7)) {
            return Optional.empty();
        }
        Quaternion turn = Quaternion.ofRotationVector(
                Poses.unit(facing.cross(normal)).times(Math.acos(Math.min(1, facing.dot(normal)))));
        Vector3 centre = pose.apply(surface.centreOfMass())
                .plus(Poses.gaussian(outline.reach * Poses.anySize(0.01, 0.25, random), random));
        double squeeze = clearance.margin * Poses.anySize(leastSqueeze, FIRMEST, random);
        Map<Integer, Pose> open = new HashMap<>();
        Map<Integer, Pose> closed = new HashMap<>();
        List<Vector3> points = new ArrayList<>();
        for (int body : team) {
            Vector3 outward = turn.rotate(Poses.unit(centreOf(body).minus(middle)));
            Quaternion orientation = turn.times(posture.of(body).orientation());
            Outline pad = clearance.bodies.get(body);
            Pose far = new Pose(
                    centre.plus(outward.times(2 * outline.reach + Math.min(pad.reach, 1)))
                            .minus(orientation.rotate(pad.centre)),
                    orientation);
            Pose touching = clearance.closedOn(body, far, outward, object, pose).orElse(null);
            if (touching == null) {
                return Optional.empty();
            }
            points.add(clearance
                    .gap(body, touching, object, pose, clearance.margin)
                    .point());
            open.put(body, Poses.moved(touching, outward.times(3 * clearance.margin), Vector3.ZERO));
            closed.put(body, Poses.moved(touching, outward.times(-squeeze), Vector3.ZERO));
        }
        Posture ready = kinematics.placed(posture, open);
        return Optional.of(ready)
                .filter(_ -> clearance.isClear(ready, start.objectPoses(), clearance.margin / 2))
                .map(_ -> new Grasp(object, team, points, ready, kinematics.placed(ready, closed), squeeze))
                .filter(grasp ->
                        isNear(grasp.closed, closed) && clearance.isAllowed(grasp.closed, start.objectPoses()));
    }

    private Optional<Carry> farthestCarry(Grasp grasp) {
        int variant = stage.random().nextInt(PATHS);
        return IntStream.range(0, SHARES.length)
                .boxed()
                .flatMap(share -> paths
                        .computeIfAbsent(new Way(grasp.object, share, variant), this::path)
                        .flatMap(path -> carry(grasp, path, share == 0))
                        .stream())
                .findFirst();
    }

    /** The object's poses along one way, after its start. Each variant keeps a wider gap. */
    private Optional<List<Pose>> path(Way way) {
        Outline outline = clearance.objects.get(way.object);
        Pose toCentre = Pose.IDENTITY.withPosition(outline.centre);
        Pose end = Poses.between(
                        start.objectPoses().get(way.object).times(toCentre),
                        aim.goalOf(way.object).times(toCentre),
                        SHARES[way.share])
                .times(toCentre.inverse());
        return routes.ofObject(way.object, start.objectPoses(), end, posture, clearance.margin * (2 << way.variant))
                .map(corners -> IntStream.range(1, corners.size())
                        .boxed()
                        .flatMap(leg -> {
                            int parts = (int)
                                    Math.ceil(Poses.distance(corners.get(leg - 1), corners.get(leg), outline.reach)
                                            / (LEG * outline.reach));
                            return IntStream.rangeClosed(1, parts)
                                    .mapToObj(part -> Poses.between(
                                                    corners.get(leg - 1), corners.get(leg), (double) part / parts)
                                            .times(toCentre.inverse()));
                        })
                        .toList());
    }

    private Optional<Carry> carry(Grasp grasp, List<Pose> path, boolean isWhole) {
        Pose from = start.objectPoses().get(grasp.object);
        List<Pose> objects = new ArrayList<>(start.objectPoses());
        List<Posture> postures = new ArrayList<>(List.of(grasp.closed));
        for (Pose pose : path) {
            Map<Integer, Pose> aims = Carrying.carried(grasp.bodies, grasp.closed, from, pose);
            objects.set(grasp.object, pose);
            postures.add(kinematics.placed(postures.getLast(), aims));
            if (!isNear(postures.getLast(), aims) || !clearance.isAllowed(postures.getLast(), objects)) {
                return Optional.empty();
            }
        }
        List<float[]> actions = new Course(kinematics, postures).ahead(grasp.open, stage.rest(), Stage.LONGEST_SCRIPT);
        int held = actions.size();
        Posture opened = kinematics.placed(
                postures.getLast(), Carrying.carried(grasp.bodies, grasp.open, from, objects.get(grasp.object)));
        actions.addAll(
                new Course(kinematics, List.of(opened)).ahead(postures.getLast(), stage.rest(), Stage.LONGEST_SCRIPT));
        actions.addAll(Collections.nCopies(SETTLING_STEPS, stage.rest()));
        return Optional.of(new Carry(grasp, path, actions, held, isWhole))
                .filter(_ -> held < Stage.LONGEST_SCRIPT && !path.isEmpty());
    }

    /** It lets go unless the goal is one at which the object would not stay. */
    private Proposal judged(Carry carry, Rehearsals.Script script, Rehearsals.Result result) {
        List<Pose> held = result.objects().get(carry.held - 1);
        List<Pose> left = result.objects().getLast();
        int object = carry.grasp.object;
        boolean keepsHold = carry.isWhole
                && Poses.distance(held.get(object), left.get(object), clearance.objects.get(object).reach)
                        > 2 * clearance.margin
                && aim.level(held) < aim.level(left);
        List<Pose> end = new ArrayList<>(keepsHold ? held : left);
        end.set(object, steered(object, end.get(object), carry.path.getLast()));
        double gain = aim.level(start.objectPoses()) - aim.level(end) - result.penalty();
        double looseness = 1 - carry.grasp.squeeze / (FIRMEST * clearance.margin);
        return new Proposal(
                carry.grasp.points,
                List.of(carry.grasp.open),
                gain - DOUBT * looseness * Math.abs(gain),
                stage.travelSteps(posture, carry.grasp.open),
                carry.actions.size(),
                script,
                () -> new Carrying(stage, object, carry.grasp.bodies, carry.grasp.closed, carry.path, !keepsHold));
    }

    /** The rollout has no feedback, and fingers roll. If the object mostly followed, steering will mend most of its miss. */
    private Pose steered(int object, Pose reached, Pose wanted) {
        double reach = clearance.objects.get(object).reach;
        double miss = Poses.distance(reached, wanted, reach);
        boolean hasFollowed = miss < 0.5 * Poses.distance(start.objectPoses().get(object), wanted, reach)
                && reached.position().minus(wanted.position()).length() < LEG * reach;
        return hasFollowed ? Poses.between(wanted, reached, UNMENDED) : reached;
    }

    private boolean isNear(Posture reached, Map<Integer, Pose> aims) {
        return aims.entrySet().stream()
                .allMatch(each -> reached.of(each.getKey())
                                .position()
                                .minus(each.getValue().position())
                                .length()
                        < clearance.margin / 2);
    }

    private Vector3 centreOf(int body) {
        return posture.of(body).apply(clearance.bodies.get(body).centre);
    }
}
