package org.hydrosoft.mpc.contact;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.hydrosoft.Pose;
import org.hydrosoft.State;
import org.hydrosoft.Surface;
import org.hydrosoft.Vector3;

/** Proposes places for one body to push or drag an object from, and narrows in on the best. */
final class Pushes {
    private static final int FIRST_ROUND = 64;
    private static final int LATER_ROUNDS = 2;
    private static final int LATER_ROUND = 32;
    private static final int PARENTS = 6;
    private static final int DRAWS_A_PROPOSAL = 8;
    /** Of the rate of a whole manoeuvre, with its travel: a push goes on while it gains at this one. */
    private static final double PRICE = 0.4;

    private record Push(int object, Vector3 point, List<Posture> entry, Stroke.Played played) {}

    private final Stage stage;
    private final State start;
    private final Posture posture;
    private final Aim aim;
    private final Map<Integer, Pose> detours;
    private final BooleanSupplier stop;
    private final SortedMap<Proposal, Push> tried = new TreeMap<>(Proposal.BEST_FIRST);

    /** @param start a state in which no body that can move touches anything */
    Pushes(Stage stage, State start, Aim aim, Map<Integer, Pose> detours, BooleanSupplier stop) {
        this.detours = detours;
        this.stage = stage;
        this.start = start;
        this.aim = aim.withGoals(detours);
        this.stop = stop;
        posture = stage.kinematics().commanded(start);
    }

    List<Proposal> propose(int breadth) {
        List<Integer> objects = aim.unfinished(start.objectPoses());
        if (!objects.isEmpty()) {
            rehearse(breadth * FIRST_ROUND, () -> fresh(stage.anyOf(objects), stage.anyOf(stage.kinematics().movers)));
        }
        for (int round = 0; round < LATER_ROUNDS && !tried.isEmpty(); round++) {
            List<Push> parents = tried.values().stream().limit(PARENTS).toList();
            rehearse(breadth * LATER_ROUND, () -> near(stage.anyOf(parents)));
        }
        return List.copyOf(tried.keySet());
    }

    private void rehearse(int count, Supplier<Optional<Push>> draw) {
        List<Push> pushes = new ArrayList<>();
        for (int i = 0; i < count * DRAWS_A_PROPOSAL && pushes.size() < count && !stop.getAsBoolean(); i++) {
            draw.get().ifPresent(pushes::add);
        }
        List<Rehearsals.Script> scripts = pushes.stream()
                .map(push -> new Rehearsals.Script(
                        stage.rehearsals().at(start, push.entry.getLast()), push.played.actions()))
                .toList();
        List<Rehearsals.Result> results = stage.rehearsals().of(scripts, aim, stop);
        double level = aim.level(start.objectPoses());
        for (int i = 0; i < pushes.size(); i++) {
            Push push = pushes.get(i);
            Stroke.Score score = push.played.score(stage, start.objectPoses(), results.get(i), aim, 0);
            double gain = level - score.level();
            double travel = stage.travelSteps(posture, push.entry.getFirst());
            if (Double.isFinite(travel) && Double.isFinite(gain)) {
                tried.put(
                        new Proposal(
                                List.of(push.point),
                                push.entry,
                                gain,
                                travel,
                                score.steps(),
                                scripts.get(i),
                                () -> new Pushing(
                                        stage,
                                        push.played.stroke(),
                                        score.steps(),
                                        PRICE * gain / (travel + score.steps()),
                                        detours)),
                        push);
            }
        }
    }

    /** A point of the surface, pushed partly inwards and partly the way that it has to go. */
    private Optional<Push> fresh(int object, int body) {
        RandomGenerator random = stage.random();
        Surface surface = stage.kinematics().scene.objects().get(object).surface();
        Pose pose = start.objectPoses().get(object);
        int index = random.nextInt(surface.size());
        Vector3 point = pose.apply(surface.point(index));
        Vector3 outward = pose.orientation().rotate(surface.normal(index));
        Vector3 wanted = aim.goalOf(object).apply(surface.point(index)).minus(point);
        if (Poses.unit(wanted).dot(outward) > random.nextDouble(-0.3, 0.5)) {
            return Optional.empty();
        }
        Vector3 direction = Poses.unit(Poses.unit(wanted)
                .minus(outward.times(Poses.anySize(0.1, 3, random)))
                .plus(Poses.gaussian(0.2, random)));
        double length = (wanted.length() + aim.tolerance()) * Poses.anySize(0.4, 2, random);
        Outline outline = stage.clearance().bodies.get(body);
        Vector3 centre = point.plus(outward.times(Double.isFinite(outline.reach) ? outline.reach : 0));
        Stroke stroke = new Stroke(body, Collections.nCopies(Stroke.STEPS, direction.times(length / Stroke.STEPS)));
        return at(
                object,
                stage.kinematics()
                        .shifted(posture, body, centre.minus(posture.of(body).apply(outline.centre))),
                stroke);
    }

    private Optional<Push> near(Push parent) {
        Stroke stroke = parent.played.stroke();
        Vector3 shift = Poses.gaussian(
                stage.clearance().objects.get(parent.object).reach * Poses.anySize(0.01, 0.25, stage.random()),
                stage.random());
        return at(
                parent.object,
                stage.kinematics().shifted(parent.entry.getLast(), stroke.body(), shift),
                stroke.varied(stage.random()));
    }

    private Optional<Push> at(int object, Posture near, Stroke stroke) {
        Clearance clearance = stage.clearance();
        List<Pose> objects = start.objectPoses();
        return clearance
                .touching(near, stroke.body(), object, objects.get(object))
                .filter(ready -> clearance.isClear(ready, objects, 0))
                .flatMap(ready -> {
                    Posture standOff = clearance.withdrawn(ready, objects, clearance.margin);
                    Vector3 point = clearance
                            .gap(stroke.body(), ready.of(stroke.body()), object, objects.get(object), clearance.margin)
                            .point();
                    return Optional.of(new Push(
                                    object,
                                    point,
                                    List.of(standOff, ready),
                                    stroke.played(stage, ready, stage.rest(), objects)))
                            .filter(push -> !push.played.actions().isEmpty()
                                    && clearance.isClear(standOff, objects, clearance.margin / 2));
                });
    }
}
