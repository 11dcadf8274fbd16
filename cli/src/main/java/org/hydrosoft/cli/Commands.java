package org.hydrosoft.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.util.List;
import java.util.Objects;
import org.hydrosoft.Backend;
import org.hydrosoft.ContactLaw;
import org.hydrosoft.DerivativeMode;
import picocli.CommandLine;
import picocli.CommandLine.ExitCode;

/** Runs a command, with the conventions that all of Hydrosoft's share. */
public final class Commands {
    private Commands() {}

    /** Gives the exit status. */
    public static int runOnConsole(Object command, String... args) {
        PrintWriter out = new PrintWriter(System.out, true, UTF_8);
        // Whatever a library prints must not get into the result.
        System.setOut(System.err);
        Waits waits = new Waits(new OutputStreamWriter(System.err, UTF_8), args.length > 0 && args[0].equals("serve"));
        waits.watch();
        return run(command, out, new PrintWriter(waits, true), args);
    }

    static int run(Object command, PrintWriter out, PrintWriter err, String... args) {
        CommandLine commands = parserOf(command)
                .setOut(out)
                .setErr(err)
                .setParameterExceptionHandler((usage, given) -> Failures.reportUsage(usage, List.of(given), err))
                .setExecutionExceptionHandler((failure, _, _) -> Failures.report(failure, err));
        int status = execute(commands, args);
        if (out.checkError() && status == ExitCode.OK) {
            err.println("error: cannot write to standard output");
            status = ExitCode.SOFTWARE;
        }
        err.flush();
        return status;
    }

    static CommandLine parserOf(Object command) {
        return new CommandLine(command)
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .registerConverter(Backend.class, Arguments.choice(Backend.class))
                .registerConverter(DerivativeMode.class, Arguments.choice(DerivativeMode.class))
                .registerConverter(ContactLaw.class, Arguments.choice(ContactLaw.class));
    }

    private static int execute(CommandLine commands, String... args) {
        if (args.length == 0) {
            commands.usage(commands.getErr());
            return ExitCode.USAGE;
        }
        try {
            return commands.execute(args);
        } catch (OutOfMemoryError exhausted) {
            return Failures.report(exhausted, commands.getErr());
        }
    }

    /** That of the jar. */
    public static String version() {
        return Objects.requireNonNullElse(Commands.class.getPackage().getImplementationVersion(), "unpackaged");
    }

    /** For {@code --version}. */
    public static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"hydrosoft " + version() + " (Java " + Runtime.version() + ")"};
        }
    }
}
