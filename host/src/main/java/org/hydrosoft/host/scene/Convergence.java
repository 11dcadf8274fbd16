package org.hydrosoft.host.scene;

import java.util.Locale;
import java.util.concurrent.atomic.AtomicBoolean;
import org.hydrosoft.Dynamics;

/** When a residual is too large, what to do about it, and a warning of it that is logged once. Thread-safe. */
public final class Convergence {
    /** A point that leaves a body drops its force at once, so a few times the tolerance may be the best there is. */
    public static final float MOST_RESIDUAL = 0.05f;

    public static final String LOGGER = "org.hydrosoft.convergence";

    private final Dynamics dynamics;
    private final AtomicBoolean warned = new AtomicBoolean();

    public Convergence(Dynamics dynamics) {
        this.dynamics = dynamics;
    }

    /** False for a failed trajectory, whose residual is infinite, and whose status tells of it. */
    public static boolean isUnconverged(double residual) {
        return residual > MOST_RESIDUAL && Double.isFinite(residual);
    }

    /** The largest residual of the trajectories that did not fail; 0 if all did. */
    public static float worst(float[] residuals) {
        float worst = 0;
        for (float residual : residuals) {
            worst = Float.isFinite(residual) ? Math.max(worst, residual) : worst;
        }
        return worst;
    }

    /** The warning about something with this residual. */
    public static String warning(String subject, double residual, Dynamics dynamics) {
        return String.format(
                Locale.ROOT,
                "%s did not converge: up to %.1f%% of the load was left unbalanced, so forces and motion may be wrong. %s",
                subject,
                100 * residual,
                remedy(dynamics));
    }

    public static String remedy(Dynamics dynamics) {
        return dynamics.autoIterations()
                ? "Use more substeps than " + dynamics.substeps()
                        + ", or look for a contact that is crushed or too stiff, or for something that rolls far in one substep"
                : "Use 'iterations: auto' in place of the fixed count of " + dynamics.iterations();
    }

    /** Logs the first residual that is too large, and no later one. */
    public void warnOnce(String subject, double residual) {
        if (isUnconverged(residual) && !warned.getAndSet(true)) {
            System.getLogger(LOGGER).log(System.Logger.Level.WARNING, warning(subject, residual, dynamics));
        }
    }
}
