package org.hydrosoft.host.identify;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.host.io.Numbers;
import org.hydrosoft.host.io.Require;

/**
 * What is asked of an identification.
 *
 * @param delay seconds by which the wrenches are late, or empty to fit that
 */
public record Fitting(Rig rig, OptionalDouble delay, boolean fitsObjectPose) {
    /** Checks the delay. */
    public Fitting {
        delay.ifPresent(seconds -> Require.between("the delay (in seconds)", seconds, -1e6, 1e6));
    }

    /** Thins the long ones, says so, and holds all to the limits together. */
    public List<Recording> prepared(List<Recording> given, Consumer<String> notes) {
        List<Recording> prepared = new ArrayList<>();
        long rows = 0;
        for (Recording recording : given) {
            List<Recording> parts = Thinning.of(recording, rig);
            int kept = parts.stream().mapToInt(part -> part.at(0).rows()).sum();
            if (kept < recording.at(0).rows()) {
                notes.accept(recording.name() + " was thinned to " + Numbers.grouped(kept) + " rows"
                        + (parts.size() > 1 ? ", in " + parts.size() + " of its touches" : ""));
            }
            prepared.addAll(parts);
            rows += kept;
            if (rows > WrenchLog.MOST_ROWS || prepared.size() > WrenchLog.MOST_LOGS) {
                throw new InvalidInputException(
                        recording.name() + ": one fit takes at most " + Numbers.grouped(WrenchLog.MOST_LOGS)
                                + " logs and " + Numbers.grouped(WrenchLog.MOST_ROWS) + " rows in all, after thinning");
            }
        }
        return prepared;
    }

    public static void requireOneConvention(List<Recording> logs) {
        for (Recording log : logs) {
            if (!log.convention().equals(logs.getFirst().convention())) {
                throw new InvalidInputException(
                        log.name() + " and " + logs.getFirst().name()
                                + " have different wrench conventions, so they cannot share a bias. Fit a rollout's output on its own");
            }
        }
    }

    public Identification fit(List<Recording> recordings) {
        if (recordings.isEmpty()) {
            throw new InvalidInputException("there is no log to fit");
        }
        requireOneConvention(recordings);
        // Rows and seconds cannot share one delay.
        boolean sharesAClock =
                recordings.stream().map(Recording::isTimed).distinct().count() == 1;
        Setup given = new Setup(rig, recordings, delay.orElse(0));
        Alignment.Result aligned =
                Alignment.of(given, new Diagnosis(given).roughFit(), delay.isEmpty() && sharesAClock, fitsObjectPose);
        Misfit misfit = aligned.setup().misfit();
        Evidence evidence = new Evidence(misfit, aligned.material(), aligned.slopes());
        Material material = evidence.settled(Material.of(rig.sensor()));
        List<String> warnings = new Diagnosis(aligned.setup()).warnings(misfit, material);
        if (!sharesAClock) {
            warnings.add("only some logs have times, so the force sensor's delay is not fitted");
        }
        return new Identification(
                new Fit(misfit.rig(), material, misfit.bias(material)),
                aligned.setup().delay(),
                recordings.getFirst().isTimed(),
                evidence.errors(),
                misfit.channels() > 3,
                warnings);
    }
}
