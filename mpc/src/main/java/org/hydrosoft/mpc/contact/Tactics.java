package org.hydrosoft.mpc.contact;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.hydrosoft.Compute;
import org.hydrosoft.Pose;
import org.hydrosoft.Scene;
import org.hydrosoft.State;
import org.hydrosoft.mpc.Plan;
import org.jspecify.annotations.Nullable;

/**
 * Decides when local planning has stalled, and what is done instead. A search runs on a thread of its own while the
 * bodies wait, so that it can outlast a call's budget. Not thread-safe.
 */
public final class Tactics implements AutoCloseable {
    /** Steps over which progress is watched. */
    private static final int PATIENCE = 6;
    /** Of the level in a step: less than this is no progress. */
    private static final double SLOWEST = 0.005;
    /** Of the tolerance: nearer than this, an error that stays may be a sensor's noise. */
    public static final double NOISE = 8;
    /** One local plan that finds nothing may be bad luck. */
    private static final int MOST_HOPELESS = 3;

    private static final int MOST_FRUITLESS = 8;
    private static final long POLL_MICROS = 500;

    /** What to do in a step in place of local planning. The first action is taken to be applied. */
    public record Move(Plan.Phase phase, List<float[]> actions) {}

    private final Scene scene;
    private final Compute compute;
    private final long seed;
    private final Pacer pacer;
    private final Deque<List<Pose>> recent = new ArrayDeque<>();
    private volatile @Nullable Stage stage;
    private @Nullable Manoeuvre manoeuvre;
    private @Nullable FutureTask<ContactSearch.Finding> search;

    private volatile boolean isStopped;
    private Map<Integer, Pose> lastGoals = Map.of();
    private boolean isEngaged;
    private boolean hasMoved;
    private double localRate;
    private double bestLevel;
    private int fruitless;
    private int hopeless;
    private List<Plan.Contact> contacts = List.of();
    private @Nullable Standstill standstill;

    /** Why nothing more is tried until the objects or their goals move. */
    private record Standstill(String reason, List<Pose> objects, List<Pose> goals) {}

    public Tactics(Scene scene, Compute compute, long seed) {
        this.scene = scene;
        this.compute = compute;
        this.seed = seed;
        pacer = new Pacer(scene);
    }

    /** Whether a manoeuvre, or the wait after one, has taken over from local planning. */
    public boolean isEngaged() {
        return isEngaged;
    }

    /** Takes over at once if every body is far from every object, since a local plan would have nothing to go by. */
    public void checkReach(State state, Aim aim) {
        if (!isEngaged && standstill == null && aim.worst(state.objectPoses()) > aim.tolerance()) {
            Stage built = stage();
            if (built.clearance().isOutOfTouch(built.kinematics().measured(state), state.objectPoses())) {
                engage(state, aim, 0);
            }
        }
    }

    /** Takes over if a local plan, by where it would leave the objects, or the last few, have stalled. */
    public void watch(State state, Supplier<Optional<List<Pose>>> predicted, int horizon, Aim aim) {
        List<Pose> objects = state.objectPoses();
        recent.addLast(objects);
        double level = aim.level(objects);
        double seen = recent.size() > PATIENCE
                ? (aim.level(recent.removeFirst()) - level) / PATIENCE
                : Double.POSITIVE_INFINITY;

        double error = aim.worst(objects);
        if (error <= aim.tolerance() || hasChanged(objects, aim)) {
            standstill = null;
        }
        if (standstill != null || error <= aim.tolerance()) {
            return;
        }
        double foreseen =
                predicted.get().map(end -> (level - aim.level(end)) / horizon).orElse(Double.POSITIVE_INFINITY);
        hopeless = foreseen < SLOWEST / 4 ? hopeless + 1 : 0;
        if (hopeless >= MOST_HOPELESS || (seen < SLOWEST && error > NOISE * aim.tolerance())) {
            engage(state, aim, Math.max(0, Math.min(seen, foreseen)));
        }
    }

    /** Empty once local planning is to go on. */
    public Optional<Move> advance(State state, float[] previous, Aim aim, BooleanSupplier late) {
        boolean hasSearched = false;
        if (isEngaged && isOutdated(aim)) {
            abandon();
        }
        while (isEngaged) {
            if (manoeuvre != null) {
                List<float[]> actions = manoeuvre.advance(state, previous, aim, late);
                if (!actions.isEmpty()) {
                    hasMoved = true;
                    return Optional.of(new Move(manoeuvre.phase(), actions));
                }
                manoeuvre = null;
                takeStock(state.objectPoses(), aim);
            }
            if (search == null) {
                if (standstill != null && hasChanged(state.objectPoses(), aim)) {
                    standstill = null;
                    isEngaged = false;
                    break;
                }
                if (standstill != null || aim.unfinished(state.objectPoses()).isEmpty()) {
                    return waiting(state, previous, aim);
                }
                if (hasSearched || !pacer.canStopAfter(previous)) {
                    return still(Plan.Phase.SEARCHING, previous);
                }
                begin(state, aim);
            }
            hasSearched = true;
            if (!await(Objects.requireNonNull(search), state, aim, late)) {
                return still(Plan.Phase.SEARCHING, previous);
            }
        }
        return Optional.empty();
    }

