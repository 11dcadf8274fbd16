package org.hydrosoft.host.identify;

import java.util.List;
import java.util.Map;
import org.hydrosoft.ContactLaw;

/**
 * What some logs say about a sensor.
 *
 * @param fit the nh law's, in which an undetermined parameter is as near the scene's value as the logs allow
 * @param delay how late the wrenches are
 * @param isTimed whether that is in seconds, and not in rows
 * @param errors the relative standard error of each parameter that the logs determine
 * @param usesTorque whether torques were fitted, as well as forces
 */
public record Identification(
        Fit fit,
        double delay,
        boolean isTimed,
        Map<Parameter, Double> errors,
        boolean usesTorque,
        List<String> warnings) {
    /** Recordings with their wrenches in step. */
    public List<WrenchLog> aligned(List<Recording> recordings) {
        return new Setup(fit.rig(), recordings, delay).logs();
    }

    /** Another law's own best fit, so that a comparison is fair to it. */
    public Fit baseline(ContactLaw law, List<WrenchLog> logs) {
        Misfit misfit = Misfit.of(fit.rig().withLaw(law), logs);
        Material material = Search.fit(
                misfit, Search.coarse(Misfit.of(misfit.rig(), logs, false)).material());
        return new Fit(misfit.rig(), material, misfit.bias(material));
    }
}
