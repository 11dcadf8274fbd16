package org.hydrosoft.cli;

import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.hydrosoft.Dynamics;
import org.hydrosoft.host.scene.Convergence;

/** A tally of the residuals of one kind of result, for a command's report and warning. */
public final class Residuals {
    /** Held, since a logger that is collected forgets its level. */
    private static final List<Logger> LIBRARY_LOGS = List.of(
            Logger.getLogger(Convergence.LOGGER),
            Logger.getLogger("org.hydrosoft.observation"),
            Logger.getLogger("org.hydrosoft.budget"));

    private final String what;
    private final Dynamics dynamics;
    private long count;
    private long unconverged;
    private float worst;

    /** @param what the results' name, in the plural */
    Residuals(String what, Dynamics dynamics) {
        this.what = what;
        this.dynamics = dynamics;
    }

    /** For a command that passes on residuals, starved plans and doubts about observations itself, which the library would repeat. */
    public static void silenceLibrary() {
        LIBRARY_LOGS.forEach(log -> log.setLevel(Level.OFF));
    }

    Residuals add(float... residuals) {
        count += residuals.length;
        worst = Math.max(worst, Convergence.worst(residuals));
        for (float residual : residuals) {
            unconverged += Convergence.isUnconverged(residual) ? 1 : 0;
        }
        return this;
    }

    /** Warns if any did not converge, and adds {@code residual} and {@code unconverged} to a report, after a prefix. */
    void report(String prefix, Report report, Console console) {
        if (unconverged > 0) {
            console.warn(
                    Convergence.warning(Console.format("%,d of %,d %s", unconverged, count, what), worst, dynamics));
        }
        report.put(prefix + "residual", worst).put(prefix + "unconverged", unconverged);
    }

    String summary() {
        return Console.format("%.2g at worst; %,d of %,d %s unconverged", worst, unconverged, count, what);
    }
}
