package org.hydrosoft.mpc;

import java.util.Arrays;
import java.util.List;
import org.hydrosoft.Pose;

/** The actions that one call chose, and what the model says of them. See {@link Plan}. */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record Choice(float[] actions, int horizon, double cost, float residual, Plan.Outcome outcome, List<List<Pose>> paths) {
    Choice withCost(double other) {
        return new Choice(actions, horizon, other, residual, outcome, paths);
    }

    float[] first() {
        return Arrays.copyOf(actions, actions.length / horizon);
    }
}
