package org.hydrosoft;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hydrosoft.host.model.Model;
import org.hydrosoft.kernels.rollout.layout.Structure;

/**
 * How far two backends may differ on a trajectory of a {@link Variety}. Without a search that is rounding alone. With
 * one, rounding can end it a pass sooner, so they may also differ by the loads that the two left unbalanced.
 */
final class Agreement {
    /** In metres, and in a quaternion's components. */
    private static final double ROUNDING_OF_POSE = 2e-6;

    /** As a share of the loads, and of the cost. */
    private static final double ROUNDING = 1e-4;

    /** As a share of the largest force on a point, whose depth is only some thousands of a float's steps. */
    private static final double ROUNDING_OF_POINT = 1e-3;

    /** The deepest that these scenes press a body, in metres. A share of the load moves things by that share of it. */
    private static final double DEEPEST = 0.008;

    /** The shortest lever of these scenes' objects, and the longest, in metres. */
    private static final double SHORTEST = 0.015;

    private static final double LONGEST = 0.06;

    private final Scene scene;
    private final Rollouts actual;
    private final Rollouts expected;
    private final int trajectory;

    private Agreement(Scene scene, Rollouts actual, Rollouts expected, int trajectory) {
        this.scene = scene;
        this.actual = actual;
        this.expected = expected;
        this.trajectory = trajectory;
    }

    /** A line for each quantity that is too far off. Few searches end apart, so most must agree to rounding. */
    static List<String> faults(Scene scene, Rollouts actual, Rollouts expected) {
        List<String> beyondSolver = new ArrayList<>();
        List<String> beyondRounding = new ArrayList<>();
        for (int trajectory = 0; trajectory < expected.size(); trajectory++) {
            Agreement one = new Agreement(scene, actual, expected, trajectory);
            beyondSolver.addAll(one.faults(one.unbalanced(actual) + one.unbalanced(expected)));
            one.faults(0).stream().findFirst().ifPresent(beyondRounding::add);
        }
        return beyondSolver.isEmpty() && 2 * beyondRounding.size() >= expected.size() ? beyondRounding : beyondSolver;
    }

    /** @param share of the loads, that was left unbalanced */
    private List<String> faults(double share) {
        double metres = share * DEEPEST;
        double newtons = (ROUNDING + share) * load();
        double[] points = own(expected.forces());
        double cost = expected.costs()[trajectory];
        IntToDoubleFunction ofPose = i -> ROUNDING_OF_POSE + (i % 7 < 3 ? metres : metres / SHORTEST / 2);
        boolean sprung = scene.joints().stream().anyMatch(Joint::isSprung);

        double largest = Arrays.stream(points).map(Math::abs).max().orElse(0);
        return Stream.of(
                        compare("object poses", own(actual.allObjectPoses()), own(expected.allObjectPoses()), ofPose),
                        compare(
                                "body poses",
                                own(actual.bodyPoses()),
                                own(expected.bodyPoses()),
                                sprung ? ofPose : _ -> ROUNDING_OF_POSE),
                        compare(
                                "wrenches",
                                own(actual.objectWrenches()),
                                own(expected.objectWrenches()),
                                i -> i % 6 < 3 ? newtons : newtons * LONGEST),
                        compare("efforts", own(actual.jointEfforts()), own(expected.jointEfforts()), _ -> newtons),
                        compare(
                                "point forces",
                                own(actual.forces()),
                                points,
                                _ -> (ROUNDING_OF_POINT + share) * largest),
                        compare(
                                "cost",
                                own(actual.costs()),
                                new double[] {cost},
                                _ -> ROUNDING * cost + expected.horizon() * metres))
                .flatMap(Optional::stream)
                .toList();
    }

    /** A backend that stops short of the tolerance earns no more room by saying so. */
    private double unbalanced(Rollouts rollouts) {
        return Model.of(scene).contact().solvesToTolerance()
                ? Math.min(rollouts.residuals()[trajectory], Structure.TOLERANCE)
                : 0;
    }

    /** The most that the weights and the bodies' forces come to after any step. */
    private double load() {
        double[] wrenches = own(expected.objectWrenches());
        double[] sums = new double[expected.horizon() + 1];
        for (int at = 0; at < wrenches.length; at += 6) {
            sums[at / (wrenches.length / sums.length)] +=
                    Vector3.of(wrenches, at).length();
        }
        return Arrays.stream(sums).max().orElseThrow()
                + scene.objects().stream().mapToDouble(RigidObject::mass).sum()
                        * scene.gravity().length();
    }

    private Optional<String> compare(String quantity, double[] found, double[] wanted, IntToDoubleFunction allowed) {
        return IntStream.range(0, wanted.length)
                .filter(i -> !(Math.abs(found[i] - wanted[i]) <= allowed.applyAsDouble(i)))
                .mapToObj(i -> "%s of trajectory %d: [%d] is %s, not %s ± %.1e"
                        .formatted(quantity, trajectory, i, found[i], wanted[i], allowed.applyAsDouble(i)))
                .findFirst();
    }

    private double[] own(float[] all) {
        return own(Rigs.doubles(all));
    }

    private double[] own(double[] all) {
        int length = all.length / expected.size();
        return Arrays.copyOfRange(all, trajectory * length, (trajectory + 1) * length);
    }
}
