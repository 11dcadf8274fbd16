package org.hydrosoft.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.kernels.device.DeviceException;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns a failure into a message and an exit status. Only a fault in the program itself gets a stack trace. */
final class Failures {
    private static final String TOKEN_OPTION = "(?is)--?[\\w-]*(token|secret|password).*";

    private Failures() {}

    static int reportUsage(ParameterException usage, List<String> arguments, PrintWriter err) {
        String message = String.valueOf(usage.getMessage());
        for (String secret : secretsAmong(arguments, usage)) {
            message = message.replace("'" + secret + "'", "'...'").replace("=" + secret + "'", "=...'");
        }
        err.println("error: " + message);
        UnmatchedArgumentException.printSuggestions(usage, err);
        err.println("See '" + usage.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
        return ExitCode.USAGE;
    }

    /** What may be a token that was put on the command line, where none is taken. */
    private static List<String> secretsAmong(List<String> arguments, ParameterException usage) {
        List<String> secrets = new ArrayList<>();
        for (int i = 0; i < arguments.size(); i++) {
            String word = arguments.get(i);
            boolean isStray = usage instanceof UnmatchedArgumentException unmatched
                    && unmatched.getUnmatched().contains(word)
                    && usage.getCommandLine().getCommandName().equals("serve");
            if (word.startsWith("-") && word.contains("=") && (isStray || word.matches(TOKEN_OPTION))) {
                secrets.add(word.substring(word.indexOf('=') + 1));
            } else if ((isStray && !word.startsWith("-"))
                    || (i > 0 && arguments.get(i - 1).matches(TOKEN_OPTION))) {
                secrets.add(word);
            }
        }
        return secrets;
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
