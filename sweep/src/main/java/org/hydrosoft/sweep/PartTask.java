package org.hydrosoft.sweep;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import org.apache.hadoop.fs.Path;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.function.VoidFunction;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.resource.ResourceInformation;
import org.apache.spark.util.SerializableConfiguration;
import org.hydrosoft.Backend;
import org.hydrosoft.Compute;
import org.hydrosoft.cli.Commands;
import org.hydrosoft.cli.Residuals;
import org.hydrosoft.host.audition.InstalledEngines;
import org.hydrosoft.host.engine.Accelerators;
import org.hydrosoft.host.engine.Engines;
import org.hydrosoft.kernels.device.DeviceException;
import org.hydrosoft.mpc.Episode;

/** What an executor does with one part: its episodes in turn, into the part's files. Kernels stay compiled in its JVM. */
record PartTask(Broadcast<Spec> job, Broadcast<SerializableConfiguration> hadoop, String folder, Backend backend)
        implements VoidFunction<Integer> {
    @Override
    public void call(Integer part) throws IOException {
        Residuals.silenceLibrary();
        Store store = new Store(folder, hadoop.value().value());
        store.writing(() -> compute(job.value(), part, store));
    }

    private void compute(Spec spec, int part, Store store) throws IOException {
        boolean quotesNames = store.quotesNames();
        Path episodesDraft = store.newDraft();
        Path stepsDraft = store.newDraft();
        try (Table episodes = new Table(episodesDraft, Rows.episodeColumns(spec), store.hadoop);
                Table steps = spec.recordsSteps() ? new Table(stepsDraft, Rows.stepColumns(), store.hadoop) : null) {
            for (long index : spec.episodesOf(part).toArray()) {
                List<Map<String, Object>> stepRows = new ArrayList<>();
                episodes.add(run(spec, index, Rows.ofSettings(spec, index, quotesNames), stepRows));
                for (int i = 0; steps != null && i < stepRows.size(); i++) {
                    steps.add(stepRows.get(i));
                }
            }
        }
        if (spec.recordsSteps()) {
            store.publish(stepsDraft, store.part(Store.STEPS, part));
        }
        store.publish(episodesDraft, store.part(Store.EPISODES, part));
    }

    /** What is wrong with the machine is thrown, for Spark to try elsewhere. What is wrong with the episode is its row. */
    private Map<String, Object> run(
            Spec spec, long index, Map<String, Object> row, List<Map<String, Object>> stepRows) {
        TaskContext context = TaskContext.get();
        Compute compute = computeOf(context);
        row.put("version", Commands.version());
        Engines.Choice engine = InstalledEngines.choose(compute);
        row.put(
                "backend",
                engine.engine().description()
                        + engine.caveat().map(why -> " (" + why + ")").orElse(""));
        engine.engine().close();
        long began = System.nanoTime();
        try {
            Episode episode = Trial.of(spec, spec.valuesOf(index), index).run(compute, context::isInterrupted);
            stepRows.addAll(spec.recordsSteps() ? Rows.ofSteps(episode, index, spec.markerResolution()) : List.of());
            row.putAll(Rows.ofResult(episode));
        } catch (CancellationException | DeviceException | UncheckedIOException notTheEpisodes) {
            throw notTheEpisodes;
        } catch (RuntimeException failure) {
            row.put(Rows.STATUS, "failed");
            row.put("cause", Objects.requireNonNullElse(failure.getMessage(), failure.toString()));
        }
        row.put("seconds", (System.nanoTime() - began) / 1e9);
        return row;
    }

    @SuppressWarnings("deprecation") // A cluster's Spark may be older than the successor of cpus().
    private Compute computeOf(TaskContext context) {
        Compute compute = Compute.DEFAULT.withBackend(backend).withThreads(Math.max(1, context.cpus()));
        ResourceInformation gpus = context.resourcesJMap().get("gpu");
        if (gpus == null || gpus.addresses().length == 0 || Engines.isOnCpu(backend)) {
            return compute;
        }
        return Engines.onGpu(compute, gpus.addresses()[0], Accelerators.installed());
    }
}
