package org.hydrosoft;

import java.util.Objects;
import org.hydrosoft.host.io.Require;
import org.hydrosoft.kernels.rollout.layout.Structure;
import org.jspecify.annotations.Nullable;

/** How one control step is integrated. Immutable and thread-safe. */
public final class Dynamics {
    /** Implicit, with steps of 0.1 s in 4 substeps that are solved to the tolerance, and an epsilon of 2.5. */
    public static final Dynamics DEFAULT = new Dynamics(Integrator.IMPLICIT, 0.1, 2.5, 4, 2, true);

    /** The {@linkplain Rollouts#residuals() residual} to which automatic iterations solve each substep. */
    public static final double TOLERANCE = Structure.TOLERANCE;

    private final Integrator integrator;
    private final double timeStep;
    private final double epsilon;
    private final int substeps;
    private final int iterations;
    private final boolean automatic;

    private Dynamics(
            Integrator integrator, double timeStep, double epsilon, int substeps, int iterations, boolean automatic) {
        this.integrator = Objects.requireNonNull(integrator, "integrator");
        this.timeStep = Require.between("time_step", timeStep, 1e-6, 1e3);
        this.epsilon = Require.between("epsilon", epsilon, 1e-9, 1e9);
        this.substeps = Require.between("substeps", substeps, 1, 100_000);
        this.iterations = Require.between("iterations", iterations, 1, 100);
        this.automatic = automatic;
    }

    /** {@return how a substep finds the object's displacement} */
    public Integrator integrator() {
        return integrator;
    }

    /** {@return the length of a control step, in seconds} */
    public double timeStep() {
        return timeStep;
    }

    /** {@return the scale of the drag on the object, which is its mass times epsilon over the step squared} */
    public double epsilon() {
        return epsilon;
    }

    /** {@return the number of equal parts of a control step, at most 100,000} */
    public int substeps() {
        return substeps;
    }

    /** {@return the number of solves in an implicit substep, at most 100} It is unused under {@link #autoIterations()}. */
    public int iterations() {
        return iterations;
    }

    /** {@return whether each implicit substep is solved to the {@link #TOLERANCE}, rather than a fixed number of times} */
    public boolean autoIterations() {
        return automatic;
    }

    /** {@return a copy with another {@link #integrator()}} */
    public Dynamics withIntegrator(Integrator integrator) {
        return new Dynamics(integrator, timeStep, epsilon, substeps, iterations, automatic);
    }

    /** {@return a copy with another {@link #timeStep()}} */
    public Dynamics withTimeStep(double timeStep) {
        return new Dynamics(integrator, timeStep, epsilon, substeps, iterations, automatic);
    }

    /** {@return a copy with another {@link #epsilon()}} */
    public Dynamics withEpsilon(double epsilon) {
        return new Dynamics(integrator, timeStep, epsilon, substeps, iterations, automatic);
    }

    /** {@return a copy with another number of {@link #substeps()}} */
    public Dynamics withSubsteps(int substeps) {
        return new Dynamics(integrator, timeStep, epsilon, substeps, iterations, automatic);
    }

    /** {@return a copy with a fixed number of {@link #iterations()}} */
    public Dynamics withIterations(int iterations) {
        return new Dynamics(integrator, timeStep, epsilon, substeps, iterations, false);
    }

    /** {@return a copy with {@link #autoIterations()}} */
    public Dynamics withAutoIterations() {
        return new Dynamics(integrator, timeStep, epsilon, substeps, 2, true);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Dynamics that
                && integrator == that.integrator
                && timeStep == that.timeStep
                && epsilon == that.epsilon
                && substeps == that.substeps
                && iterations == that.iterations
                && automatic == that.automatic;
    }

    @Override
    public int hashCode() {
        return Objects.hash(integrator, timeStep, epsilon, substeps, iterations, automatic);
    }

    @Override
    public String toString() {
        return "Dynamics[" + integrator + ", timeStep=" + timeStep + ", epsilon=" + epsilon + ", substeps=" + substeps
                + ", iterations=" + (automatic ? "auto" : iterations) + "]";
    }
}
