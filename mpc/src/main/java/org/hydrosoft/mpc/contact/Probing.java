package org.hydrosoft.mpc.contact;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.hydrosoft.Pose;
import org.hydrosoft.Simulator;
import org.hydrosoft.State;
import org.hydrosoft.Vector3;
import org.hydrosoft.mpc.Plan;
import org.hydrosoft.mpc.contact.Grip.Motion;
import org.hydrosoft.mpc.contact.Tactics.Move;
import org.hydrosoft.tactile.StateEstimator.Particle;

/**
 * Brings a held object to a goal whose place is uncertain. It tries the likeliest place, only as hard as is safe under
 * every hypothesis, and each try narrows the belief for the next. Once there, it feels for whatever is beside the object.
 */
public final class Probing {
    /** Steps with no gain before it gives up: while there are places left to try, and once there are none. */
    private static final int PATIENCE = 150;

    private static final int PATIENCE_WHEN_SURE = 20;
    private static final int MOST_FEELS = 4;

    /**
     * Once contact has been in question, each advance is at most this many times the last. The surface may lie just past the
     * last hypothesis that had it, and the object be taken to have gone in. Tuned on the square peg.
     */
    private static final double GROWTH = 1.25;

    /** Drawn from the belief, to be compared with its mode and its mean. */
    private static final int PLACES = 10;

    /** Of the tolerance: the error at which it rests, the spread that it feels to narrow, and how far it may stray at rest. */
    private static final double ARRIVED = 0.25;

    private static final double SURE = 0.5;
    private static final double STRAYED = 4;

    /**
     * What is being brought where.
     *
     * @param frame the body that the goal is on
     * @param goal the object's, given the bodies' poses and its own
     */
    public record Errand(int object, int frame, BiFunction<List<Pose>, Pose, Pose> goal, double tolerance) {
        Pose goalIn(State state, Pose pose) {
            return goal.apply(state.bodyPoses(), pose);
        }
    }

    private final Simulator model;
    private final Kinematics kinematics;
    private final Errand errand;
    private final WayIn approach;
    private final List<Vector3> turningAxes;
    private double leastDepth = Double.POSITIVE_INFINITY;
    private int fruitless;
    private int fruitlessWhenSure;
    private int feels;
    private double force;
    private double lastAdvance;
    private double givenUpAt;
    private boolean isWary;
    private boolean isHolding;
    private Optional<String> reason = Optional.empty();

    public Probing(Simulator model, Pacer pacer, Errand errand, State likeliest, List<Integer> holders) {
        this.model = model;
        this.errand = errand;
        kinematics = new Kinematics(model.scene(), pacer);
        Pose pose = likeliest.objectPoses().get(errand.object);
        approach = WayIn.of(
                model,
                likeliest,
                errand.object,
                errand.goalIn(likeliest, pose),
                likeliest.bodyPoses().get(errand.frame));
        turningAxes = new Grip(kinematics, holders, likeliest, pose.apply(approach.lead())).turningAxes();
    }

    /** Makes the next step, given the forces of the first particle, which is the likeliest. */
    public Move advance(List<Particle> particles, Forces now, float[] previous, BooleanSupplier late) {
        Particle likeliest = particles.getFirst();
        List<Integer> holders = now.holders(errand.object);
        Prospects prospects = new Prospects(particles, this::wayOf, approach, turningAxes);
        double error = Math.hypot(prospects.depth(), prospects.misalignment());
        isHolding &= error < STRAYED * errand.tolerance;
        if (reason.isPresent() && Math.abs(error - givenUpAt) > STRAYED * errand.tolerance) {
            reason = Optional.empty();
            fruitless = 0;
            leastDepth = Double.POSITIVE_INFINITY;
        }
        takeStock(prospects, error);
        if (isHolding || reason.isPresent()) {
            return new Move(
                    isHolding ? Plan.Phase.HOLDING : Plan.Phase.STUCK, List.of(kinematics.pacer.braked(previous)));
        }
        ProbeLoad load = ProbeLoad.of(now, likeliest, errand.object, holders);

        Pose pose = likeliest.state().objectPoses().get(errand.object);
        Probe probe = new Probe(
                model,
                kinematics.pacer,
                new Grip(kinematics, holders, likeliest.state(), pose.apply(approach.lead())),
                load,
                previous,
                late);
        force = probe.drags(approach) ? load.limit() : load.most();
        float[] action = feel(particles, prospects, probe, error)
                .orElseGet(() -> approach(particles, prospects, probe, load, now));
        return new Move(Plan.Phase.PROBING, List.of(action));
    }

    /** Why it has given up, if it has. */
    public Optional<String> reason() {
        return reason;
    }

    /** The newtons that the last step was allowed. */
    public double force() {
        return force;
    }

