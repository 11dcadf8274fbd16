package org.hydrosoft.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.Objects;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.kernels.device.DeviceException;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns a failure into a message and an exit status. Only a fault in the program itself gets a stack trace. */
final class Failures {
    private Failures() {}

    static int reportUsage(ParameterException usage, PrintWriter err) {
        err.println("error: " + usage.getMessage());
        UnmatchedArgumentException.printSuggestions(usage, err);
        err.println("See '" + usage.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
        return ExitCode.USAGE;
    }

    static int report(Throwable failure, PrintWriter err) {
        // A failure on a worker thread arrives wrapped.
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof InvalidInputException) {
                err.println("error: " + cause.getMessage());
                return ExitCode.USAGE;
            }
            if (cause instanceof DeviceException) {
                err.println("error: " + cause.getMessage());
                return ExitCode.SOFTWARE;
            }
            if (cause instanceof OutOfMemoryError) {
                err.println("error: out of memory: the Java heap is limited to "
                        + (Runtime.getRuntime().maxMemory() >> 20) + " MB. Use a smaller batch, horizon or number "
                        + "of samples, or raise the limit, as in HYDROSOFT_JAVA_OPTS=-Xmx8g");
                return ExitCode.SOFTWARE;
            }
        }
        if (failure instanceof CommandFailedException
                || failure instanceof IOException
                || failure instanceof UncheckedIOException) {
            err.println("error: " + Objects.requireNonNullElse(failure.getMessage(), failure.toString()));
        } else {
            err.println("error: an internal fault; please report it with this trace");
            failure.printStackTrace(err);
        }
        return ExitCode.SOFTWARE;
    }
}
