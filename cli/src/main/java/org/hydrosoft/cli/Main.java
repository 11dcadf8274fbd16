package org.hydrosoft.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.PrintWriter;
import java.util.Objects;
import org.hydrosoft.Backend;
import org.hydrosoft.ContactLaw;
import org.hydrosoft.DerivativeMode;
import org.hydrosoft.cli.server.ServeCommand;
import org.hydrosoft.cli.view.ViewCommand;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ScopeType;

/** The entry point, and the list of commands. */
@Command(
        name = "hydrosoft",
        description = "Simulates, differentiates and plans soft contact for robots with tactile fingers.",
        mixinStandardHelpOptions = true,
        versionProvider = Main.Version.class,
        scope = ScopeType.INHERIT,
        sortOptions = false,
        abbreviateSynopsis = true,
        usageHelpWidth = 100,
        synopsisSubcommandLabel = "COMMAND",
        subcommands = {
            RunCommand.class,
            EvaluateCommand.class,
            RolloutCommand.class,
            BenchCommand.class,
            CheckGradientCommand.class,
            SceneCommand.class,
            ViewCommand.class,
            InspectCommand.class,
            IdentifyCommand.class,
            MakeLogsCommand.class,
            DevicesCommand.class,
            CheckDeviceCommand.class,
            ServeCommand.class,
            KernelsCommand.class,
            CommandLine.HelpCommand.class,
        })
public final class Main {
    private static final String[] FOOTER = {
        "",
        "Start with:   hydrosoft run planar-push",
        "Exit status:  0 for success, 2 for bad usage or input, 1 for any other failure."
    };

    private Main() {}

    public static void main(String[] args) {
        PrintWriter out = new PrintWriter(System.out, true, UTF_8);
        // Whatever a library prints must not get into the result.
        System.setOut(System.err);
        System.exit(run(out, new PrintWriter(System.err, true, UTF_8), args));
    }

    /** Runs one command line in this process, and returns its exit status. */
    public static int run(PrintWriter out, PrintWriter err, String... args) {
        CommandLine commands = new CommandLine(new Main())
                .setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .registerConverter(Backend.class, Arguments.choice(Backend.class))
                .registerConverter(DerivativeMode.class, Arguments.choice(DerivativeMode.class))
                .registerConverter(ContactLaw.class, Arguments.choice(ContactLaw.class))
                .setParameterExceptionHandler((usage, _) -> Failures.reportUsage(usage, err))
                .setExecutionExceptionHandler((failure, _, _) -> Failures.report(failure, err));
        commands.getCommandSpec().usageMessage().footer(FOOTER);
        int status = execute(commands, args);
        if (out.checkError() && status == ExitCode.OK) {
            err.println("error: cannot write to standard output");
            status = ExitCode.SOFTWARE;
        }
        err.flush();
        return status;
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

    static final class Version implements IVersionProvider {
        @Override
        public String[] getVersion() {
            String version =
                    Objects.requireNonNullElse(Main.class.getPackage().getImplementationVersion(), "unpackaged");
            return new String[] {"hydrosoft " + version + " (Java " + Runtime.version() + ")"};
        }
    }
}
