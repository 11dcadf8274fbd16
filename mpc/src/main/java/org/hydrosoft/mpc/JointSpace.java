package org.hydrosoft.mpc;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hydrosoft.Joint;
import org.hydrosoft.Pose;
import org.hydrosoft.RigidObject;
import org.hydrosoft.Scene;
import org.hydrosoft.host.kinematics.Linkage;
import org.hydrosoft.host.model.Model;
import org.hydrosoft.host.robot.Box;
import org.hydrosoft.kernels.plan.Axis;
import org.hydrosoft.mpc.contact.Pacer;

/**
 * The joints' part of a candidate. A shoulder moves a fingertip a hundred times as far as contact can bear, and a
 * wrist hardly at all, so a candidate is not the joints' own actions. Its axes are mixed and scaled, anew for each
 * state, so that a unit along any of them moves the bodies by about one {@linkplain #pace pace}.
 */
final class JointSpace {
    /** Of the smallest object's size. */
    private static final double PACE = 0.07;
    /** Of a pace: how far a unit along an axis that leaves the bodies still may yet move them, since joints go in arcs. */
    private static final double BEND = 0.1;
    /** Metres: the least arm that a turning joint is taken to have. */
    private static final double LEAST_ARM = 0.05;

    private final Scene scene;
    private final Pacer pacer;
    private final Linkage linkage;
    private final int[] free;
    private final float[] limits;
    private final int firstSlot;
    private double[] targets;
    /** From a candidate to the actions, and back. */
    private double[][] mixing = {};

    private double[][] unmixing = {};

    JointSpace(Scene scene, Pacer pacer) {
        this.scene = scene;
        this.pacer = pacer;
        Model model = Model.of(scene);
        linkage = model.linkage();
        double step = scene.dynamics().timeStep();
        free = IntStream.range(0, scene.joints().size())
                .filter(joint -> scene.joints().get(joint).limit(step) > 0)
                .toArray();
        limits = new float[free.length];
        IntStream.range(0, free.length).forEach(i -> limits[i] = ActionSpace.roundedDown(joint(i).limit(step)));
        firstSlot = model.sizes().twists();
        targets = linkage.targets();
        startAt(linkage.starts(), targets);
    }

    /** Metres that a body on a link usually moves in a step. */
    static double pace(Scene scene) {
        return PACE
                * scene.objects().stream()
                        .map(RigidObject::surface)
                        .mapToDouble(surface -> Math.sqrt(IntStream.range(0, surface.size())
                                        .mapToDouble(surface::area)
                                        .sum()
                                / 2))
                        .min()
                        .orElseThrow();
    }

    int count() {
        return free.length;
    }

    void startAt(double[] positions, double[] presentTargets) {
        targets = presentTargets;
        if (free.length == 0) {
            return;
        }
        double pace = pace(scene);
        List<Pose> hinges = linkage.hingePoses(positions);
        RealMatrix metric = MatrixUtils.createRealMatrix(free.length, free.length);
        double[] arms = new double[free.length];
        for (int body = 0; body < scene.bodies().size(); body++) {
            double[][] rows = linkage.mountOf(body)
                    .map(mount -> linkage.jacobian(mount, hinges))
                    .orElse(new double[0][]);
            double radius = Box.reachOf(scene.bodies().get(body).shape());
            for (int row = 0; row < rows.length; row++) {
                double[] rates = Arrays.stream(free)
                        .mapToDouble(at(rows[row], row < 3 ? 1 : radius))
                        .toArray();
                RealVector paces = MatrixUtils.createRealVector(rates).mapDivide(pace);
                metric = metric.add(paces.outerProduct(paces));
                Arrays.setAll(arms, i -> Math.max(arms[i], Math.abs(rates[i])));
            }
        }
        for (int i = 0; i < free.length; i++) {
            double longest = joint(i).turns() ? Math.sqrt(BEND * pace / Math.max(arms[i], LEAST_ARM)) : 3 * pace;
            metric.addToEntry(i, i, Math.pow(Math.min(limits[i], longest), -2));
        }
        RealMatrix root =
                new EigenDecompositionSymmetric(metric.add(metric.transpose()).scalarMultiply(0.5)).getSquareRoot();
        unmixing = root.getData();
        mixing = MatrixUtils.inverse(root).getData();
    }

    /** The joints as a plan may vary them, after an action. */
    List<Axis> axes(float[] previous) {
        return IntStream.range(0, free.length)
                .mapToObj(i -> new Axis(
                        firstSlot + free[i],
                        -limits[i],
                        limits[i],
                        ActionSpace.roundedDown(pacer.rate(firstSlot + free[i])),
                        previous[firstSlot + free[i]],
                        ActionSpace.roundedDown(
                                targets[free[i]] - joint(i).range().min()),
                        ActionSpace.roundedDown(joint(i).range().max() - targets[free[i]])))
                .toList();
    }

    double[][] mixing() {
        return mixing;
    }

    double[][] unmixing() {
        return unmixing;
    }

    /** Adds a multiple of the gradient by one step's action to that by a knot. */
    void pullBack(float[] byAction, int at, float weight, float[] byKnot, int to) {
        for (int i = 0; i < free.length; i++) {
            for (int axis = 0; axis < free.length; axis++) {
                byKnot[to + axis] += (float) (weight * mixing[i][axis] * byAction[at + firstSlot + free[i]]);
            }
        }
    }

    private Joint joint(int index) {
        return linkage.joints().get(free[index]);
    }

    private static IntToDoubleFunction at(double[] row, double factor) {
        return joint -> factor * row[joint];
    }
}
