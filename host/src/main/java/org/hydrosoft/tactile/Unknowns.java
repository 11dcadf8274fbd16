package org.hydrosoft.tactile;

import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.hipparchus.random.SobolSequenceGenerator;
import org.hydrosoft.Pose;
import org.hydrosoft.RigidObject;
import org.hydrosoft.Scene;
import org.hydrosoft.State;
import org.hydrosoft.Uncertainty;
import org.hydrosoft.host.contact.Motions;
import org.hydrosoft.host.model.Dimensions;
import org.hydrosoft.host.model.Model;

/**
 * What sets one particle apart from another, as a vector. First come the uncertain bodies' axes, as shares of their
 * bounds. Then, in deviations, come each object's offset from where it was first seen and the logarithms of some parameters.
 */
final class Unknowns {
    /** Metres. Even an exact sighting is of a model that is not. */
    private static final double LEAST_OFFSET = 1e-5;

    private final Scene scene;
    private final List<Pose> nominal;
    private float[] parameters;

    /** Places among the six axes of each body, and among the parameters. */
    private final int[] axes;

    private final int[] varied;

    /** The deviation of each of the objects' six offsets. */
    private final double[] offsets;

    /** Unless it adapts, only the frictions of the uncertain bodies vary. */
    Unknowns(Model model, Observation first, SensorNoise noise, float[] parameters, boolean adapts) {
        scene = model.scene();
        nominal = first.bodyPoses();
        this.parameters = parameters;
        axes = IntStream.range(0, model.sizes().twists())
                .filter(axis -> scene.bodies()
                        .get(axis / Dimensions.TWIST)
                        .uncertainty()
                        .filter(bounds ->
                                Motions.joined(bounds.position(), bounds.degrees())[axis % Dimensions.TWIST] > 0)
                        .isPresent())
                .toArray();
        varied = adapts
                ? IntStream.range(0, parameters.length).toArray()
                : IntStream.of(axes)
                        .map(axis -> model.sizes().materialAt(axis / Dimensions.TWIST) + 2)
                        .distinct()
                        .toArray();
        offsets = IntStream.range(0, Dimensions.TWIST * scene.objects().size())
                .mapToDouble(at -> at % Dimensions.TWIST < 3
                        ? Math.max(LEAST_OFFSET, noise.position())
                        : Math.max(
                                LEAST_OFFSET / Motions.radiusOf(scene.objects().get(at / Dimensions.TWIST)),
                                noise.rotation()))
                .toArray();
    }

    static boolean areIn(Scene scene) {
        return scene.bodies().stream()
                .flatMap(body -> body.uncertainty().stream())
                .anyMatch(
                        bounds -> bounds.position().length() + bounds.degrees().length() > 0);
    }

    void setParameters(float[] values) {
        parameters = values;
    }

    /** How many of the first are the bodies'. */
    int bodyAxes() {
        return axes.length;
    }

    int size() {
        return axes.length + offsets.length + varied.length;
    }

    /** The bodies' axes are covered evenly, by a Sobol sequence with a random shift. */
    List<double[]> draw(int count, RandomGenerator random) {
        SobolSequenceGenerator even = new SobolSequenceGenerator(axes.length);
        double[] shift = random.doubles(axes.length).toArray();
        return IntStream.range(0, count)
                .mapToObj(_ -> even.nextVector())
                .map(point -> IntStream.range(0, size())
                        .mapToDouble(i -> i < axes.length ? 2 * ((point[i] + shift[i]) % 1) - 1 : random.nextGaussian())
                        .toArray())
                .toList();
    }

    boolean arePossible(double[] values) {
        return IntStream.range(0, axes.length).allMatch(i -> Math.abs(values[i]) <= 1);
    }

    float[] parameters(double[] values) {
        float[] own = parameters.clone();
        for (int i = 0; i < varied.length; i++) {
            own[varied[i]] *= (float) Math.exp(Drift.PRIOR * values[axes.length + offsets.length + i]);
        }
        return own;
    }

    /** Some poses of the bodies, with the uncertain ones where these values put them. */
    List<Pose> bodies(List<Pose> others, double[] values) {
        List<Pose> poses = new ArrayList<>(others);
        double[][] shares = new double[poses.size()][Dimensions.TWIST];
        for (int i = 0; i < axes.length; i++) {
            shares[axes[i] / Dimensions.TWIST][axes[i] % Dimensions.TWIST] = values[i];
        }
        for (int body = 0; body < poses.size(); body++) {
            Uncertainty bounds = scene.bodies().get(body).uncertainty().orElse(null);
            poses.set(body, bounds == null ? poses.get(body) : bounds.pose(nominal.get(body), shares[body]));
        }
        return poses;
    }

    /** Some poses of the objects that go with the first values, as they would be with the second. */
    List<Pose> objects(List<Pose> poses, double[] from, double[] to) {
        double[] motion = IntStream.range(0, offsets.length)
                .mapToDouble(i -> offsets[i] * (to[axes.length + i] - from[axes.length + i]))
                .toArray();
        return IntStream.range(0, poses.size())
                .mapToObj(i -> Motions.moved(scene.objects().get(i), poses.get(i), motion, Dimensions.TWIST * i))
                .toList();
    }

    State moved(State state, double[] from, double[] to) {
        return state.withPoses(objects(state.objectPoses(), from, to), bodies(state.bodyPoses(), to));
    }

    /** Some values, with the offsets that take the objects from where they were seen to other poses. */
    double[] withOffsets(double[] values, List<Pose> seen, List<Pose> poses) {
        double[] changed = values.clone();
        for (int index = 0; index < poses.size(); index++) {
            RigidObject object = scene.objects().get(index);
            Pose centre = Pose.IDENTITY.withPosition(object.surface().centreOfMass());
            double[] motion = Motions.between(
                    seen.get(index).times(centre), poses.get(index).times(centre));
            for (int i = 0, at = Dimensions.TWIST * index; i < motion.length; i++, at++) {
                changed[axes.length + at] = motion[i] / offsets[at];
            }
        }
        return changed;
    }
}
