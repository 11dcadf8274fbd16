package org.hydrosoft.host.identify;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.WrenchConvention;
import org.hydrosoft.WrenchConvention.Axes;
import org.hydrosoft.WrenchConvention.Side;
import org.hydrosoft.host.identify.Misfit.Score;
import org.hydrosoft.host.io.Names;

/** Finds the usual mistakes in a lab's logs: units, frames and signs. */
final class Diagnosis {
    /** The unexplained fraction of the signal from which a fit is suspect. */
    private static final double POOR = 0.25;

    /** Two mistakes explain the logs as well as each other within this factor. */
    private static final double TIE = 1.2;

    private final Setup setup;
    private final Rig rig;
    private final List<WrenchLog> logs;

    Diagnosis(Setup setup) {
        this.setup = setup;
        rig = setup.rig();
        logs = setup.logs();
    }

    /** A first fit, to the forces alone. Refuses logs that have none, or that clearly follow another convention. */
    Material roughFit() {
        Misfit forces = Misfit.of(rig, logs, false);
        Score stated = Search.coarse(forces);
        double unexplained = unexplained(forces, stated);
        refuseForABetterReading(unexplained);
        if (!forces.touches(Material.ANY)) {
            throw new InvalidInputException("'" + rig.sensor().name() + "' never touches the object in the logs. Poses"
                    + " are of the body's own frame, in the scene's world: check them, the object's pose, and the"
                    + " units (metres, unless the header says 'x (mm)')");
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
                    + " pose, the body's shape, the wrench's axes, and the order of the quaternions");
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
        return rig.touches(log)[0];
    }

    /** The order of a quaternion is always tried, since it can spoil a fit without making it poor. */
    private void refuseForABetterReading(double stated) {
        double reordered = unexplained(new Setup(
                        rig,
                        setup.recordings().stream()
                                .map(Recording::withScalarLast)
                                .toList(),
                        setup.delay())
                .logs());
        double least = Double.POSITIVE_INFINITY;
        String frame = "";
        for (Axes axes : stated > POOR ? Axes.values() : new Axes[0]) {
            for (Side on : Side.values()) {
                double left = unexplained(
                        logs.stream().map(log -> read(log, axes, on)).toList());
                frame = left < least ? "--wrench-axes " + Names.of(axes) + " --wrench-on " + Names.of(on) : frame;
                least = Math.min(least, left);
            }
        }
        String evidence = ": a rough fit leaves " + percent(stated) + " of the force unexplained, but ";
        if (reordered < stated / 2 && reordered < TIE * least) {
            throw new InvalidInputException("the quaternions seem to be in the order x, y, z, w" + evidence
                    + percent(reordered) + " with --quaternions xyzw"
                    + (least < TIE * reordered ? ". If they are w, x, y, z, then " + frame + " fits as well" : ""));
        }
        if (least < stated / 2) {
            throw new InvalidInputException(
                    "the wrench seems to have another frame or sign" + evidence + percent(least) + " with " + frame);
        }
    }

    /** A reading under which the body cannot even be moved explains nothing. */
    private double unexplained(List<WrenchLog> reading) {
        Misfit forces = Misfit.of(rig, reading, false);
        try {
            return unexplained(forces, Search.coarse(forces));
        } catch (InvalidInputException impossible) {
            return 1;
        }
    }

    private static double unexplained(Misfit forces, Score best) {
        return best.scale() > 0 ? forces.unexplained(best.material())[0] : 1;
    }

    private static WrenchLog read(WrenchLog log, Axes axes, Side on) {
        return log.withConvention(new WrenchConvention(
                axes, on, log.convention().about(), log.convention().mount()));
    }

    private static String percent(double fraction) {
        return String.format(Locale.ROOT, "%.0f%%", 100 * fraction);
    }
}
