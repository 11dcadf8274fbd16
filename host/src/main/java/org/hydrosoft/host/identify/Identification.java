package org.hydrosoft.host.identify;

import java.util.List;
import java.util.Map;
import org.hydrosoft.ContactLaw;

/**
 * What some logs say about a sensor.
 *
 * @param fit the nh law's, in which an undetermined parameter is as near the scene's value as the logs allow
 * @param errors the relative standard error of each parameter that the logs determine
 * @param usesTorque whether torques were fitted, as well as forces
 */
public record Identification(Fit fit, Map<Parameter, Double> errors, boolean usesTorque, List<String> warnings) {
    public static Identification of(Rig rig, List<WrenchLog> logs) {
        Diagnosis diagnosis = new Diagnosis(rig, logs);
        Misfit misfit = misfit(rig, logs);
        Evidence evidence = new Evidence(misfit, Search.fit(misfit, diagnosis.roughFit()));
        Material material = evidence.settled(Material.of(rig.sensor()));
        return new Identification(
                new Fit(rig, material, misfit.bias(material)),
                evidence.errors(),
                misfit.channels() > 3,
                diagnosis.warnings(misfit, material));
    }

    /** Another law's own best fit, so that a comparison is fair to it. */
    public Fit baseline(ContactLaw law, List<WrenchLog> logs) {
        Misfit misfit = misfit(fit.rig().withLaw(law), logs);
        Material material = Search.fit(
                misfit, Search.coarse(Misfit.of(misfit.rig(), logs, false)).material());
        return new Fit(misfit.rig(), material, misfit.bias(material));
    }

    private static Misfit misfit(Rig rig, List<WrenchLog> logs) {
        return Misfit.of(rig, logs, logs.stream().allMatch(WrenchLog::hasTorque));
    }
}
