package org.hydrosoft;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.hydrosoft.host.io.NumpyArray;
import org.hydrosoft.host.model.Dimensions;
import org.hydrosoft.host.scene.Places;
import org.hydrosoft.kernels.schedule.Channel;

/**
 * The derivatives of a loss of your own with respect to a rollout's results, for {@link Simulator#pullback}. Each
 * array has the shape of its result in {@link Rollouts}, and is not copied; one that is not given is zero. Immutable.
 */
public final class Cotangents {
    /** All zero. */
    public static final Cotangents NONE = new Cotangents(Map.of(), Map.of(), List.of());

    /** A few numbers, whose place is known only with the scene and the batch. */
    private record Term(Channel channel, ToIntFunction<Places> place, List<Vector3> vectors) {}

    private final List<Term> terms;
    private final Map<Channel, float[]> arrays;

    final Map<Channel, float[]> ofFirstObject;

    private Cotangents(Map<Channel, float[]> arrays, Map<Channel, float[]> ofFirstObject, List<Term> terms) {
        this.terms = terms;
        this.ofFirstObject = ofFirstObject;
        this.arrays = arrays;
    }

    /** {@return a copy with ∂loss/∂cost} */
    public Cotangents withCosts(float[] values) {
        return new Cotangents(with(arrays, Channel.COST, values), ofFirstObject, terms);
    }

    /** {@return a copy with ∂loss/∂(object poses)} */
    public Cotangents withObjectPoses(float[] values) {
        return new Cotangents(arrays, with(ofFirstObject, Channel.OBJECT_POSES, values), terms);
    }

    /** {@return a copy with ∂loss/∂(all objects' poses)} It adds to any that is given for the first object. */
    public Cotangents withAllObjectPoses(float[] values) {
        return new Cotangents(with(arrays, Channel.OBJECT_POSES, values), ofFirstObject, terms);
    }

    /** {@return a copy with ∂loss/∂(body poses)} */
    public Cotangents withBodyPoses(float[] values) {
        return new Cotangents(with(arrays, Channel.BODY_POSES, values), ofFirstObject, terms);
    }

    /** {@return a copy with ∂loss/∂wrenches} */
    public Cotangents withWrenches(float[] values) {
        return new Cotangents(arrays, with(ofFirstObject, Channel.WRENCHES, values), terms);
    }

    /** {@return a copy with ∂loss/∂(the wrenches on all objects)} It adds to any that is given for the first object. */
    public Cotangents withObjectWrenches(float[] values) {
        return new Cotangents(with(arrays, Channel.WRENCHES, values), ofFirstObject, terms);
    }

    /** {@return a copy with ∂loss/∂(joint positions)} */
    public Cotangents withJointPositions(float[] values) {
        return new Cotangents(with(arrays, Channel.JOINT_POSITIONS, values), ofFirstObject, terms);
    }

    /** {@return a copy with ∂loss/∂(joint efforts)} */
    public Cotangents withJointEfforts(float[] values) {
        return new Cotangents(with(arrays, Channel.JOINT_EFFORTS, values), ofFirstObject, terms);
    }

    /** {@return a copy with ∂loss/∂(object poses), in the type that those have} The array is copied. */
    public Cotangents withObjectPoses(double[] values) {
        return withObjectPoses(NumpyArray.of(values, values.length).floats());
    }

    /** {@return the same for all objects' poses} */
    public Cotangents withAllObjectPoses(double[] values) {
        return withAllObjectPoses(NumpyArray.of(values, values.length).floats());
    }

    /** {@return the same for the bodies' poses} */
    public Cotangents withBodyPoses(double[] values) {
        return withBodyPoses(NumpyArray.of(values, values.length).floats());
    }

    /** {@return a copy that adds ∂loss/∂(the first object's position in a trajectory after so many steps)} */
    public Cotangents plusObjectPosition(int trajectory, int steps, Vector3 slope) {
        return plus(
                new Term(Channel.OBJECT_POSES, places -> places.ofObjectPose(0, trajectory, steps), List.of(slope)));
    }

    /** {@return the same for any object, by its name} */
    public Cotangents plusObjectPosition(String object, int trajectory, int steps, Vector3 slope) {
        return plus(new Term(
                Channel.OBJECT_POSES,
                places -> places.ofObjectPose(places.model().scene().objectIndex(object), trajectory, steps),
                List.of(slope)));
    }

    /** {@return a copy that adds ∂loss/∂(a body's wrench on the first object)} */
    public Cotangents plusWrench(String body, int trajectory, int steps, Wrench slope) {
        return plus(new Term(
                Channel.WRENCHES,
                places -> places.ofWrench(body, 0, trajectory, steps),
                List.of(slope.force(), slope.torque())));
    }

    /** The arrays, with the terms added. One of the wrong length is left for the job to refuse. */
    Map<Channel, float[]> ofAllObjects(Places places) {
        Map<Channel, float[]> all = new EnumMap<>(Channel.class);
        Dimensions sizes = places.model().sizes();
        for (Term term : terms) {
            int length = places.frames()
                    * sizes.objects()
                    * (term.channel == Channel.WRENCHES ? sizes.twists() : Dimensions.POSE);
            float[] sum = all.computeIfAbsent(
                    term.channel,
                    channel -> arrays.containsKey(channel) ? arrays.get(channel).clone() : new float[length]);
            for (int i = 0; i < term.vectors.size() && sum.length == length; i++) {
                int at = term.place.applyAsInt(places) + 3 * i;
                Places.write(Places.read(sum, at).plus(term.vectors.get(i)), sum, at);
            }
        }
        arrays.forEach(all::putIfAbsent);
        return all;
    }

    private Cotangents plus(Term term) {
        return new Cotangents(
                arrays,
                ofFirstObject,
                Stream.concat(terms.stream(), Stream.of(term)).toList());
    }

    private static Map<Channel, float[]> with(Map<Channel, float[]> arrays, Channel channel, float[] values) {
        Map<Channel, float[]> copy = new EnumMap<>(Channel.class);
        copy.putAll(arrays);
        copy.put(channel, values);
        return copy;
    }
}
