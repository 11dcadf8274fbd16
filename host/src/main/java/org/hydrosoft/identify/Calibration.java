package org.hydrosoft.identify;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hydrosoft.Scene;
import org.hydrosoft.host.identify.Fitting;
import org.hydrosoft.host.identify.Identification;
import org.hydrosoft.host.identify.Rig;

/** What an {@link Identifier} found. Immutable. */
public final class Calibration {
    private final Fitting fitting;
    private final Identification found;
    private final List<String> notes;

    Calibration(Fitting fitting, Identification found, List<String> notes) {
        this.fitting = fitting;
        this.found = found;
        this.notes = notes;
    }

    /** {@return E, in Pa/m} */
    public double normalStiffness() {
        return found.fit().material().normalStiffness();
    }

    /** {@return K, in Pa/m} */
    public double shearStiffness() {
        return found.fit().material().shearStiffness();
    }

    /** {@return the coefficient of friction} */
    public double friction() {
        return found.fit().material().friction();
    }

    /**
     * {@return the relative standard errors, by the names "normal_stiffness", "shear_stiffness" and "friction"} One that the
     * logs do not determine is left out, and its value is as near the scene's as they allow.
     */
    public Map<String, Double> relativeErrors() {
        return found.errors().entrySet().stream()
                .collect(Collectors.toUnmodifiableMap(error -> error.getKey().key(), Map.Entry::getValue));
    }

    /** {@return the force and torque that the sensor reads with no contact} */
    public double[] bias() {
        return found.fit().bias().clone();
    }

    /** {@return how late the wrenches are, in seconds, or in rows for logs without times} */
    public double delay() {
        return found.delay();
    }

    /** {@return the scene, with the fitted material and any fitted poses} */
    public Scene scene() {
        Rig rig = found.fit().rig();
        return rig.scene()
                .withBody(
                        rig.body(),
                        rig.sensor()
                                .withNormalStiffness(normalStiffness())
                                .withShearStiffness(shearStiffness())
                                .withFriction(friction()));
    }

    /** {@return the root-mean-square error of one component of a log's force, in newtons} Give it one that was not fitted. */
    public double forceError(Log log) {
        return found.fit().forceError(found.aligned(fitting.prepared(List.of(log.recording), _ -> {})));
    }

    /** {@return what is doubtful about the fit, and which logs were thinned} */
    public List<String> warnings() {
        return Stream.concat(notes.stream(), found.warnings().stream()).toList();
    }
}
