package org.hydrosoft.cli;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** A checkout's launcher gives {@code sweep} to a program of its own, so that nothing else carries Spark. */
@Command(
        name = "sweep",
        description = "Run many episodes on Spark, into Parquet. It needs a checkout: see docs/sweeps.md.")
final class AbsentSweepCommand implements Runnable {
    @CommandLine.Unmatched
    @SuppressWarnings("UnusedVariable") // Any arguments get the same answer.
    private List<String> arguments = new ArrayList<>();

    @Override
    public void run() {
        throw new CommandFailedException(
                "this package does not carry Spark. Run 'scripts/hydrosoft sweep' in a checkout, or give the checkout's sweep/target/lib/hydrosoft-sweep.jar to spark-submit");
    }
}
