package org.hydrosoft.mpc;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hydrosoft.Pose;
import org.hydrosoft.Scene;
import org.hydrosoft.host.scene.Peaks;
import org.hydrosoft.mpc.contact.Aim;
import org.hydrosoft.mpc.contact.Progress;
import org.jspecify.annotations.Nullable;

/**
 * Finds out, in the model alone, whether a goal that is out of reach wants more force, and doubles the allowances until
 * they are enough. It makes one trial in a control step, while the bodies wait.
 */
final class Escalation {
    /** Times the allowances: a task that needs more is taken to be blocked. */
    static final double MOST = 256;

    /** A local plan under other bounds. */
    @FunctionalInterface
    interface Trial {
        /** Its loads, if it gains something that lasts. */
        Optional<Peaks> under(double multiple, boolean keepsLimits);
    }

    enum Outcome {
        /** Force is not what is lacking. */
        PASS,
        WAIT,
        /** The allowances have been raised. */
        RETRY,
        /** The limits forbid the force that it takes: see {@link #shortfall()}. */
        STOP
    }

    /** What was concluded, which holds until the goals or the error change. */
    private record Verdict(Optional<String> shortfall, Map<Integer, Pose> goals, double error) {}

    private final Scene scene;
    private final Gentleness gentleness;

    /** The multiple that has been shown to be needed, and the one that is being tried. */
    private double proven = 1;

    private double tried = 1;
    private @Nullable Peaks forceful;
    private @Nullable Verdict verdict;

    Escalation(Scene scene, Gentleness gentleness) {
        this.scene = scene;
        this.gentleness = gentleness;
    }

    /** Of the allowances, for plans and for the search for contact. */
    double multiple() {
        return forceful == null ? tried : proven;
    }

    Optional<String> shortfall() {
        return Optional.ofNullable(verdict).flatMap(Verdict::shortfall);
    }

    boolean isUndecided() {
        return verdict == null;
    }

    /** Whatever a manoeuvre was found with is needed. */
    void confirm() {
        proven = tried;
    }

    /**
     * @param isStalled whether the bodies touch an object, and neither plans nor searches get any further
     * @param searchNeedsForce whether the search for contact failed only for its bounds
     */
    Outcome advance(Aim aim, List<Pose> objects, boolean isStalled, boolean searchNeedsForce, Trial trial) {
        double error = aim.worst(objects);
        double noise = Progress.NOISE * aim.tolerance();
        if (verdict != null && verdict.goals.equals(aim.goals()) && Math.abs(verdict.error - error) <= noise) {
            return verdict.shortfall.isPresent() ? Outcome.STOP : Outcome.PASS;
        }
        verdict = null;
        if (error <= aim.tolerance()) { // The next goal may need less.
            proven = 1;
            tried = 1;
            forceful = null;
        }
        if (forceful == null && !searchNeedsForce) {
            if (!isStalled || error <= noise) {
                return Outcome.PASS;
            }
            forceful = trial.under(MOST, false).orElse(null);
            return forceful == null ? conclude(Optional.empty(), aim, error) : Outcome.WAIT;
        }
        if (tried >= MOST || !gentleness.canRaise(tried)) {
            return conclude(limitsInTheWay(), aim, error);
        }
        tried *= 2;
        if (forceful != null) {
            if (trial.under(tried, true).isEmpty()) {
                return Outcome.WAIT;
            }
            forceful = null;
            confirm();
        }
        return Outcome.RETRY;
    }

    private Outcome conclude(Optional<String> shortfall, Aim aim, double error) {
        verdict = new Verdict(shortfall, aim.goals(), error);
        forceful = null;
        tried = proven;
        return shortfall.isPresent() ? Outcome.STOP : Outcome.PASS;
    }

    private Optional<String> limitsInTheWay() {
        List<String> passed = forceful == null ? List.of() : forceful.excesses(1);
        if (!passed.isEmpty()) {
            return Optional.of(
                    "it needs more force than the limits allow. In a plan that ignores them, " + passed.getFirst());
        }
        Stream<String> ofBodies = scene.bodies().stream()
                .filter(body -> Double.isFinite(body.maxForce()))
                .map(body -> "the max_force of '" + body.name() + "' (" + Peaks.text(body.maxForce()) + " N)");
        Stream<String> ofJoints = Stream.of("the joints' limits of effort")
                .filter(_ -> scene.joints().stream().anyMatch(joint -> Double.isFinite(joint.maxEffort())));
        return Optional.of(Stream.concat(ofBodies, ofJoints).collect(Collectors.joining(" and ")))
                .filter(limits -> !limits.isEmpty())
                .map(limits -> "it needs more force than is possible within " + limits);
    }
}
