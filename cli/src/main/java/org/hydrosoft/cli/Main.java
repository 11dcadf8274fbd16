package org.hydrosoft.cli;

import java.io.PrintWriter;
import org.hydrosoft.cli.server.ServeCommand;
import org.hydrosoft.cli.view.ViewCommand;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The entry point, and the list of commands. */
@Command(
        name = "hydrosoft",
        description = "Simulates, differentiates and plans soft contact for robots with tactile fingers.",
        mixinStandardHelpOptions = true,
        versionProvider = Commands.Version.class,
        scope = ScopeType.INHERIT,
        sortOptions = false,
        abbreviateSynopsis = true,
        usageHelpWidth = 100,
        synopsisSubcommandLabel = "COMMAND",
        footer = {
            "",
            "Start with:   hydrosoft run planar-push",
            "Exit status:  0 for success, 2 for bad usage or input, 1 for any other failure."
        },
        subcommands = {
            RunCommand.class,
            EvaluateCommand.class,
            AbsentSweepCommand.class,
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

    private Main() {}

    public static void main(String[] args) {
        System.exit(Commands.runOnConsole(new Main(), args));
    }

    /** Runs one command line in this process, and returns its exit status. */
    public static int run(PrintWriter out, PrintWriter err, String... args) {
        return Commands.run(new Main(), out, err, args);
    }
}
