package org.hydrosoft.host.identify;

import java.util.List;

/**
 * How the logs were taken, as far as a fit needs to know.
 *
 * @param delay seconds by which the wrenches are late
 */
record Setup(Rig rig, List<Recording> recordings, double delay) {
    List<WrenchLog> logs() {
        return recordings.stream().map(recording -> recording.at(delay)).toList();
    }

    Misfit misfit() {
        return Misfit.of(rig, logs());
    }
}
