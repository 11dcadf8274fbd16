package org.hydrosoft.mpc.contact;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hydrosoft.Pose;
import org.hydrosoft.Scene;
import org.hydrosoft.State;
import org.hydrosoft.Vector3;
import org.hydrosoft.host.contact.Pair;
import org.hydrosoft.mpc.Plan;

/** One search: lets go in the model, proposes contacts, and takes the best one that there is a way to. */
final class ContactSearch {
    private static final int WIDEST = 4;
    private static final int ROUTES_TRIED = 6;
    private static final int RETREATS = 4;
    private static final int SHOWN = 32;

    /** Of the level: a manoeuvre must take this much off the error. */
    private static final double LEAST_GAIN = 0.01;
    /** Of the objects' reach: one that moves farther when it is let go has fallen. */
    private static final double FALLEN = 0.25;

    /**
     * @param reason why there is no manoeuvre, if there is none
     * @param needsForce whether there would be one, but for the bounds on its forces
     */
    record Finding(Optional<Manoeuvre> manoeuvre, List<Plan.Contact> contacts, String reason, boolean needsForce) {}

    /** How the bodies let go, and the state that it leaves. */
    private record Release(List<Posture> postures, int steps, State free) {}

    private record Reached(Proposal proposal, List<Posture> route, double rate) {}

    private final Stage stage;
    private final Aim aim;
    private final BooleanSupplier stop;
    private final Routes routes;

    ContactSearch(Stage stage, Aim aim, BooleanSupplier stop) {
        this.stage = stage;
        this.aim = aim;
        this.stop = stop;
        routes = new Routes(stage.kinematics(), stage.clearance(), stage.random(), () -> {
            if (stop.getAsBoolean()) {
                throw new CancellationException();
            }
        });
    }

    /** @param leastRate the gain in a step that is to be beaten */
    Finding from(State state, double leastRate) {
        if (stage.kinematics().movers.isEmpty()) {
            return failure("no body can move: give one 'limits', or put it on a robot's link");
        }
        List<Posture> leaving = new ArrayList<>();
        State free = state;
        int steps = 0;
        // An object that was pressed follows the bodies back a little way.
        do {
            if (leaving.size() == RETREATS) {
                return failure(diagnosed(
                        state, "the present contact makes no progress, and the limits leave no room to let go of it"));
            }
            leaving.add(stage.clearance()
                    .withdrawn(
                            stage.kinematics().measured(free),
                            free.objectPoses(),
                            stage.clearance().margin * (1 + leaving.size())));
            Rehearsals.Script script = stage.leaving(free, leaving.getLast());
            steps += script.actions().size();
            free = stage.rehearsals().after(script, aim).orElse(null);
            if (free == null || hasFallen(state, free)) {
                return failure(diagnosed(
                        state, "the present contact makes no progress, and letting go of it would drop the object"));
            }
        } while (!stage.clearance()
                .isApart(stage.kinematics().measured(free), free.objectPoses(), stage.clearance().margin / 2));
        return from(state, new Release(leaving, steps, free), leastRate);
    }

    private Finding from(State state, Release release, double leastRate) {
        State free = release.free;
        Posture clear = release.postures.getLast();
        Map<Integer, Pose> detours = new TreeMap<>();
        for (int object : aim.unfinished(free.objectPoses())) {
            routes.detour(object, free.objectPoses(), aim.goalOf(object), clear)
                    .ifPresent(via -> detours.put(object, via));
        }
        double lost = aim.level(free.objectPoses()) - aim.level(state.objectPoses());
        List<Proposal> proposals = new ArrayList<>();
        boolean isAnyGood = false;
        for (int breadth = 1; breadth <= WIDEST; breadth *= WIDEST) {
            List<Proposal> more = proposals(free, aim, detours, breadth).toList();
            proposals.addAll(0, more);
            List<Proposal> good = worthReaching(more, lost, leastRate);
            isAnyGood |= !good.isEmpty();
            Reached best = quickest(good, clear, free.objectPoses()).orElse(null);
            if (best != null) {
                return new Finding(
                        Optional.of(new Approaching(
                                stage,
                                Stream.concat(
                                                release.postures.stream(),
                                                best.route.stream().skip(1))
                                        .toList(),
                                free.objectPoses(),
                                release.steps,
                                best.proposal.manoeuvre().get())),
                        shown(proposals, List.of(best.proposal)),
                        "",
                        false);
            }
        }
        return new Finding(
                Optional.empty(),
                shown(proposals, List.of()),
                diagnosed(
                        state,
                        isAnyGood
                                ? "there is no clear way to any contact that would help"
                                : proposals.isEmpty()
                                        ? "no body can reach the object within its limits, its workspace and its joints' ranges"
                                        : "none of the " + proposals.size()
                                                + " contacts that were tried brings the object nearer"),
                !isAnyGood && !proposals.isEmpty() && needsForce(free, detours));
    }

    private Stream<Proposal> proposals(State free, Aim towards, Map<Integer, Pose> detours, int breadth) {
        return Stream.concat(
                        new Pushes(stage, free, towards, detours, stop).propose(breadth).stream(),
                        new Grasps(stage, routes, free, towards).propose(breadth, stop).stream())
                .sorted(Proposal.BEST_FIRST);
    }

