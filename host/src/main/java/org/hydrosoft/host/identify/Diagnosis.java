package org.hydrosoft.host.identify;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.host.identify.Convention.Axes;
import org.hydrosoft.host.identify.Convention.Side;
import org.hydrosoft.host.identify.Misfit.Score;
import org.hydrosoft.host.io.Names;

/** Finds the usual mistakes in a lab's logs: units, frames and signs. */
final class Diagnosis {
    /** The unexplained fraction of the signal from which a fit is suspect. */
    private static final double POOR = 0.25;

    private static final Material ANY = new Material(1e6, 5e5, 1);

    private final Rig rig;
    private final List<WrenchLog> logs;

    Diagnosis(Rig rig, List<WrenchLog> logs) {
        this.rig = rig;
        this.logs = logs;
    }

    /** A first fit, to the forces alone. Refuses logs that have none, or that clearly follow another convention. */
    Material roughFit() {
        Misfit forces = Misfit.of(rig, logs, false);
        if (!forces.touches(ANY)) {
            throw new InvalidInputException("'" + rig.sensor().name() + "' never touches the object in the logs. Poses"
                    + " are of the body's own frame, in the scene's world: check them, the object's pose, and the"
                    + " units (metres, unless the header says 'x (mm)')");
        }
        Score stated = Search.coarse(forces);
        double unexplained = stated.scale() > 0 ? forces.unexplained(stated.material())[0] : 1;
        if (unexplained > POOR) {
            refuseForABetterConvention(unexplained);
        }
        if (stated.scale() <= 0) {
            throw new InvalidInputException(
                    "the measured force does not rise as '" + rig.sensor().name()
                            + "' presses in. Check --wrench-on, --wrench-axes and --wrench-mount, and that the logs both"
                            + " press and release");
        }
        return stated.material();
    }

    List<String> warnings(Misfit misfit, Material fitted) {
        List<String> warnings = new ArrayList<>();
        double[] unexplained = misfit.unexplained(fitted);
        if (unexplained[0] > POOR) {
            warnings.add("the fit leaves " + percent(unexplained[0]) + " of the force unexplained. Check the object's"
                    + " pose, the body's shape, the wrench's axes, and that poses and wrenches are in step");
        }
        // Noise leaves all of a tiny torque unexplained too, but does not carry on from row to row.
        if (unexplained[1] > POOR && isSystematic(misfit.reweighted(fitted), fitted)) {
            warnings.add("the fit leaves " + percent(unexplained[1]) + " of the torque unexplained. Check"
                    + " --torque-about, --wrench-mount and the units (N m)");
        }
        if (misfit.channels() == 3 && logs.stream().anyMatch(WrenchLog::hasTorque)) {
            warnings.add("some logs have no torques, so only forces are fitted");
        }
        logs.stream()
                .filter(this::startsPressed)
                .findFirst()
                .ifPresent(log -> warnings.add(log.name() + " starts in contact, where the forces are assumed to"
                        + " follow the depths, with no shear. Start logs clear of the object"));
        return warnings;
    }

    private static boolean isSystematic(Misfit weighted, Material fitted) {
        return weighted.correlationLength(weighted.residuals(fitted)) > 1.5;
    }

    private boolean startsPressed(WrenchLog log) {
        float[] wrenches = rig.predict(log, List.of(ANY));
        return wrenches[0] != 0 || wrenches[1] != 0 || wrenches[2] != 0;
    }

    private void refuseForABetterConvention(double stated) {
        double least = stated / 2;
        String better = "";
        for (Axes axes : Axes.values()) {
            for (Side on : Side.values()) {
                Misfit other = Misfit.of(
                        rig, logs.stream().map(log -> read(log, axes, on)).toList(), false);
                Score score = Search.coarse(other);
                double unexplained = score.scale() > 0 ? other.unexplained(score.material())[0] : 1;
                if (unexplained < least) {
                    least = unexplained;
                    better = "--wrench-axes " + Names.of(axes) + " --wrench-on " + Names.of(on);
                }
            }
        }
        if (!better.isEmpty()) {
            throw new InvalidInputException("the wrench seems to have another frame or sign: a rough fit leaves "
                    + percent(stated) + " of the force unexplained, but " + percent(least) + " with " + better);
        }
    }

    private static WrenchLog read(WrenchLog log, Axes axes, Side on) {
        return log.withConvention(new Convention(
                axes, on, log.convention().about(), log.convention().mount()));
    }

    private static String percent(double fraction) {
        return String.format(Locale.ROOT, "%.0f%%", 100 * fraction);
    }
}
