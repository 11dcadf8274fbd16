package org.hydrosoft.sweep;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Runs the command as a process of its own, in a folder, with its messages in the file {@code log} there. */
final class Drivers {
    private Drivers() {}

    static Process start(Path folder, String spec, String out, String... options) throws IOException {
        Files.createDirectories(folder.resolve("spark/jars"));
        String classes = System.getProperty("java.class.path");
        List<String> words = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "@" + Path.of("spark.options").toAbsolutePath(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                classes,
                SweepCommand.class.getName(),
                spec,
                "--out",
                out,
                "--backend",
                "scalar",
                "--json",
                "--conf",
                "spark.executor.extraClassPath=" + classes,
                "--conf",
                "spark.executor.extraJavaOptions=-XX:TieredStopAtLevel=1"));
        words.addAll(List.of(options));
        ProcessBuilder builder = new ProcessBuilder(words)
                .directory(folder.toFile())
                .redirectError(folder.resolve("log").toFile());
        builder.environment()
                .putAll(Map.of(
                        "SPARK_HOME",
                        folder.resolve("spark").toString(),
                        "SPARK_SCALA_VERSION",
                        "2.13",
                        "SPARK_LOCAL_IP",
                        "127.0.0.1",
                        "JAVA_HOME",
                        System.getProperty("java.home")));
        return builder.start();
    }

    static JsonObject result(Path folder, Process process) throws Exception {
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor())
                .as(Files.readString(folder.resolve("log")))
                .isZero();
        return JsonParser.parseString(output).getAsJsonObject();
    }
}
