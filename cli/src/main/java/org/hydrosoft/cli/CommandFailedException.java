package org.hydrosoft.cli;

import java.io.Serial;

/** A command had good input but could not do its job. It ends with this message, status 1 and no stack trace. */
public final class CommandFailedException extends RuntimeException {
    @Serial
    private static final long serialVersionUID = 1;

    public CommandFailedException(String message) {
        super(message);
    }

    public CommandFailedException(String message, Throwable cause) {
        super(message, cause);
    }
}
