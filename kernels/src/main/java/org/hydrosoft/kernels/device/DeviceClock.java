package org.hydrosoft.kernels.device;

import java.util.concurrent.atomic.LongAdder;

/** Where the time on devices has gone, for benchmarks. TornadoVM's is counted only when {@link #PROPERTY} is true. */
public enum DeviceClock {
    COMPILE,
    TRANSFER,
    KERNEL;

    public static final String PROPERTY = "hydrosoft.device.profile";

    @SuppressWarnings("ImmutableEnumChecker") // A counter for the whole process.
    private final LongAdder nanoseconds = new LongAdder();

    public void add(long elapsed) {
        nanoseconds.add(elapsed);
    }

    public long nanoseconds() {
        return nanoseconds.sum();
    }
}