    private boolean needsForce(State free, Map<Integer, Pose> detours) {
        Aim forceful = aim.unrestrained();
        return aim.worst(free.objectPoses()) > Progress.NOISE * aim.tolerance()
                && proposals(free, forceful, detours, 1)
                        .findFirst()
                        .filter(best -> best.gain() > LEAST_GAIN)
                        .flatMap(best -> stage.rehearsals().after(best.script(), forceful))
                        .filter(pushed -> stage.isLasting(free, pushed, forceful))
                        .isPresent();
    }

    /** The way to a contact may be far longer than it was taken to be, so the next best are looked at while they could win. */
    private Optional<Reached> quickest(List<Proposal> proposals, Posture from, List<Pose> objects) {
        Reached best = null;
        for (Proposal proposal : proposals) {
            if (best == null || proposal.rate() > best.rate) {
                for (List<Posture> way : routes.ofBodies(from, proposal.entry().getFirst(), objects).stream()
                        .toList()) {
                    List<Posture> route = Stream.concat(
                                    way.stream(), proposal.entry().stream().skip(1))
                            .toList();
                    double rate = proposal.withTravel(new Course(stage.kinematics(), route)
                                    .ahead(from, stage.rest(), Stage.LONGEST_SCRIPT)
                                    .size())
                            .rate();
                    best = best == null || rate > best.rate ? new Reached(proposal, route, rate) : best;
                }
            }
        }
        return Optional.ofNullable(best);
    }

    /** The best, and then others that are not just beside one that there was no way to. */
    private List<Proposal> worthReaching(List<Proposal> proposals, double lost, double leastRate) {
        List<Proposal> chosen = new ArrayList<>();
        for (Proposal proposal : proposals) {
            if (chosen.size() < ROUTES_TRIED
                    && proposal.gain() - lost > LEAST_GAIN
                    && proposal.rate() > leastRate
                    && chosen.stream()
                            .allMatch(other -> stage.kinematics()
                                            .distance(
                                                    other.entry().getFirst(),
                                                    proposal.entry().getFirst())
                                    > 5 * stage.clearance().margin)) {
                chosen.add(proposal);
            }
        }
        return chosen;
    }

    private boolean hasFallen(State held, State free) {
        return IntStream.range(0, held.objectPoses().size())
                .anyMatch(object -> free.objectPoses()
                                .get(object)
                                .position()
                                .minus(held.objectPoses().get(object).position())
                                .length()
                        > FALLEN * stage.clearance().objects.get(object).reach);
    }

    /** A fault of the goal itself says more than what the search ran into. */
    private String diagnosed(State state, String symptom) {
        Scene scene = stage.kinematics().scene;
        Posture posture = stage.kinematics().measured(state);
        List<Integer> movers = stage.kinematics().movers;
        List<Pose> goals = new ArrayList<>(state.objectPoses());
        aim.goals().forEach(goals::set);
        for (int object : aim.unfinished(state.objectPoses())) {
            String goal = "the goal of " + Pair.nameOf(object, scene);
            Optional<String> obstacle = stage.clearance().inTheWayOf(object, goals, posture, movers);
            if (obstacle.isPresent()) {
                return goal + " is inside " + obstacle.get() + "; " + symptom;
            }
            double room = stage.clearance()
                    .roomOf(object, goals, posture, movers, Double.MAX_VALUE)
                    .distance();
            if (room > aim.tolerance() && Double.isFinite(room)) {
                return String.format(
                        Locale.ROOT, "%s is %.3g mm clear of anything to rest on; %s", goal, 1000 * room, symptom);
            }
            Vector3 centre = stage.clearance().objects.get(object).centre;
            double height = state.objectPoses()
                    .get(object)
                    .apply(centre)
                    .minus(goals.get(object).apply(centre))
                    .dot(Poses.unit(scene.gravity()));
            if (Math.abs(height) > aim.tolerance()) {
                return String.format(
                        Locale.ROOT,
                        "%s is %.3g mm %s than it rests; %s",
                        goal,
                        1000 * Math.abs(height),
                        height > 0 ? "higher" : "lower",
                        symptom);
            }
        }
        return symptom;
    }

    private static Finding failure(String reason) {
        return new Finding(Optional.empty(), List.of(), reason, false);
    }

    /** The chosen one, and an even sample of the others from best to worst. */
    private static List<Plan.Contact> shown(List<Proposal> proposals, List<Proposal> chosen) {
        int stride = Math.max(1, Math.ceilDiv(proposals.size(), SHOWN));
        return Stream.concat(
                        chosen.stream(),
                        IntStream.range(0, proposals.size())
                                .filter(i -> i % stride == 0)
                                .mapToObj(proposals::get)
                                .filter(proposal -> !chosen.contains(proposal)))
                .flatMap(proposal -> proposal.points().stream()
                        .map(point ->
                                new Plan.Contact(point, -Math.expm1(-proposal.gain()), chosen.contains(proposal))))
                .toList();
    }
}
