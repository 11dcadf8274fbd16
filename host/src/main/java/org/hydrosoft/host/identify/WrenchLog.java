package org.hydrosoft.host.identify;

import java.util.List;
import java.util.stream.IntStream;
import org.hydrosoft.Pose;
import org.hydrosoft.WrenchConvention;

/**
 * One unbroken motion of a sensor against a fixed object.
 *
 * @param seconds each row's time
 * @param poses the body's pose at each row
 * @param wrenches rows × 6: force, then torque, which is zero throughout if it was not measured
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
public record WrenchLog(
        String name, double[] seconds, List<Pose> poses, double[] wrenches, WrenchConvention convention) {
    public static final int CHANNELS = 6;
    /** In all the logs of one fit. */
    public static final int MOST_ROWS = 100_000;

    public static final int MOST_LOGS = 1000;

    public int rows() {
        return poses.size();
    }

    public boolean hasTorque() {
        return IntStream.range(0, wrenches.length).anyMatch(i -> i % CHANNELS >= 3 && wrenches[i] != 0);
    }

    public WrenchLog withConvention(WrenchConvention value) {
        return new WrenchLog(name, seconds, poses, wrenches, value);
    }
}
