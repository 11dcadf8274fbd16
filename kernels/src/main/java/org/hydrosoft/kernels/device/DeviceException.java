package org.hydrosoft.kernels.device;

/** A device, its driver or its compiler failed. The message is for the user. */
public final class DeviceException extends IllegalStateException {
    private static final long serialVersionUID = 1;

    public DeviceException(String message) {
        super(message);
    }

    public DeviceException(String message, Throwable cause) {
        super(message, cause);
    }
}
