package org.hydrosoft.mpc;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hydrosoft.Pose;
import org.hydrosoft.Scene;
import org.hydrosoft.State;
import org.hydrosoft.Vector3;
import org.hydrosoft.host.contact.Motions;
import org.hydrosoft.mpc.contact.Aim;
import org.hydrosoft.mpc.contact.Pacer;
import org.hydrosoft.mpc.contact.Tactics;
import org.jspecify.annotations.Nullable;

/** Undoes a step that has met a {@link Surprise}, and gives up if trying again meets another. */
final class JamWatch {
    /** Of the error: jams count as the same one unless this much was gained between them. */
    private static final double PROGRESS = 0.1;

    private static final int MOST_JAMS = 2;

    /** Of an object's radius: one that has been moved this far may be free of what stopped it. */
    private static final double FREED = 0.5;

    /** Metres or radians of an action that are rounding. */
    private static final double UNDONE = 1e-7;

    private record Jam(String reason, Map<Integer, Pose> goals, double error, int count) {}

    private final Scene scene;

    /** A jam does not wait for smoothness. */
    private final Pacer pacer;

    private @Nullable Jam last;
    private double[] toUndo = {};

    /** Where the objects were when it gave up. */
    private List<Pose> leftAt = List.of();

    JamWatch(Scene scene) {
        this.scene = scene;
        pacer = new Pacer(scene);
    }

    /** @param applied the action that met it */
    void note(String reason, State state, float[] applied, Aim aim) {
        double error = aim.worst(state.objectPoses());
        int count = last != null && last.goals.equals(aim.goals()) && error > (1 - PROGRESS) * last.error
                ? last.count + 1
                : 1;
        last = new Jam(reason, aim.goals(), error, count);
        leftAt = List.of();
        toUndo = IntStream.range(0, applied.length)
                .mapToDouble(slot -> -applied[slot])
                .toArray();
    }

    /** Empty if planning may go on. */
    Optional<Tactics.Move> advance(State state, float[] previous, Aim aim) {
        if (isBackingOff()) {
            float[] action = pacer.towards(toUndo, previous, state.jointTargets());
            double[] left = IntStream.range(0, action.length)
                    .mapToDouble(slot -> toUndo[slot] - action[slot])
                    .toArray();
            // The limits may forbid the way back.
            boolean isHeld =
                    pacer.canStopAfter(previous) && Arrays.equals(action, pacer.braked(new float[action.length]));
            toUndo = isHeld ? new double[0] : left;
            return Optional.of(new Tactics.Move(Plan.Phase.BACKING_OFF, List.of(action)));
        }
        if (last == null || last.count < MOST_JAMS) {
            return Optional.empty();
        }
        leftAt = leftAt.isEmpty() ? state.objectPoses() : leftAt;
        if (!last.goals.equals(aim.goals()) || hasMoved(leftAt, state.objectPoses())) {
            last = null;
            return Optional.empty();
        }
        return Optional.of(new Tactics.Move(Plan.Phase.STUCK, List.of(pacer.braked(previous))));
    }

    Optional<String> reason() {
        return Optional.ofNullable(last)
                .map(jam -> String.format(Locale.ROOT, "it jammed%s: %s", jam.count > 1 ? " again" : "", jam.reason));
    }

    private boolean isBackingOff() {
        return Arrays.stream(toUndo).anyMatch(part -> Math.abs(part) > UNDONE);
    }

    private boolean hasMoved(List<Pose> before, List<Pose> now) {
        return IntStream.range(0, now.size()).anyMatch(object -> {
            Vector3 shift = now.get(object).position().minus(before.get(object).position());
            return shift.length() > FREED * Motions.radiusOf(scene.objects().get(object));
        });
    }
}
