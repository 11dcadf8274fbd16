package org.hydrosoft.host.job;

import org.hydrosoft.Output;
import org.hydrosoft.host.scene.ActionBounds;
import org.hydrosoft.kernels.schedule.Channel;
import org.hydrosoft.kernels.schedule.Register;
import org.jspecify.annotations.Nullable;

/** A whole gradient by dual numbers: one job, run again for each direction. */
public final class ForwardGradient {
    private final Inputs inputs;
    private final Runnable run;
    private final Results results;
    private final float[] slopes;
    private boolean hasRun;

    public ForwardGradient(Inputs inputs, Runnable run) {
        this.inputs = inputs;
        this.run = run;
        results = new Results(inputs);
        slopes = inputs.bindNew(Channel.COST.derivative(), 1);
    }

    /** The gradient by the parameters is null unless it was asked for. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    public record Slopes(Findings values, float[] actions, float @Nullable [] parameters) {}

    public Slopes compute() {
        float[] direction = unitDirections(Channel.ACTIONS, inputs.actionCount());
        float[] actions = new float[inputs.batch.actions.length];
        double[] limits = ActionBounds.of(inputs.model.scene()).sizes();
        for (int i = 0; i < direction.length; i++) {
            if (limits[i % limits.length] > 0 || inputs.batch.differentiatesLocked) {
                // An action has no effect before its own control step.
                int step = i / inputs.sizes.action();
                differentiate(direction, i, step * inputs.job.get(Register.SUBSTEPS) + 1, actions);
            }
        }
        float[] parameters = null;
        if (inputs.batch.outputs.contains(Output.PARAMETER_GRADIENT)) {
            direction = unitDirections(Channel.PARAMETERS, inputs.parameterCount());
            parameters = new float[Math.multiplyExact(slopes.length, direction.length)];
            for (int i = 0; i < direction.length; i++) {
                differentiate(direction, i, 0, parameters);
            }
        }
        if (!hasRun) {
            run.run();
        }
        return new Slopes(results.collect(), actions, parameters);
    }

    private float[] unitDirections(Channel channel, int length) {
        float[] direction = new float[length];
        inputs.job.bind(channel.derivative(), direction, 0);
        return direction;
    }

    private void differentiate(float[] direction, int component, int firstTick, float[] gradient) {
        direction[component] = 1;
        inputs.job.set(Register.FIRST_DUAL_TICK, firstTick);
        run.run();
        hasRun = true;
        direction[component] = 0;
        for (int trajectory = 0; trajectory < slopes.length; trajectory++) {
            gradient[trajectory * direction.length + component] = slopes[trajectory];
        }
    }
}
