package org.hydrosoft.cli;

import java.util.Locale;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** A mixin for all that a command prints: its result goes to standard output, and the rest to standard error. */
public final class Console {
    @Spec(Spec.Target.MIXEE)
    private CommandSpec command;

    @Option(names = "--json", order = 100, description = "Print the result as one JSON object.")
    private boolean json;

    /** Prints the command's one result: the report with {@code --json}, otherwise the text for people. */
    public void result(Report report, String text) {
        command.commandLine().getOut().println(json ? report.toJson() : text.stripTrailing());
    }

    public void progress(String line) {
        command.commandLine().getErr().println(line);
    }

    public void warn(String message) {
        progress("warning: " + message);
    }

    /** Formats with a decimal point, whatever the user's locale. */
    @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency of its own.
    public static String format(String template, Object... values) {
        return String.format(Locale.ROOT, template, values);
    }
}
