package org.hydrosoft;

import java.io.Serial;

/** A file or a value was refused. The message names the cause, and the file and line where there is one. */
public final class InvalidInputException extends IllegalArgumentException {
    @Serial
    private static final long serialVersionUID = 1;

    /**
     * Refuses an input.
     *
     * @param message the cause, for the person who gave the input
     */
    public InvalidInputException(String message) {
        super(message);
    }

    /**
     * Refuses an input because of another failure.
     *
     * @param message the cause, for the person who gave the input
     * @param cause the failure behind it
     */
    public InvalidInputException(String message, Throwable cause) {
        super(message, cause);
    }
}
