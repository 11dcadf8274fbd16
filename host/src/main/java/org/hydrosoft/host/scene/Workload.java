package org.hydrosoft.host.scene;

import java.util.SplittableRandom;
import org.hydrosoft.Scene;
import org.hydrosoft.host.io.InputFiles;

/** The standard random actions, on which throughput is measured and gradients are checked. */
public final class Workload {
    private static final double SIGMA = 0.4;

    private Workload() {}

    /** Independent normal actions [B, K, 6 M + J], with a deviation of 0.4 of each limit, clipped to the limits. */
    public static float[] actions(Scene scene, int batch, int horizon, long seed) {
        double[] lower = ActionBounds.of(scene).lower();
        double[] upper = ActionBounds.of(scene).upper();
        double count = (double) batch * horizon * lower.length;
        InputFiles.requireArray(count, Float.BYTES, "a batch of " + batch + " x " + horizon + " actions");
        SplittableRandom random = new SplittableRandom(seed);
        float[] actions = new float[(int) count];
        for (int i = 0; i < actions.length; i++) {
            int part = i % lower.length;
            double draw = SIGMA * Math.max(-lower[part], upper[part]) * random.nextGaussian();
            actions[i] = (float) Math.min(upper[part], Math.max(lower[part], draw));
        }
        return actions;
    }
}
