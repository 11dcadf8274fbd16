package org.hydrosoft.mpc.contact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hydrosoft.Vector3;
import org.hydrosoft.host.contact.Motions;
import org.hydrosoft.mpc.contact.Grip.Motion;
import org.hydrosoft.tactile.StateEstimator.Particle;

/** A belief as the hand sees it: for each particle, the motion that would bring the object to its goal. */
final class Prospects {
    /** Of the spread: particles this near each other are taken to be settled by one try. Tuned on the pegs. */
    private static final double BANDWIDTH = 0.35;

    /** In spreads: the distance at which a place must be e times as likely to be worth going to. */
    private static final double REACH = 4;

    /**
     * A place to try.
     *
     * @param particle one that has its goal about there
     * @param offset from that particle's goal to the place
     */
    record Try(Particle particle, Motion offset) {}

    private final List<Particle> particles;
    private final WayIn approach;
    private final List<Motion> alignments;
    private final double[] depths;
    private final Motion mean;

    Prospects(List<Particle> particles, Function<Particle, Motion> wayOf, WayIn approach, List<Vector3> turningAxes) {
        this.particles = particles;
        this.approach = approach;
        List<Motion> ways = particles.stream().map(wayOf).toList();
        alignments =
                ways.stream().map(way -> approach.alignment(way, turningAxes)).toList();
        depths = ways.stream().mapToDouble(approach::depth).toArray();
        mean = mean(_ -> 1);
    }

    /** The mean distance that is left along the approach. */
    double depth() {
        return IntStream.range(0, depths.length)
                .mapToDouble(i -> weight(i) * depths[i])
                .sum();
    }

    /** The length of the mean motion that is left across it. */
    double misalignment() {
        return approach.length(mean);
    }

    /** The root mean square distance of the particles from their mean, across the approach. */
    double spread() {
        return deviation(approach::length);
    }

    double spreadAlong(Vector3 direction) {
        return deviation(off -> off.shift().dot(direction));
    }

    /** The place at which a try is likeliest to succeed. If it fails, it rules out the most. */
    Try likeliest() {
        double spread = spread() + 1e-9;
        double[][] points = alignments.stream()
                .map(each -> Motions.joined(each.shift(), each.turn().times(approach.radius())))
                .toArray(double[][]::new);
        double least = 0.5
                * particles.stream()
                        .mapToDouble(particle -> Math.pow(particle.weight(), 2))
                        .sum();
        double[] merits = IntStream.range(0, points.length)
                .mapToDouble(i -> weight(i) < least
                        ? 0
                        : IntStream.range(0, points.length)
                                        .mapToDouble(
                                                other -> weight(other) * nearness(points[i], points[other], spread))
                                        .sum()
                                * StrictMath.exp(
                                        -approach.length(alignments.get(i)) / (REACH * spread + misalignment())))
                .toArray();
        int best = IntStream.range(0, merits.length)
                .boxed()
                .max(Comparator.comparingDouble(i -> merits[i]))
                .orElseThrow();
        return at(best, mean(other -> nearness(points[best], points[other], spread)));
    }

    /** Particles of equal weight that stand for the belief. */
    List<Try> drawn(int count) {
        List<Try> drawn = new ArrayList<>();
        double reached = 0;
        for (int i = 0; i < particles.size(); i++) {
            reached += weight(i);
            while (drawn.size() + 0.5 < count * reached) {
                drawn.add(at(i, alignments.get(i)));
            }
        }
        return drawn;
    }

    /** The mean, for when every particle is as good as there. */
    Try middle() {
        return at(0, mean);
    }

    private Try at(int particle, Motion place) {
        return new Try(
                particles.get(particle), place.plus(alignments.get(particle).times(-1)));
    }

    private static double nearness(double[] one, double[] other, double spread) {
        double square = 0;
        for (int i = 0; i < one.length; i++) {
            square += Math.pow((one[i] - other[i]) / (BANDWIDTH * spread), 2);
        }
        return StrictMath.exp(-square / 2);
    }

    private Motion mean(IntToDoubleFunction emphasis) {
        double[] shares = IntStream.range(0, depths.length)
                .mapToDouble(i -> weight(i) * emphasis.applyAsDouble(i))
                .toArray();
        double sum = Arrays.stream(shares).sum();
        return IntStream.range(0, shares.length)
                .mapToObj(i -> alignments.get(i).times(shares[i] / sum))
                .reduce(Motion::plus)
                .orElseThrow();
    }

    private double deviation(ToDoubleFunction<Motion> measure) {
        return Math.sqrt(IntStream.range(0, depths.length)
                .mapToDouble(i -> weight(i)
                        * Math.pow(measure.applyAsDouble(alignments.get(i).plus(mean.times(-1))), 2))
                .sum());
    }

    private double weight(int particle) {
        return particles.get(particle).weight();
    }
}
