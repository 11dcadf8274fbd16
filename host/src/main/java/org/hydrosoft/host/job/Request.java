package org.hydrosoft.host.job;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.hydrosoft.Output;
import org.hydrosoft.Pose;
import org.hydrosoft.host.io.CopiedFields;
import org.hydrosoft.host.model.Restraint;
import org.hydrosoft.host.state.Snapshot;
import org.hydrosoft.kernels.schedule.DrawnActions;
import org.jspecify.annotations.Nullable;

/** The contents of a {@link org.hydrosoft.Batch}. Only a fresh copy is ever changed. */
public final class Request extends CopiedFields {
    public float[] actions;
    /** In place of the actions. */
    public @Nullable DrawnActions drawn;

    public final int size;
    public final int horizon;
    // Each list or array is empty, or has one entry for all trajectories, or has one for each.
    public List<Snapshot> starts = List.of();
    /** In place of the starts. */
    public HeldStates.@Nullable Advance held;

    public List<Pose> goals = List.of();
    public List<Pose> path = List.of();
    public Map<Integer, List<Optional<Pose>>> objectGoals = Map.of();
    public float @Nullable [] parameters;
    public float @Nullable [] previousAction;
    public double @Nullable [] costParameters;
    public @Nullable Double effortWeight;
    public @Nullable Restraint restraint;
    public Set<Output> outputs = Set.of();
    public BooleanSupplier cancelled = () -> false;
    public boolean warns = true;
    /** Zero for a batch that is solved as its scene says. */
    public int roughSubsteps;

    public boolean differentiatesLocked;

    /** These come before the parameters. */
    public Map<String, double[]> namedParameters = Map.of();

    public Request(float[] actions, int size, int horizon) {
        this.actions = actions;
        this.size = size;
        this.horizon = horizon;
    }
}
