package org.hydrosoft.host.audition;

import org.hydrosoft.Compute;
import org.hydrosoft.host.engine.Accelerators;
import org.hydrosoft.host.engine.AutoChoice;
import org.hydrosoft.host.engine.Engines;
import org.hydrosoft.host.io.DiskCache;

/** Chooses among this machine's backends. A GPU is taken unasked only after its {@link Audition}. */
public final class InstalledEngines {
    private static final AutoChoice AUTO =
            new AutoChoice(Accelerators.installed(), DiskCache.standard(), Audition::speedUp);

    private InstalledEngines() {}

    public static Engines.Choice choose(Compute compute) {
        return Engines.choose(compute, Accelerators.installed(), AUTO);
    }

    /** Tries the GPUs again, whatever was remembered. */
    public static void reconsider() {
        AUTO.reconsider();
    }
}
