package org.hydrosoft.mpc;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hydrosoft.Cost;
import org.hydrosoft.Scene;
import org.hydrosoft.host.model.Dimensions;
import org.hydrosoft.host.model.Model;
import org.hydrosoft.host.model.Restraint;
import org.hydrosoft.mpc.contact.Forces;

/**
 * The terms that the planner adds to a scene's cost. Each body has an allowance of force, within which pressing costs
 * nothing, so that being gentle costs no precision.
 */
final class Gentleness {
    /** In weights of the objects: enough to push at a friction of 3, or to drag by the top at a friction of 0.4. */
    private static final double USUAL_FORCE = 4;

    /** Times the force that a body starts with, or that its band asks for. Shear adds about this much. */
    private static final double HEADROOM = 1.3;

    /** Times its least grip: what a holder is always allowed. */
    private static final double GRIP_ROOM = 2;

    /** Of a limit of force or effort. The rest is for the model's error. */
    private static final double USED_SHARE = 0.8;

    /** In pose errors, for a load of twice its bound. Tuned on a box that is stood up, which then passes it by 2%. */
    private static final double PENALTY = 32;

    /** Metres. A step can gain no more than about the first, and under the second the solver's own error shows. */
    private static final double LARGEST_ERROR = 0.01;

    private static final double SMALLEST_ERROR = 2e-5;

    /**
     * Within so many metres of the goal, the end of a plan counts as so many steps more. Releasing the shear that is locked
     * in a finger makes things worse before it makes them better. Tuned on planar-rotate, whose error it cuts to a third.
     */
    private static final double NEAR = 1e-3;

    private static final double STAYING = 32;

    private final Scene scene;
    private final Holding holding;
    private final boolean isOn;

    /** The most that any body's band asks for. */
    private final double banded;

    private final double[] atStart;
    private double weight;

    Gentleness(Scene scene, Holding holding, boolean isOn) {
        this.scene = scene;
        this.holding = holding;
        this.isOn = isOn;
        banded = scene.bodies().stream()
                .flatMap(body -> body.normalForce().stream())
                .mapToDouble(band -> Double.isFinite(band.max()) ? band.max() : band.min())
                .reduce(0, Math::max);
        atStart = new double[scene.bodies().size()];
    }

    /** What the bodies exert before any plan is the user's choice, and stays allowed. */
    void allow(Forces first) {
        Arrays.setAll(atStart, first::largest);
    }

    /** Goes by the heaviest of some sets of parameters, which are given one after another. */
    void weigh(float[] drawn) {
        Dimensions sizes = Model.of(scene).sizes();
        weight = IntStream.range(0, drawn.length / sizes.parameters())
                .mapToDouble(draw -> IntStream.range(0, sizes.objects())
                        .mapToDouble(object -> Forces.GRAVITY * drawn[draw * sizes.parameters() + sizes.massOf(object)])
                        .sum())
                .reduce(0, Math::max);
    }

    /** Whether a greater multiple of the allowances would let any body that can move press harder. */
    boolean canRaise(double multiple) {
        return bodies().anyMatch(
                        body -> scene.bodies().get(body).canMove() && multiple * allowance(body) < limit(body));
    }

    /**
     * @param error metres from the goal, or NaN if the cost has no pose terms
     * @param effort the weight of that cost in this step
     * @param multiple of the allowances
     */
    Restraint restraint(double error, double effort, double multiple, boolean keepsLimits) {
        Cost cost = scene.cost();
        return new Restraint(
                Double.isNaN(error)
                        ? 1
                        : PENALTY
                                * (cost.pose() + cost.terminalPose())
                                * Math.clamp(error, SMALLEST_ERROR, LARGEST_ERROR),
                bodies().mapToDouble(body -> Math.min(
                                multiple * allowance(body), keepsLimits ? limit(body) : Double.POSITIVE_INFINITY))
                        .toArray(),
                bodies().mapToDouble(holding::floor).toArray(),
                holding.speeds(),
                keepsLimits ? USED_SHARE : Double.POSITIVE_INFINITY,
                isOn && cost.smoothness() == 0 ? effort : 0,
                isOn && error < NEAR ? STAYING * cost.pose() : 0);
    }

    /** A cost of the user's own may ask for any force. A fixed body may also have to bear the objects. */
    private double allowance(int body) {
        if (!isOn || scene.cost().custom().isPresent()) {
            return Double.POSITIVE_INFINITY;
        }
        double usual = Math.max(USUAL_FORCE * weight, HEADROOM * Math.max(banded, atStart[body]))
                + (scene.bodies().get(body).canMove() ? 0 : weight);
        double grip = GRIP_ROOM * holding.floor(body);
        return holding.isEased() && grip > 0 ? grip : Math.max(usual, grip);
    }

    private double limit(int body) {
        return USED_SHARE * scene.bodies().get(body).maxForce();
    }

    private IntStream bodies() {
        return IntStream.range(0, atStart.length);
    }
}
