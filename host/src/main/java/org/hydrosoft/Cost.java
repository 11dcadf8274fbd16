package org.hydrosoft;

import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.hydrosoft.host.io.Require;
import org.hydrosoft.trace.CustomCost;
import org.jspecify.annotations.Nullable;

/** The weights of a trajectory's cost, whose terms are summed over its control steps. Immutable and thread-safe. */
public final class Cost {
    /** Every weight zero. */
    public static final Cost NONE = new Cost(Map.of(), Set.of(), null, List.of());

    /**
     * Pose 1 and effort 0.0001, with working weights for whatever bounds a scene has: normal force 0.05, slip 0.05, workspace 20 and clearance 20.
     */
    public static final Cost DEFAULT = NONE.withPose(1)
            .withEffort(1e-4)
            .withNormalForce(0.05)
            .withSlip(0.05)
            .withWorkspace(20)
            .withClearance(20);

    /** A freedom of the object that the pose terms can ignore. */
    public enum Axis {
        /** Position along the world's x axis. */
        X,
        /** Position along the world's y axis. */
        Y,
        /** Position along the world's z axis. */
        Z,
        /** Rotation about the object's own x axis. */
        RX,
        /** Rotation about the object's own y axis. */
        RY,
        /** Rotation about the object's own z axis. */
        RZ
    }

    private enum Term {
        POSE,
        TERMINAL_POSE,
        EFFORT,
        SMOOTHNESS,
        NORMAL_FORCE,
        SLIP,
        WORKSPACE,
        CLEARANCE
    }

    private final Map<Term, Double> weights;
    private final Set<Axis> ignoredAxes;
    private final @Nullable CustomCost custom;
    private final List<Double> customParameters;

    private Cost(
            Map<Term, Double> weights,
            Set<Axis> ignoredAxes,
            @Nullable CustomCost custom,
            List<Double> customParameters) {
        this.weights = weights;
        this.ignoredAxes = ignoredAxes;
        this.custom = custom;
        this.customParameters = customParameters;
    }

    /** {@return the weight of the surface's root-mean-square distance from the goal's, per metre} */
    public double pose() {
        return weight(Term.POSE);
    }

    /** {@return the weight of that distance after the last step} */
    public double terminalPose() {
        return weight(Term.TERMINAL_POSE);
    }

    /** {@return the weight of the squared action, each component divided by its limit} */
    public double effort() {
        return weight(Term.EFFORT);
    }

    /** {@return the weight of the squared change of action, each component divided by its limit} */
    public double smoothness() {
        return weight(Term.SMOOTHNESS);
    }

    /** {@return the weight of each newton outside a body's {@link Body#normalForce()} band} */
    public double normalForce() {
        return weight(Term.NORMAL_FORCE);
    }

    /** {@return the weight of each newton of shear inside a body's {@link Body#slipMargin()}} */
    public double slip() {
        return weight(Term.SLIP);
    }

    /** {@return the weight of each metre outside a {@link Workspace}} */
    public double workspace() {
        return weight(Term.WORKSPACE);
    }

    /** {@return the weight of each metre by which a robot's link comes too near another, a body or an object} */
    public double clearance() {
        return weight(Term.CLEARANCE);
    }

    /** {@return the freedoms that the pose terms ignore} */
    public Set<Axis> ignoredAxes() {
        return ignoredAxes;
    }

    /** {@return a term of your own, added after every step} */
    public Optional<CustomCost> custom() {
        return Optional.ofNullable(custom);
    }

    /** {@return the numbers that the {@link #custom()} term reads, at most 32} */
    public List<Double> customParameters() {
        return customParameters;
    }

    /** {@return a copy with another {@link #pose()} weight} */
    public Cost withPose(double weight) {
        return with(Term.POSE, weight);
    }

    /** {@return a copy with another {@link #terminalPose()} weight} */
    public Cost withTerminalPose(double weight) {
        return with(Term.TERMINAL_POSE, weight);
    }

    /** {@return a copy with another {@link #effort()} weight} */
    public Cost withEffort(double weight) {
        return with(Term.EFFORT, weight);
    }

    /** {@return a copy with another {@link #smoothness()} weight} */
    public Cost withSmoothness(double weight) {
        return with(Term.SMOOTHNESS, weight);
    }

    /** {@return a copy with another {@link #normalForce()} weight} */
    public Cost withNormalForce(double weight) {
        return with(Term.NORMAL_FORCE, weight);
    }

    /** {@return a copy with another {@link #slip()} weight} */
    public Cost withSlip(double weight) {
        return with(Term.SLIP, weight);
    }

    /** {@return a copy with another {@link #workspace()} weight} */
    public Cost withWorkspace(double weight) {
        return with(Term.WORKSPACE, weight);
    }

    /** {@return a copy with another {@link #clearance()} weight} */
    public Cost withClearance(double weight) {
        return with(Term.CLEARANCE, weight);
    }

    /** {@return a copy with other {@link #ignoredAxes()}} */
    public Cost withIgnoredAxes(Set<Axis> axes) {
        Set<Axis> copy = EnumSet.noneOf(Axis.class);
        copy.addAll(axes);
        return new Cost(weights, Collections.unmodifiableSet(copy), custom, customParameters);
    }

    /** {@return a copy with another {@link #custom()} term, or with none for null} */
    public Cost withCustom(@Nullable CustomCost custom) {
        return new Cost(weights, ignoredAxes, custom, customParameters);
    }

    /** {@return a copy with other {@link #customParameters()}} */
    public Cost withCustomParameters(List<Double> parameters) {
        return new Cost(weights, ignoredAxes, custom, Require.parameters("cost parameters", parameters, 32));
    }

    private double weight(Term term) {
        return weights.getOrDefault(term, 0.0);
    }

    private Cost with(Term term, double weight) {
        Map<Term, Double> changed = new EnumMap<>(Term.class);
        changed.putAll(weights);
        changed.put(term, Require.between(term.name().toLowerCase(Locale.ROOT), weight, 0, 1e15));
        return new Cost(changed, ignoredAxes, custom, customParameters);
    }

    @Override
    public String toString() {
        return "Cost" + weights;
    }
}