    /** Those of the last search. */
    public List<Plan.Contact> contacts() {
        return contacts;
    }

    /** Why the goal is out of reach, if it has been found to be. */
    public Optional<String> reason() {
        return Optional.ofNullable(standstill).map(Standstill::reason).filter(reason -> !reason.isEmpty());
    }

    /** The rollouts since this was last asked. */
    public long drainRollouts() {
        return stage == null ? 0 : stage.rehearsals().drainCount();
    }

    /** Waits for any search to stop. */
    @Override
    public void close() {
        stopSearch();
        if (stage != null) {
            stage.rehearsals().close();
        }
    }

    /** A path moves its goal a little at each step, which a push follows. A leap calls for another contact. */
    private boolean isOutdated(Aim aim) {
        Map<Integer, Pose> before = lastGoals;
        lastGoals = aim.goals();
        if (before.equals(lastGoals)) {
            return false;
        }
        fruitless = 0;
        bestLevel = Double.POSITIVE_INFINITY;
        return (search != null || manoeuvre != null)
                && aim.goals().entrySet().stream()
                        .anyMatch(goal -> !before.containsKey(goal.getKey())
                                || stage().clearance()
                                        .leaps(goal.getKey(), before.get(goal.getKey()), goal.getValue()));
    }

    private void abandon() {
        stopSearch();
        manoeuvre = null;
        isEngaged = false;
    }

    private void stopSearch() {
        isStopped = true;
        boolean wasInterrupted = false;
        while (search != null && !search.isDone()) {
            wasInterrupted |= Thread.interrupted();
            LockSupport.parkNanos(1000 * POLL_MICROS);
        }
        if (wasInterrupted) {
            Thread.currentThread().interrupt();
        }
        search = null;
        isStopped = false;
    }

    private void engage(State state, Aim aim, double rate) {
        lastGoals = aim.goals();
        isEngaged = true;
        hasMoved = false;
        localRate = 2 * rate;
        bestLevel = aim.level(state.objectPoses());
        fruitless = 0;
        hopeless = 0;
        recent.clear();
    }

    private Optional<Move> waiting(State state, float[] previous, Aim aim) {
        if (standstill == null) {
            standStill("", state.objectPoses(), aim);
        }
        isEngaged = hasMoved;
        return isEngaged
                ? still(reason().isPresent() ? Plan.Phase.STUCK : Plan.Phase.HOLDING, previous)
                : Optional.empty();
    }

    private Optional<Move> still(Plan.Phase phase, float[] previous) {
        return Optional.of(new Move(phase, List.of(pacer.braked(previous))));
    }

    private void takeStock(List<Pose> objects, Aim aim) {
        double level = aim.level(objects);
        fruitless = level < bestLevel - SLOWEST ? 0 : fruitless + 1;
        bestLevel = fruitless == 0 ? level : bestLevel;
        if (fruitless >= MOST_FRUITLESS && !aim.unfinished(objects).isEmpty()) {
            standStill(
                    "the last " + MOST_FRUITLESS
                            + " contacts did not do what the model said: its friction, its mass or the poses that it is given are too far off for the tolerance",
                    objects,
                    aim);
        }
    }

    private void standStill(String reason, List<Pose> objects, Aim aim) {
        standstill = new Standstill(reason, objects, List.copyOf(aim.goals().values()));
    }

    private boolean hasChanged(List<Pose> objects, Aim aim) {
        return standstill != null
                && (!standstill.goals.equals(List.copyOf(aim.goals().values()))
                        || (stage != null && stage.clearance().differ(standstill.objects, objects)));
    }

    private void begin(State state, Aim aim) {
        double leastRate = hasMoved ? 0 : localRate;
        search = new FutureTask<>(() -> new ContactSearch(stage(), aim, () -> isStopped).from(state, leastRate));
        Thread.ofPlatform().daemon().name("hydrosoft-contact-search").start(search);
    }

    /** It is made when first needed, since a controller may never leave local planning. */
    private Stage stage() {
        if (stage == null) {
            Kinematics kinematics = new Kinematics(scene);
            stage = new Stage(
                    kinematics,
                    new Clearance(kinematics),
                    new Rehearsals(kinematics, compute),
                    new SplittableRandom(seed).split());
        }
        return stage;
    }

    private boolean await(FutureTask<ContactSearch.Finding> running, State state, Aim aim, BooleanSupplier late) {
        while (!running.isDone()) {
            if (late.getAsBoolean()) {
                return false;
            }
            LockSupport.parkNanos(1000 * POLL_MICROS);
        }
        search = null;
        if (running.state() == Future.State.FAILED) {
            throw running.exceptionNow() instanceof RuntimeException fault
                    ? fault
                    : new IllegalStateException("the search for contact failed", running.exceptionNow());
        }
        ContactSearch.Finding found = running.resultNow();
        contacts = found.contacts();
        manoeuvre = found.manoeuvre().orElse(null);
        if (manoeuvre == null) {
            standStill(found.reason(), state.objectPoses(), aim);
        }
        return true;
    }
}
