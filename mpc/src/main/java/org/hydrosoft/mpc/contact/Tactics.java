package org.hydrosoft.mpc.contact;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import org.hydrosoft.Compute;
import org.hydrosoft.Pose;
import org.hydrosoft.Scene;
import org.hydrosoft.State;
import org.hydrosoft.mpc.Plan;
import org.jspecify.annotations.Nullable;

/** Decides, step by step, between local planning, a search for contact, a manoeuvre and rest. Not thread-safe. */
public final class Tactics implements AutoCloseable {
    private static final int MOST_FRUITLESS = 8;
    /** Of the tolerance: how far an object that had arrived may be found before it is brought back. */
    private static final double STRAYED = 4;
    /** A manoeuvre must gain this many times as fast as the local plan, which is the more precise. */
    private static final double ADVANTAGE = 2;

    /** What to do in a step in place of local planning. The first action is taken to be applied. */
    public record Move(Plan.Phase phase, List<float[]> actions) {}

    /** Nothing more is tried until the objects or their goals move. There is no reason if they are at their goals. */
    private record Standstill(Optional<String> reason, List<Pose> objects, Map<Integer, Pose> goals) {}

    /** The time from taking over until local planning goes on. */
    private static final class Engagement {
        final double rateToBeat;
        Map<Integer, Pose> goals;
        boolean hasMoved;
        double bestLevel = Double.POSITIVE_INFINITY;
        int fruitless;

        @Nullable
        Manoeuvre manoeuvre;

        @Nullable
        RunningSearch search;

        Engagement(double rateToBeat, Map<Integer, Pose> goals) {
            this.rateToBeat = rateToBeat;
            this.goals = goals;
        }
    }

    private final Kinematics kinematics;
    private final Compute compute;
    private final long seed;
    private final Pacer pacer;
    private final List<Integer> movers;
    private final Progress progress = new Progress();
    private volatile @Nullable Stage stage;
    private @Nullable Engagement engagement;
    private @Nullable Standstill standstill;
    private List<Plan.Contact> contacts = List.of();
    private boolean needsForce;

    public Tactics(Scene scene, Pacer pacer, Compute compute, long seed) {
        this.compute = compute;
        this.seed = seed;
        kinematics = new Kinematics(scene, pacer);
        this.pacer = pacer;
        movers = kinematics.movers;
    }

    /** Does ahead of time what the first step from a state would. */
    public void warmUp(State state) {
        if (!isTouching(state)) {
            var _ = stage();
        }
    }

    /** Whether local planning is wanted in this step. It is not if it would have nothing to go by. */
    public boolean leavesItToLocalPlanning(State state, Aim aim) {
        if (standstill != null && hasChanged(standstill, state.objectPoses(), aim)) {
            startAfresh();
        }
        if (engagement != null && hasLeapt(engagement, aim)) {
            disengage();
        }
        if (engagement == null
                && standstill == null
                && aim.worst(state.objectPoses()) > aim.tolerance()
                && !isTouching(state)
                && stage().clearance().isOutOfTouch(stage().kinematics().measured(state), state.objectPoses())) {
            engagement = new Engagement(0, aim.goals());
        }
        return engagement == null;
    }

    /** Takes over if local planning has stalled, given where its plan leaves the objects after so many steps, and says so. */
    public boolean watch(State state, List<Pose> predicted, int horizon, boolean isFinished, Aim aim) {
        if (aim.worst(state.objectPoses()) <= aim.tolerance()) {
            standstill = null;
        }
        if (standstill == null) {
            progress.stalledAt(state.objectPoses(), predicted, horizon, isFinished, aim)
                    .ifPresent(rate -> engagement = new Engagement(ADVANTAGE * rate, aim.goals()));
        }
        return engagement != null;
    }

    /** Empty if local planning is to go on. */
    public Optional<Move> advance(State state, float[] previous, Aim aim, BooleanSupplier late) {
        Engagement now = engagement;
        if (now == null) {
            return Optional.empty();
        }
        Optional<Move> move = follow(now, state, previous, aim, late);
        if (move.isEmpty() && standstill == null && search(now, state, previous, aim, late)) {
            move = follow(now, state, previous, aim, late);
        }
        if (standstill != null && !now.hasMoved) {
            disengage();
            return Optional.empty();
        }
        Plan.Phase still = standstill == null
                ? Plan.Phase.SEARCHING
                : reason().isPresent() ? Plan.Phase.STUCK : Plan.Phase.HOLDING;
        return move.or(() -> Optional.of(new Move(still, List.of(pacer.braked(previous)))));
    }

    /** Those of the last search. */
    public List<Plan.Contact> contacts() {
        return contacts;
    }

    /** Why the goal is out of reach, if it has been found to be. */
    public Optional<String> reason() {
        return Optional.ofNullable(standstill).flatMap(Standstill::reason);
    }