    private void takeStock(Prospects prospects, double error) {
        double left = Math.abs(prospects.depth()) + (isFar(prospects) ? error : 0);
        boolean hasGained = left < leastDepth - errand.tolerance;
        leastDepth = hasGained ? left : leastDepth;
        fruitless = hasGained || isHolding ? 0 : fruitless + 1;
        boolean isSure = prospects.spread() < errand.tolerance;
        fruitlessWhenSure = isSure && fruitless > 0 ? fruitlessWhenSure + 1 : 0;
        boolean hasLostPatience = fruitless > PATIENCE || fruitlessWhenSure > PATIENCE_WHEN_SURE;
        isHolding |= error < errand.tolerance * (hasLostPatience ? 1 : ARRIVED)
                && (hasLostPatience || widest(prospects).isEmpty());
        if (hasLostPatience && !isHolding && reason.isEmpty()) {
            givenUpAt = error;
            reason = Optional.of(String.format(
                    Locale.ROOT,
                    "in %d steps of probing with up to %.2g N the object has come no nearer than %.2g mm, and its goal is known to %.2g mm",
                    fruitless,
                    force,
                    1000 * error,
                    1000 * prospects.spread()));
        }
    }

    /** The direction across the approach in which the belief is widest, if it is worth narrowing. */
    private Optional<Vector3> widest(Prospects prospects) {
        return approach.across().stream()
                .max(Comparator.comparingDouble(prospects::spreadAlong))
                .filter(direction -> feels < MOST_FEELS && prospects.spreadAlong(direction) > SURE * errand.tolerance);
    }

    private Optional<float[]> feel(List<Particle> particles, Prospects prospects, Probe probe, double error) {
        return widest(prospects).filter(_ -> error < errand.tolerance).flatMap(axis -> {
            Vector3 direction = axis.times(feels++ % 2 == 0 ? 1 : -1);
            return probe.touch(direction, guard(particles, direction));
        });
    }

    private float[] approach(List<Particle> particles, Prospects prospects, Probe probe, ProbeLoad load, Forces now) {
        boolean isThere = prospects.depth() < STRAYED * SURE * errand.tolerance
                && prospects.spread() < STRAYED * errand.tolerance
                && load.shareAgainst(approach.direction(), now) < Probe.PRESSED;
        Function<Prospects.Try, Probe.Target> aim = next -> new Probe.Target(
                next.particle(),
                errand.object,
                pose -> misalignment(next.particle(), pose).plus(next.offset()),
                approach,
                isFar(prospects) ? Math.min(0, prospects.depth()) : prospects.depth(),
                isWary ? GROWTH * lastAdvance : Double.POSITIVE_INFINITY,
                isFar(prospects));
        Prospects.Try next = isThere
                ? prospects.middle()
                : probe.drags(approach) ? mostTelling(prospects, probe, aim) : prospects.likeliest();
        Probe.Step step = probe.towards(aim.apply(next), guard(particles, approach.direction()), now);
        isWary |= step.wasCutShort();
        lastAdvance = step.advance();
        return step.action();
    }

    /** A hand that drags feels something in every step, so the way to a place matters as much as the place. */
    private Prospects.Try mostTelling(Prospects prospects, Probe probe, Function<Prospects.Try, Probe.Target> aim) {
        List<Particle> sample = prospects.drawn(Lookahead.HYPOTHESES).stream()
                .map(Prospects.Try::particle)
                .toList();
        Lookahead lookahead =
                new Lookahead(model, kinematics.pacer, sample, errand.object, approach, this::misalignment);
        List<Prospects.Try> places = new ArrayList<>(List.of(prospects.likeliest(), prospects.middle()));
        places.addAll(prospects.drawn(PLACES));
        Prospects.Try best = places.getFirst();
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < places.size() && !probe.late().getAsBoolean(); i++) {
            double cost = lookahead.cost(
                    probe.dragging(aim.apply(places.get(i))), probe.load().force());
            best = cost < least ? places.get(i) : best;
            least = Math.min(least, cost);
        }
        return best;
    }

    private Motion misalignment(Particle particle, Pose pose) {
        return approach.alignment(approach.way(pose, errand.goalIn(particle.state(), pose)), turningAxes);
    }

    /** Whether the object is not yet over any of the places. */
    private boolean isFar(Prospects prospects) {
        return prospects.misalignment() > 3 * prospects.spread() + approach.radius() / 4;
    }

    private GuardedMove guard(List<Particle> particles, Vector3 direction) {
        return new GuardedMove(
                model,
                kinematics.pacer,
                particles,
                particle -> wayOf(particle).shift().dot(direction));
    }

    private Motion wayOf(Particle particle) {
        Pose pose = particle.state().objectPoses().get(errand.object);
        return approach.way(pose, errand.goalIn(particle.state(), pose));
    }
}
