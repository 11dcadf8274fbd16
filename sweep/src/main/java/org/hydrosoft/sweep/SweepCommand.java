package org.hydrosoft.sweep;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.apache.spark.SparkException;
import org.hydrosoft.Backend;
import org.hydrosoft.cli.CommandFailedException;
import org.hydrosoft.cli.Commands;
import org.hydrosoft.cli.Console;
import org.hydrosoft.host.scene.SceneSource;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The entry point, for {@code hydrosoft sweep} and for spark-submit. */
@Command(
        name = "hydrosoft sweep",
        description = "Run many episodes on Spark, into Parquet.",
        mixinStandardHelpOptions = true,
        versionProvider = Commands.Version.class,
        sortOptions = false,
        usageHelpWidth = 100)
public final class SweepCommand implements Callable<Integer> {
    @Parameters(index = "0", paramLabel = "SPEC", description = "The sweep's file.")
    private Path specFile;

    @Option(
            names = "--out",
            order = 1,
            required = true,
            paramLabel = "DIR",
            description = "A new folder, or this sweep's own, to go on with it. Every executor must reach it.")
    private String out;

    @Option(
            names = "--master",
            order = 2,
            paramLabel = "URL",
            description = "Spark's master. Default: local[*], which is this machine with a task for each core.")
    private @Nullable String master;

    @Option(names = "--record-steps", order = 3, description = "Also store a row for each step.")
    private boolean recordsSteps;

    @Option(names = "--backend", order = 4, paramLabel = "NAME", description = "The executors' backend. Default: auto.")
    private Backend backend = Backend.AUTO;

    @Option(
            names = "--conf",
            order = 5,
            paramLabel = "KEY=VALUE",
            description = "A setting of Spark's, as spark.task.cpus=4.")
    private Map<String, String> settings = new LinkedHashMap<>();

    @Option(names = "--web-ui", order = 6, description = "Serve Spark's web page while it runs.")
    private boolean showsWebPage;

    @Mixin
    private Console console;

    private SweepCommand() {}

    public static void main(String[] args) {
        int status = Commands.runOnConsole(new SweepCommand(), args);
        // On a cluster, Spark takes an exit from its driver for a failure, even with a status of 0.
        if (status != ExitCode.OK) {
            System.exit(status);
        }
    }

    @Override
    public Integer call() throws IOException {
        SceneSource file = SceneSource.load(specFile);
        Spec asked = SpecReader.read(file, specFile.resolveSibling(""), recordsSteps, console::warn);
        var _ = Rows.episodeColumns(asked);
        Cluster cluster = new Cluster(master, showsWebPage, settings);
        Store store = new Store(out, cluster.hadoop());
        Spec spec = store.asBegun(asked);
        long computed = 0;
        // A sweep that is complete is only read, so its folder may be read-only.
        if (!store.holds(spec) || !store.missingParts(spec).isEmpty()) {
            try (Closeable _ = store.lock(console::warn)) {
                computed = complete(cluster, spec, file.text(), store);
            }
        } else {
            store.warnings(spec).forEach(console::warn);
        }
        store.dropDrafts();
        Summary summary = new Summary(spec, store);
        summary.warnings().forEach(console::warn);
        console.result(summary.report(computed), summary.text(computed));
        return ExitCode.OK;
    }

    /** Returns how many episodes were missing. */
    private long complete(Cluster cluster, Spec spec, String specText, Store store) throws IOException {
        store.writing(() -> {
            store.claim(spec);
            store.describe(spec, specText);
        });
        store.warnings(spec).forEach(console::warn);
        List<Integer> missing = store.missingParts(spec);
        long computed = missing.stream()
                .mapToLong(part -> spec.episodesOf(part).count())
                .sum();
        if (!missing.isEmpty()) {
            console.progress(Console.format("Computing %,d of %,d episodes...", computed, spec.episodes()));
            compute(cluster, spec, missing, store);
        }
        if (!store.missingParts(spec).isEmpty()) {
            throw new CommandFailedException("the executors' files are not in " + store.address()
                    + ": on a cluster, --out must be a folder that all its machines share");
        }
        return computed;
    }

    private void compute(Cluster cluster, Spec spec, List<Integer> parts, Store store) {
        try {
            cluster.compute(spec, parts, store, backend, console::progress);
        } catch (Exception failure) { // Scala throws checked exceptions without declaring them.
            if (failure instanceof RuntimeException fault && !(failure.getCause() instanceof SparkException)) {
                throw fault;
            }
            throw new CommandFailedException(
                    causeOf(failure) + ". What is done is kept: run the same command again", failure);
        }
    }

    private static String causeOf(Exception failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof Store.UnwritableException) {
                return String.valueOf(cause.getMessage());
            }
        }
        return "Spark stopped: "
                + String.valueOf(failure.getMessage()).lines().findFirst().orElse("");
    }
}
