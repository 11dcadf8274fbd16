package org.hydrosoft.mpc.contact;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hydrosoft.Pose;
import org.hydrosoft.Vector3;
import org.hydrosoft.host.model.Dimensions;

/** Clear ways for the bodies among still objects, and for one object among everything else. */
record Routes(Kinematics kinematics, Clearance clearance, RandomGenerator random, Runnable checkpoint) {
    private static final int LIFTS = 4;
    /** Of an object's reach: the room that is left as it is pushed past something, since a push wanders. */
    private static final double BERTH = 0.4;

    /** Only the bodies and the joints that must move do. */
    Optional<List<Posture>> ofBodies(Posture from, Posture to, List<Pose> objects) {
        double[] move = kinematics.difference(from, to);
        RandomTrees.Space<Posture> space = new RandomTrees.Space<>() {
            @Override
            public Posture draw(double spread) {
                return scattered(kinematics.between(from, to, random.nextDouble()), move, spread);
            }

            @Override
            public Posture between(Posture one, Posture other, double share) {
                return kinematics.between(one, other, share);
            }

            @Override
            public double distance(Posture one, Posture other) {
                return kinematics.distance(one, other);
            }

            @Override
            public double steps(Posture one, Posture other) {
                return kinematics.steps(one, other);
            }

            @Override
            public boolean isClear(Posture posture) {
                checkpoint.run();
                return clearance.isClear(posture, objects, clearance.margin / 2);
            }
        };
        double size = clearance.objects.stream()
                .mapToDouble(object -> object.reach)
                .max()
                .orElseThrow();
        return new RandomTrees<>(space, 2 * clearance.margin, random)
                .between(from, to, size)
                .filter(path -> IntStream.range(1, path.size())
                        .allMatch(leg -> Double.isFinite(kinematics.steps(path.get(leg - 1), path.get(leg)))));
    }

    /** The poses are those of the object's centre. It lifts off what it touches at each end, and keeps a gap between. */
    Optional<List<Pose>> ofObject(int object, List<Pose> objects, Pose goal, Posture posture, double gap) {
        Function<Pose, Outline.Gap> room = roomOf(object, objects, posture, kinematics.movers, gap);
        Pose start = objects.get(object).times(toCentre(object));
        Pose end = goal.times(toCentre(object));
        return between(
                        object,
                        lifted(start, room, gap),
                        lifted(end, room, gap),
                        pose -> room.apply(pose).distance() >= 0.7 * gap,
                        gap,
                        Vector3.ZERO)
                .map(path -> Stream.of(List.of(start), path, List.of(end))
                        .flatMap(List::stream)
                        .toList());
    }

    /** Where an object that slides on its support must go first, if something stands between it and its goal. */
    Optional<Pose> detour(int object, List<Pose> objects, Pose goal, Posture posture) {
        Vector3 up = Poses.unit(kinematics.scene.gravity()).times(-1);
        Outline outline = clearance.objects.get(object);
        List<Integer> ignored = IntStream.range(0, posture.bodies().size())
                .filter(body -> kinematics.movers.contains(body)
                        || clearance
                                        .gap(body, posture.of(body), object, objects.get(object), clearance.margin)
                                        .away()
                                        .dot(up)
                                < -0.7)
                .boxed()
                .toList();
        double wide = BERTH * outline.reach;
        Function<Pose, Outline.Gap> room = roomOf(object, objects, posture, ignored, wide);
        Pose start = objects.get(object).times(toCentre(object));
        Pose end = goal.times(toCentre(object));
        // The berth narrows towards the ends, at which the object may stand right against something.
        Predicate<Pose> isClear = pose -> room.apply(pose).distance()
                >= Math.min(
                                wide,
                                Math.min(
                                                pose.position()
                                                        .minus(start.position())
                                                        .length(),
                                                pose.position()
                                                        .minus(end.position())
                                                        .length())
                                        / 4)
                        - clearance.margin;
        return between(object, start, end, isClear, 2 * clearance.margin, up).stream()
                .flatMap(path -> path.subList(1, path.size() - 1).stream())
                .filter(corner -> Poses.distance(start, corner, outline.reach) > outline.reach / 2)
                .findFirst()
                .map(corner -> corner.times(toCentre(object).inverse()));
    }

    private Pose toCentre(int object) {
        return Pose.IDENTITY.withPosition(clearance.objects.get(object).centre);
    }

    private Function<Pose, Outline.Gap> roomOf(
            int object, List<Pose> objects, Posture posture, List<Integer> ignored, double enough) {
        return centred -> {
            checkpoint.run();
            List<Pose> poses = new ArrayList<>(objects);
            poses.set(object, centred.times(toCentre(object).inverse()));
            return clearance.roomOf(object, poses, posture, ignored, enough);
        };
    }

    /** @param locked a direction in which the path does not stray, or zero */
    private Optional<List<Pose>> between(
            int object, Pose from, Pose to, Predicate<Pose> isClear, double resolution, Vector3 locked) {
        double reach = clearance.objects.get(object).reach;
        RandomTrees.Space<Pose> space = new RandomTrees.Space<>() {
            @Override
            public Pose draw(double spread) {
                Vector3 shift = Poses.gaussian(spread, random);
                return Poses.moved(
                        Poses.between(from, to, random.nextDouble()),
                        shift.minus(locked.times(shift.dot(locked))),
                        Vector3.ZERO);
            }

            @Override
            public Pose between(Pose one, Pose other, double share) {
                return Poses.between(one, other, share);
            }

            @Override
            public double distance(Pose one, Pose other) {
                return Poses.distance(one, other, reach);
            }

            @Override
            public double steps(Pose one, Pose other) {
                return distance(one, other) / reach;
            }

            @Override
            public boolean isClear(Pose pose) {
                return isClear.test(pose);
            }
        };
        return isClear.test(from) && isClear.test(to)
                ? new RandomTrees<>(space, resolution, random).between(from, to, 2 * reach)
                : Optional.empty();
    }

    private static Pose lifted(Pose pose, Function<Pose, Outline.Gap> room, double gap) {
        Pose lifted = pose;
        for (int i = 0; i < LIFTS; i++) {
            Outline.Gap near = room.apply(lifted);
            lifted = Poses.moved(lifted, near.away().times(Math.max(0, gap - near.distance())), Vector3.ZERO);
        }
        return lifted;
    }

    /** Bodies are scattered rather than joints, since a little of a shoulder is a long way. Those of one arm go together. */
    private Posture scattered(Posture posture, double[] move, double spread) {
        Map<Integer, Vector3> shifts = new HashMap<>();
        Map<Integer, Pose> aims = new HashMap<>();
        int firstJoint = move.length - posture.joints().length;
        for (int body : kinematics.movers) {
            List<Integer> joints = kinematics.jointsOf(body);
            boolean moves = IntStream.concat(
                            IntStream.range(Dimensions.TWIST * body, Dimensions.TWIST * (body + 1)),
                            joints.stream().mapToInt(joint -> firstJoint + joint))
                    .anyMatch(slot -> Math.abs(move[slot]) > 1e-6);
            if (moves) {
                Vector3 shift = shifts.computeIfAbsent(
                        joints.isEmpty() ? -1 - body : joints.getFirst(),
                        _ -> Poses.gaussian(spread * random.nextDouble(0.1, 1), random));
                aims.put(body, Poses.moved(posture.of(body), shift, Vector3.ZERO));
            }
        }
        return kinematics.placed(posture, aims);
    }
}
