package org.hydrosoft.mpc;

import java.util.Arrays;
import org.hydrosoft.Batch;
import org.hydrosoft.Scene;
import org.hydrosoft.mpc.contact.Pacer;

/** Rolls out a plan that has been chosen: under the model's own parameters, and under each robust draw for its cost. */
final class Forecaster {
    private final Horizon horizon;
    private final PlannerSettings settings;
    private final Pacer pacer;

    Forecaster(Scene scene, Horizon horizon, PlannerSettings settings) {
        this.horizon = horizon;
        this.settings = settings;
        pacer = new Pacer(scene);
    }

    /** With the braking that the scene's rate limits need after it, and none of the planner's own terms. */
    Forecast of(float[] plan, Situation now) {
        int width = horizon.space().width();
        int steps = settings.horizon() + pacer.brakingSteps();
        int draws = settings.robustness().draws();
        float[] actions = Arrays.copyOf(plan, (1 + draws) * steps * width);
        for (int at = plan.length; at < steps * width; at += width) {
            System.arraycopy(pacer.braked(Arrays.copyOfRange(actions, at - width, at)), 0, actions, at, width);
        }
        for (int draw = 1; draw <= draws; draw++) {
            System.arraycopy(actions, 0, actions, draw * steps * width, steps * width);
        }
        float[] own = now.known.parameters();
        float[] parameters = Arrays.copyOf(own, (1 + draws) * own.length);
        System.arraycopy(horizon.drawn(now.known.drawn(settings)), 0, parameters, own.length, draws * own.length);
        return now.forecast(now.bare(Batch.of(actions, 1 + draws, steps))
                .withParameters(parameters)
                .withPreviousAction(horizon.space().previous()));
    }

    /** Combined over the draws. */
    double cost(Forecast forecast) {
        return settings.robustness()
                .combine(
                        forecast.rollouts().costs(),
                        1,
                        new float[settings.robustness().draws()]);
    }
}
