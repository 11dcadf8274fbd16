package org.hydrosoft.mpc.contact;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hydrosoft.Batch;
import org.hydrosoft.Pose;

/**
 * What the objects are to reach, and how the model is to be run.
 *
 * @param goals by object
 * @param errors metres from its goal, for each of those objects in turn, given every object's pose
 * @param tolerance metres that count as there
 * @param situation adds the model's parameters to a batch
 */
public record Aim(SortedMap<Integer, Pose> goals, Function<List<Pose>, double[]> errors, double tolerance, UnaryOperator<Batch> situation) {
    /** The logarithm of the errors' sum, so that a gain is the same at every scale. Far within the tolerance, it levels off. */
    double level(List<Pose> objects) {
        return StrictMath.log(Arrays.stream(errors.apply(objects)).map(error -> error + tolerance / 4).sum());
    }

    double worst(List<Pose> objects) { return Arrays.stream(errors.apply(objects)).max().orElse(0); }

    /** The objects that are not yet there. */
    List<Integer> unfinished(List<Pose> objects) {
        double[] each = errors.apply(objects);
        List<Integer> all = List.copyOf(goals.keySet());
        return IntStream.range(0, each.length).filter(i -> each[i] > tolerance).mapToObj(all::get).toList();
    }

    Pose goalOf(int object) { return Objects.requireNonNull(goals.get(object)); }
}
