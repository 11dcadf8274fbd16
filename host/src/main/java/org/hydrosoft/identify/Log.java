package org.hydrosoft.identify;

import java.util.Objects;
import org.hydrosoft.WrenchConvention;
import org.hydrosoft.host.identify.LogRows;
import org.hydrosoft.host.identify.Recording;

/** One unbroken motion of a sensor against fixed objects: its poses, and the wrenches that it felt. Immutable. */
public final class Log {
    final Recording recording;

    Log(Recording recording) {
        this.recording = recording;
    }

    /** {@return a log of T × 7 poses and T × 6 wrenches, or T × 3 without torques} A delay is then counted in rows. */
    public static Log of(double[] poses, double[] wrenches) {
        return new Log(LogRows.of("the log", null, poses, null, wrenches, WrenchConvention.SENSOR));
    }

    /** {@return a log whose poses and wrenches each have their own times} They are seconds on one clock. */
    public static Log of(double[] poseTimes, double[] poses, double[] wrenchTimes, double[] wrenches) {
        return new Log(LogRows.of("the log", poseTimes, poses, wrenchTimes, wrenches, WrenchConvention.SENSOR));
    }

    /** {@return a copy whose wrenches mean something else} By default they are {@link WrenchConvention#SENSOR}. */
    public Log withConvention(WrenchConvention value) {
        return new Log(recording.withConvention(Objects.requireNonNull(value)));
    }

    /** {@return a copy whose quaternions were given as x, y, z, w} */
    public Log withScalarLast() {
        return new Log(recording.withScalarLast());
    }
}
