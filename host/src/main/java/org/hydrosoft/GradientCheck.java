package org.hydrosoft;

import java.util.Arrays;
import java.util.Locale;
import org.hydrosoft.host.scene.Workload;

/**
 * Checks a scene's gradients: reverse mode against forward mode, and against central differences of the cost along
 * the gradient. Only action components whose limit is not zero take part.
 *
 * <p>Contact switches on and off, so a difference sometimes straddles a kink or a jump that no derivative sees. The
 * check therefore tries several step sizes, and asks for agreement in nine trajectories of ten. Immutable.
 */
public final class GradientCheck {
    private static final double MODE_TOLERANCE = 0.005;
    private static final double DIFFERENCE_TOLERANCE = 0.05;
    /** As shares of the limits. */
    private static final double[] STEPS = {0.03, 0.01, 0.003, 0.001, 0.0003};

    private final double[] modeErrors;
    private final double[] differenceErrors;

    private GradientCheck(double[] modeErrors, double[] differenceErrors) {
        this.modeErrors = modeErrors;
        this.differenceErrors = differenceErrors;
    }

    /** {@return a check on random actions: normal, with a deviation of 0.4 of each limit, and clipped to it} */
    public static GradientCheck of(Simulator simulator, int size, int horizon, long seed) {
        Require.between("the batch size", size, 1, 4096);
        Require.between("the horizon", horizon, 1, 256);
        return of(simulator, Batch.of(Workload.actions(simulator.scene(), size, horizon, seed), size, horizon));
    }

    /** {@return a check on a batch of your own} */
    public static GradientCheck of(Simulator simulator, Batch batch) {
        double[] limits = limitsOf(simulator.scene());
        if (batch.horizon == 0 || Arrays.stream(limits).allMatch(limit -> limit == 0)) {
            throw new InvalidInputException("there is no gradient to check: no step is taken, or no body has limits");
        }
        Gradients gradients = simulator.gradient(batch, DerivativeMode.REVERSE);
        float[] reverse = gradients.actions();
        float[] forward = simulator.gradient(batch, DerivativeMode.FORWARD).actions();
        int length = reverse.length / batch.size;
        double[] slopes = new double[batch.size];
        double[] modeErrors = new double[batch.size];
        for (int i = 0; i < reverse.length; i++) {
            slopes[i / length] += Math.pow(reverse[i] * limits[i % limits.length], 2);
            modeErrors[i / length] += Math.pow((reverse[i] - forward[i]) * limits[i % limits.length], 2);
        }
        Arrays.setAll(slopes, i -> Math.sqrt(slopes[i]));
        Arrays.setAll(modeErrors, i -> relative(Math.sqrt(modeErrors[i]), slopes[i]));
        double[] uphill = new double[reverse.length];
        Arrays.setAll(uphill, i -> relative(reverse[i] * Math.pow(limits[i % limits.length], 2), slopes[i / length]));

        double[] differenceErrors = new double[batch.size];
        Arrays.fill(differenceErrors, Double.POSITIVE_INFINITY);
        for (double step : STEPS) {
            float[] above = costsAlong(simulator, batch, uphill, step);
            float[] below = costsAlong(simulator, batch, uphill, -step);
            for (int i = 0; i < batch.size; i++) {
                double error = relative(Math.abs((above[i] - below[i]) / (2 * step) - slopes[i]), slopes[i]);
                differenceErrors[i] = error < differenceErrors[i] ? error : differenceErrors[i];
            }
        }
        return new GradientCheck(modeErrors, differenceErrors);
    }

    /** {@return the relative difference between the two modes that nine trajectories in ten stay within} */
    public double modeError() {
        return ninthDecile(modeErrors);
    }

    /** {@return the same, between reverse mode and central differences} A failed trajectory counts as +∞. */
    public double differenceError() {
        return ninthDecile(differenceErrors);
    }

    /** {@return whether the modes agree within 0.5%, and the differences within 5%} */
    public boolean passed() {
        return modeError() <= MODE_TOLERANCE && differenceError() <= DIFFERENCE_TOLERANCE;
    }

    @Override
    public String toString() {
        return String.format(
                Locale.ROOT,
                "%s: in nine trajectories of ten, reverse mode is within %.2g of forward mode (limit %s)"
                        + " and %.2g of central differences (limit %s)",
                passed() ? "passed" : "FAILED",
                modeError(),
                MODE_TOLERANCE,
                differenceError(),
                DIFFERENCE_TOLERANCE);
    }

    private static float[] costsAlong(Simulator simulator, Batch batch, double[] direction, double step) {
        float[] actions = batch.actions.clone();
        for (int i = 0; i < actions.length; i++) {
            actions[i] += (float) (step * direction[i]);
        }
        return simulator.rollout(batch.withActions(actions).withOutputs()).costs();
    }

    private static double[] limitsOf(Scene scene) {
        return scene.bodies().stream()
                .flatMapToDouble(body -> Arrays.stream(body.limits()))
                .toArray();
    }

    private static double relative(double value, double scale) {
        return value == 0 ? 0 : value / scale;
    }

    private static double ninthDecile(double[] errors) {
        return Arrays.stream(errors).sorted().toArray()[Math.ceilDiv(9 * errors.length, 10) - 1];
    }
}
