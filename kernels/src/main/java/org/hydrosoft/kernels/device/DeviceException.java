package org.hydrosoft.kernels.device;

import org.jspecify.annotations.Nullable;

/** A device, its driver or its compiler failed. The message is for the user. */
public final class DeviceException extends IllegalStateException {
    private static final long serialVersionUID = 1;

    private final boolean lacksMemory;

    public DeviceException(String message) {
        this(message, null, false);
    }

    public DeviceException(String message, Throwable cause) {
        this(message, cause, false);
    }

    public DeviceException(String message, @Nullable Throwable cause, boolean lacksMemory) {
        super(message, cause);
        this.lacksMemory = lacksMemory;
    }

    /** Whether the same work may succeed in a smaller memory. */
    boolean lacksMemory() {
        return lacksMemory;
    }
}
