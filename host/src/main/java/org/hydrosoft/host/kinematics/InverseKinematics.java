package org.hydrosoft.host.kinematics;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.Pose;
import org.hydrosoft.Quaternion;
import org.hydrosoft.Range;
import org.hydrosoft.Reach;
import org.hydrosoft.Robot;
import org.hydrosoft.host.io.Require;

/** Finds joint positions that put mounts where they are wanted, by damped least squares within the joints' ranges. */
public final class InverseKinematics {
    private static final double TOLERANCE = 1e-6;
    /** Metres that a radian of error counts for. */
    private static final double ARM = 0.1;

    private static final int ITERATIONS = 100;
    private static final int RESTARTS = 60;
    private static final double LONGEST_STEP = 0.4;

    /** Where a mount is wanted. The firmness is how much its orientation counts, from 0 to 1. */
    public record Aim(Linkage.Mount mount, Pose pose, double firmness) {}

    /** The miss is the length of all the errors together, in metres. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    public record Solution(double[] positions, double miss) {}

    private final Linkage linkage;
    private final List<Aim> aims;
    private final IntPredicate isFree;

    public InverseKinematics(Linkage linkage, List<Aim> aims, IntPredicate isFree) {
        this.linkage = linkage;
        this.aims = aims;
        this.isFree = isFree;
    }

    /** See {@link Robot#reaching}. */
    public static double[] startsFor(Robot robot, List<Reach> reaches) {
        Linkage linkage = Linkage.of(robot);
        List<Aim> aims = reaches.stream()
                .map(reach -> new Aim(
                        linkage.mountOf(0, reach.link())
                                .times(Require.nearby(Pose.IDENTITY.withPosition(reach.point()))),
                        Require.nearby(
                                new Pose(reach.position(), reach.orientation().orElse(Quaternion.IDENTITY))),
                        reach.orientation().isPresent() ? 1 : 0))
                .toList();
        InverseKinematics search = new InverseKinematics(linkage, aims, _ -> true);
        SplittableRandom random = new SplittableRandom(0);
        Solution best = search.from(linkage.starts());
        for (int restart = 1; restart <= RESTARTS && best.miss > TOLERANCE; restart++) {
            Solution tried = search.from(search.scattered(linkage.starts(), Math.min(1, restart / 20.0), random));
            best = tried.miss < best.miss ? tried : best;
        }
        if (best.miss > TOLERANCE) {
            throw search.failure(reaches, best);
        }
        return best.positions;
    }

    /** The nearest solution, or the nearest place from which no step helps. */
    public Solution from(double[] seed) {
        Solution best = new Solution(seed, errors(seed).getNorm());
        double damping = 1e-4;
        for (int i = 0; i < ITERATIONS && best.miss > TOLERANCE / 10 && damping < 10; i++) {
            double[] next = stepped(best.positions, damping);
            double miss = errors(next).getNorm();
            if (miss < best.miss * (1 - 1e-4)) {
                best = new Solution(next, miss);
                damping = Math.max(1e-9, damping / 5);
            } else {
                damping *= 10;
            }
        }
        return best;
    }

    /** Some positions, with each joint that matters moved at random by up to a share of its range. */
    public double[] scattered(double[] positions, double share, RandomGenerator random) {
        double[] moved = positions.clone();
        aims.stream()
                .flatMap(aim -> linkage.pathTo(aim.mount.hinge()).stream())
                .mapToInt(hinge -> linkage.hinges().get(hinge).joint())
                .distinct()
                .filter(isFree)
                .forEach(joint -> {
                    Range range = linkage.joints().get(joint).range();
                    double reach = share * Math.min(range.max() - range.min(), 2 * Math.PI);
                    double low = Math.max(range.min(), positions[joint] - reach);
                    moved[joint] = low + random.nextDouble() * (Math.min(range.max(), positions[joint] + reach) - low);
                });
        return moved;
    }

    private double[] stepped(double[] positions, double damping) {
        if (positions.length == 0) {
            return positions;
        }
        List<Pose> hinges = linkage.hingePoses(positions);
        RealMatrix slopes = MatrixUtils.createRealMatrix(6 * aims.size(), positions.length);
        for (int i = 0; i < aims.size(); i++) {
            double[][] rows = linkage.jacobian(aims.get(i).mount, hinges);
            for (int row = 0; row < 6; row++) {
                slopes.setRowVector(
                        6 * i + row,
                        MatrixUtils.createRealVector(rows[row]).mapMultiply(row < 3 ? 1 : ARM * aims.get(i).firmness));
            }
        }
        RealVector errors = errors(positions);
        RealVector downhill = slopes.preMultiply(errors);
        for (int joint = 0; joint < positions.length; joint++) {
            Range range = linkage.joints().get(joint).range();
            if (!isFree.test(joint)
                    || (downhill.getEntry(joint) > 0
                            ? positions[joint] >= range.max()
                            : positions[joint] <= range.min())) {
                slopes.setColumn(joint, new double[slopes.getRowDimension()]);
            }
        }
        RealMatrix normal = slopes.transposeMultiply(slopes)
                .add(MatrixUtils.createRealIdentityMatrix(positions.length).scalarMultiply(damping));
        RealVector step = new CholeskyDecomposition(normal, 1e-6, 0).getSolver().solve(slopes.preMultiply(errors));
        double share = Math.min(1, LONGEST_STEP / step.getLInfNorm());
        return IntStream.range(0, positions.length)
                .mapToDouble(joint -> {
                    Range range = linkage.joints().get(joint).range();
                    return isFree.test(joint)
                            ? Math.clamp(positions[joint] + share * step.getEntry(joint), range.min(), range.max())
                            : positions[joint];
                })
                .toArray();
    }

    /** For each aim, the move and the turn that are still wanted, in its mount's axes. */
    private RealVector errors(double[] positions) {
        List<Pose> hinges = linkage.hingePoses(positions);
        return MatrixUtils.createRealVector(aims.stream()
                .flatMap(aim -> {
                    Pose left = aim.mount.poseIn(hinges).inverse().times(aim.pose);
                    return Stream.of(
                            left.position(), left.orientation().rotationVector().times(ARM * aim.firmness));
                })
                .flatMapToDouble(part -> Arrays.stream(part.toArray()))
                .toArray());
    }

    private InvalidInputException failure(List<Reach> reaches, Solution best) {
        RealVector errors = errors(best.positions);
        int worst = IntStream.range(0, aims.size())
                .boxed()
                .max(Comparator.comparingDouble(
                        i -> errors.getSubVector(6 * i, 6).getNorm()))
                .orElseThrow();
        return new InvalidInputException(String.format(
                Locale.ROOT,
                "link '%s' cannot reach there within the joints' ranges: the nearest that was found is %.3g mm%s away",
                reaches.get(worst).link(),
                1000 * errors.getSubVector(6 * worst, 3).getNorm(),
                aims.get(worst).firmness > 0
                        ? String.format(
                                Locale.ROOT,
                                " and %.3g degrees",
                                Math.toDegrees(
                                        errors.getSubVector(6 * worst + 3, 3).getNorm() / ARM))
                        : ""));
    }
}
