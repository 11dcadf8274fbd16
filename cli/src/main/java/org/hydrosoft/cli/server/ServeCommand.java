package org.hydrosoft.cli.server;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.concurrent.Callable;
import org.hydrosoft.cli.ComputeOptions;
import org.hydrosoft.cli.Console;
import org.hydrosoft.cli.Report;
import org.hydrosoft.cli.Residuals;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Every command loads this class and its mixins as it starts, so they must name no class of gRPC. */
@Command(name = "serve", description = "Serve simulators and controllers over gRPC, for Python and other tools.")
public final class ServeCommand implements Callable<Integer> {
    /** The Python package sets this where standard input is a socket, for a {@link ParentLine}. An older server ignores it. */
    private static final String LINE_VARIABLE = "HYDROSOFT_PARENT_LINE";

    @Mixin
    private AccessOptions access;

    @Mixin
    private LimitOptions limits;

    @Mixin
    private ComputeOptions compute;

    @Mixin
    private Console console;

    @Option(
            names = "--exit-with-stdin",
            order = 40,
            description = "Stop when standard input closes, as a pipe does when its writer ends in any way.")
    private boolean exitWithStdin;

    @Override
    public Integer call() throws IOException, InterruptedException {
        Residuals.silenceLibrary();
        Access checked = access.checked(System.getenv(AccessOptions.TOKEN_VARIABLE));
        try (RunningServer server = RunningServer.start(checked, limits.checked(), compute.compute(), console::warn)) {
            Runtime.getRuntime().addShutdownHook(new Thread(server::close));
            boolean hasLine = exitWithStdin && System.getenv(LINE_VARIABLE) != null;
            Report report = new Report().put("address", server.address()).put("port", server.port());
            console.result(hasLine ? report.put("line", true) : report, "Listening on " + server.address());
            if (hasLine) {
                server.line().serve(System.in, new FileOutputStream(FileDescriptor.in));
            } else if (exitWithStdin) {
                System.in.transferTo(OutputStream.nullOutputStream());
            } else {
                server.awaitTermination();
            }
        }
        return ExitCode.OK;
    }
}
