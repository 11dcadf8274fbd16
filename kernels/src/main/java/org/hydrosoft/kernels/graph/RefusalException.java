package org.hydrosoft.kernels.graph;

/**
 * What a user asked for cannot be traced or run: a custom cost is wrong, or a job passes a limit. The message is for
 * that user. Any other exception from the kernels is a fault of Hydrosoft's own.
 */
public final class RefusalException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public RefusalException(String message) {
        super(message);
    }

    public RefusalException(String message, Throwable cause) {
        super(message, cause);
    }
}
