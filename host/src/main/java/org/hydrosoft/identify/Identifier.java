package org.hydrosoft.identify;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import org.hydrosoft.Compute;
import org.hydrosoft.ContactLaw;
import org.hydrosoft.Scene;
import org.hydrosoft.host.identify.Fitting;
import org.hydrosoft.host.identify.LogFiles;
import org.hydrosoft.host.identify.LogFormat;
import org.hydrosoft.host.identify.Rig;

/** Fits one body's stiffnesses and friction to logs, with the scene's objects held still. Immutable. */
public final class Identifier {
    private final Fitting fitting;

    private Identifier(Fitting fitting) {
        this.fitting = fitting;
    }

    /** {@return an identifier for a body, by its name} It fits the force sensor's bias and delay too. */
    public static Identifier of(Scene scene, String body) {
        return new Identifier(new Fitting(
                new Rig(scene, scene.bodyIndex(body), ContactLaw.NH, Compute.DEFAULT), OptionalDouble.empty(), false));
    }

    /** {@return a copy on another backend or number of threads} */
    public Identifier withCompute(Compute value) {
        return new Identifier(new Fitting(
                new Rig(fitting.rig().scene(), fitting.rig().body(), ContactLaw.NH, value),
                fitting.delay(),
                fitting.fitsObjectPose()));
    }

    /** {@return a copy that takes the wrenches to be so many seconds late, and does not fit that} */
    public Identifier withDelay(double seconds) {
        return new Identifier(new Fitting(fitting.rig(), OptionalDouble.of(seconds), fitting.fitsObjectPose()));
    }

    /** {@return a copy that also fits where the objects are} They move as one, by up to a few millimetres. */
    public Identifier withObjectPoseFitted() {
        return new Identifier(new Fitting(fitting.rig(), fitting.delay(), true));
    }

    /** {@return the logs in some CSV or NumPy files} Poses and wrenches may be in two files. */
    public List<Log> read(List<Path> files) {
        return read(files, Map.of());
    }

    /** {@return the same, with the header's own name for some columns} The keys are those of {@code identify --columns}. */
    public List<Log> read(List<Path> files, Map<String, String> columns) {
        LogFormat format = new LogFormat(columns, false, UnaryOperator.identity());
        return new LogFiles(fitting.rig().body(), fitting.rig().scene().bodies().size(), format)
                .read(files).stream().map(Log::new).toList();
    }

    /**
     * Fits the logs. Long ones are thinned first.
     *
     * @param logs at least one
     * @return what they say
     * @throws org.hydrosoft.InvalidInputException if they never touch an object, or clearly follow another convention
     */
    public Calibration fit(List<Log> logs) {
        List<String> notes = new ArrayList<>();
        return new Calibration(
                fitting,
                fitting.fit(
                        fitting.prepared(logs.stream().map(log -> log.recording).toList(), notes::add)),
                notes);
    }
}