    /** Whether the last search would have found a manoeuvre, but for the bounds on its forces. */
    public boolean needsForce() {
        return needsForce && reason().isPresent();
    }

    /** Whether some motion has gained anything that stays once the bodies let go. */
    public boolean isLasting(State before, State after, Aim aim) {
        return stage().isLasting(before, after, aim);
    }

    /** Drops any manoeuvre, and forgets what was found to be hopeless. */
    public void startAfresh() {
        standstill = null;
        disengage();
    }

    /** The rollouts since this was last asked. */
    public long drainRollouts() {
        return Optional.ofNullable(stage)
                .map(built -> built.rehearsals().drainCount())
                .orElse(0L);
    }

    @Override
    public void close() {
        disengage();
        Optional.ofNullable(stage).ifPresent(built -> built.rehearsals().close());
    }

    private Optional<Move> follow(Engagement now, State state, float[] previous, Aim aim, BooleanSupplier late) {
        Manoeuvre manoeuvre = now.manoeuvre;
        if (manoeuvre == null) {
            return Optional.empty();
        }
        List<float[]> actions = manoeuvre.advance(state, previous, aim, late);
        if (actions.isEmpty()) {
            now.manoeuvre = null;
            takeStock(now, state.objectPoses(), aim);
            return Optional.empty();
        }
        now.hasMoved = true;
        return Optional.of(new Move(manoeuvre.phase(), actions));
    }

    private void takeStock(Engagement now, List<Pose> objects, Aim aim) {
        double level = aim.level(objects);
        now.fruitless = level < now.bestLevel - Progress.SLOWEST ? 0 : now.fruitless + 1;
        now.bestLevel = now.fruitless == 0 ? level : now.bestLevel;
        if (aim.unfinished(objects).isEmpty()) {
            standstill = new Standstill(Optional.empty(), objects, aim.goals());
        } else if (now.fruitless >= MOST_FRUITLESS) {
            standstill = new Standstill(
                    Optional.of(
                            "the last " + MOST_FRUITLESS
                                    + " contacts did not do what the model said: its friction, its mass or the poses that it is given are too far off for the tolerance"),
                    objects,
                    aim.goals());
        }
    }

    /** Begins a search once the bodies can stop, and tells whether it has ended. */
    private boolean search(Engagement now, State state, float[] previous, Aim aim, BooleanSupplier late) {
        if (now.search == null && pacer.canStopAfter(previous)) {
            double leastRate = now.hasMoved ? 0 : now.rateToBeat;
            now.search = new RunningSearch(stop -> new ContactSearch(stage(), aim, stop).from(state, leastRate));
        }
        RunningSearch search = now.search;
        if (search == null || !search.await(late)) {
            return false;
        }
        now.search = null;
        ContactSearch.Finding found = search.finding();
        contacts = found.contacts();
        needsForce = found.needsForce();
        now.manoeuvre = found.manoeuvre().orElse(null);
        if (now.manoeuvre == null) {
            standstill = new Standstill(Optional.of(found.reason()), state.objectPoses(), aim.goals());
        }
        return true;
    }

    private void disengage() {
        if (engagement != null && engagement.search != null) {
            engagement.search.stop();
        }
        engagement = null;
        progress.forget();
    }

    /** A path moves its goal a little at each step, which a push follows. A leap calls for another contact. */
    private boolean hasLeapt(Engagement now, Aim aim) {
        Map<Integer, Pose> before = now.goals;
        if (before.equals(aim.goals())) {
            return false;
        }
        now.goals = aim.goals();
        now.bestLevel = Double.POSITIVE_INFINITY;
        return aim.goals().entrySet().stream()
                .anyMatch(goal -> Optional.ofNullable(before.get(goal.getKey()))
                        .map(old -> stage().clearance().leaps(goal.getKey(), old, goal.getValue()))
                        .orElse(true));
    }

    private boolean hasChanged(Standstill since, List<Pose> objects, Aim aim) {
        boolean hasStrayed = since.reason.isEmpty() && aim.worst(objects) > STRAYED * aim.tolerance();
        return hasStrayed
                || !since.goals.equals(aim.goals())
                || stage().clearance().differ(since.objects, objects);
    }

    public boolean isTouching(State state) {
        return movers.stream()
                .anyMatch(body ->
                        Arrays.stream(state.loadedPoints(body)).anyMatch(point -> state.normalForce(body, point) > 0));
    }

    /** It is made when first needed, since a controller may never leave local planning. */
    private synchronized Stage stage() {
        Stage built = stage;
        if (built == null) {
            built = new Stage(
                    kinematics,
                    new Clearance(kinematics),
                    new Rehearsals(kinematics, compute),
                    new SplittableRandom(seed).split());
            stage = built;
        }
        return built;
    }
}
