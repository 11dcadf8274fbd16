package org.hydrosoft.sweep;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.deploy.SparkHadoopUtil;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.util.SerializableConfiguration;
import org.hydrosoft.Backend;
import org.hydrosoft.cli.Console;
import org.jspecify.annotations.Nullable;

/** Sets Spark up, and gives it a task for each part. Placing and retrying them is left to it. */
final class Cluster {
    private static final String LOOPBACK = "127.0.0.1";
    private static final long NANOS_BETWEEN_REPORTS = 2_000_000_000L;

    final SparkConf conf = new SparkConf();

    /** What spark-submit has set stands, unless an option says otherwise. */
    Cluster(@Nullable String master, boolean showsWebPage, Map<String, String> settings) {
        settings.forEach(conf::set);
        conf.setMaster(master != null ? master : conf.get("spark.master", "local[*]"))
                .setIfMissing("spark.app.name", "hydrosoft sweep")
                .setIfMissing("spark.ui.enabled", String.valueOf(showsWebPage))
                .setIfMissing("spark.ui.showConsoleProgress", "false")
                .setIfMissing("spark.ui.retainedTasks", "100");
        if (conf.get("spark.master").startsWith("local")) {
            conf.setIfMissing("spark.driver.bindAddress", LOOPBACK).setIfMissing("spark.driver.host", LOOPBACK);
        }
        if (!conf.contains("spark.jars") && !conf.get("spark.master").matches("local(\\[.*)?")) {
            conf.setJars(JavaSparkContext.jarOfClass(Cluster.class));
        }
    }

    Configuration hadoop() {
        return SparkHadoopUtil.get().newConfiguration(conf);
    }

    void compute(Spec spec, List<Integer> parts, Store store, Backend backend, Consumer<String> progress) {
        try (JavaSparkContext spark = new JavaSparkContext(conf)) {
            spark.sc().uiWebUrl().foreach(url -> {
                progress.accept("Spark's page: " + url);
                return url;
            });
            spark.sc().addSparkListener(new Progress(spec, parts, progress));
            spark.parallelize(parts, parts.size())
                    .foreach(new PartTask(
                            spark.broadcast(spec),
                            spark.broadcast(new SerializableConfiguration(store.hadoop)),
                            store.address(),
                            backend));
        }
    }

    private static final class Progress extends SparkListener {
        private final Spec spec;
        private final List<Integer> parts;
        private final Consumer<String> lines;
        private final BitSet ended = new BitSet();
        private long done;
        private long lastReport = System.nanoTime() - NANOS_BETWEEN_REPORTS;

        Progress(Spec spec, List<Integer> parts, Consumer<String> lines) {
            this.spec = spec;
            this.parts = parts;
            this.lines = lines;
            done = spec.episodes()
                    - parts.stream()
                            .mapToLong(part -> spec.episodesOf(part).count())
                            .sum();
        }

        @Override
        public void onTaskEnd(SparkListenerTaskEnd end) {
            int task = end.taskInfo().partitionId();
            if (end.taskInfo().successful() && !ended.get(task)) {
                ended.set(task);
                done += spec.episodesOf(parts.get(task)).count();
                if (done == spec.episodes() || System.nanoTime() - lastReport >= NANOS_BETWEEN_REPORTS) {
                    lastReport = System.nanoTime();
                    lines.accept(Console.format("%,d of %,d episodes", done, spec.episodes()));
                }
            }
        }
    }
}
