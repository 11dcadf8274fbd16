package org.hydrosoft.mpc.contact;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.hydrosoft.Batch;
import org.hydrosoft.Pose;

/**
 * What the objects are to reach, and how the model is to be run.
 *
 * @param goals by object
 * @param tolerance metres that count as there
 * @param situation adds the model's parameters and the bounds on its forces to a batch
 * @param forceful the same, with bounds that leave room for whatever the task may need
 */
public record Aim(
        SortedMap<Integer, Pose> goals,
        Ruler ruler,
        double tolerance,
        UnaryOperator<Batch> situation,
        UnaryOperator<Batch> forceful) {
    @FunctionalInterface
    public interface Ruler {
        /** Metres between two poses of an object. */
        double between(int object, Pose pose, Pose goal);
    }

    Aim withGoals(Map<Integer, Pose> others) {
        SortedMap<Integer, Pose> changed = new TreeMap<>(goals);
        changed.putAll(others);
        return new Aim(changed, ruler, tolerance, situation, forceful);
    }

    Aim unrestrained() {
        return new Aim(goals, ruler, tolerance, forceful, forceful);
    }

    /** The logarithm of the errors' sum, so that a gain is the same at every scale. Far within the tolerance, it levels off. */
    public double level(List<Pose> objects) {
        return StrictMath.log(goals.keySet().stream()
                .mapToDouble(object -> errorOf(object, objects) + tolerance / 4)
                .sum());
    }

    public double worst(List<Pose> objects) {
        return goals.keySet().stream()
                .mapToDouble(object -> errorOf(object, objects))
                .max()
                .orElse(0);
    }

    /** The objects that are not yet there. */
    List<Integer> unfinished(List<Pose> objects) {
        return goals.keySet().stream()
                .filter(object -> errorOf(object, objects) > tolerance)
                .toList();
    }

    private double errorOf(int object, List<Pose> objects) {
        return ruler.between(object, objects.get(object), goalOf(object));
    }

    Pose goalOf(int object) {
        return Objects.requireNonNull(goals.get(object));
    }
}
