package org.hydrosoft.host.job;

import java.util.Map;
import org.hydrosoft.host.model.Dimensions;
import org.hydrosoft.host.model.Model;
import org.hydrosoft.host.scene.Places;
import org.hydrosoft.host.state.Snapshot;
import org.jspecify.annotations.Nullable;

/** The contents of {@link org.hydrosoft.Rollouts}. What the batch did not ask for is null. */
public final class Findings {
    public final Dimensions sizes;
    public final Places places;
    public final int horizon;
    public final float[] costs;
    public final int[] statusCodes;
    public final float[] residuals;
    public final float[] passesPerSubstep;
    public final float[] pointsPerPass;
    public int substepsNeeded;
    public double @Nullable [] objectPoses;
    public double @Nullable [] bodyPoses;
    public float @Nullable [] wrenches;
    public float @Nullable [] jointPositions;
    public float @Nullable [] jointEfforts;
    public float @Nullable [] forces;

    /** By the trajectory, for those that did not fail. */
    public @Nullable Map<Integer, Snapshot> states;

    Findings(Model model, int horizon, float[] costs) {
        sizes = model.sizes();
        places = new Places(model, costs.length, horizon);
        this.horizon = horizon;
        this.costs = costs;
        statusCodes = new int[costs.length];
        residuals = new float[costs.length];
        passesPerSubstep = new float[costs.length];
        pointsPerPass = new float[costs.length];
    }
}
