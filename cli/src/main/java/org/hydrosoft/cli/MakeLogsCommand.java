package org.hydrosoft.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SplittableRandom;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.host.identify.CsvLogs;
import org.hydrosoft.host.identify.Rig;
import org.hydrosoft.host.identify.SyntheticLogs;
import org.hydrosoft.host.identify.WrenchLog;
import org.hydrosoft.host.io.Names;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "make-logs", description = "Simulate press, shear and slide logs, to try identify on.")
final class MakeLogsCommand implements Runnable {
    private static final int MOST_EACH = 100;
    private static final String COMMENT = "Synthetic. The wrench acts on the sensor, in its axes, about its origin.";

    @Mixin
    private RigOptions rigOptions;

    @Option(
            names = "--out",
            order = 1,
            required = true,
            paramLabel = "DIR",
            description = "Write press-1.csv, shear-1.csv, slide-1.csv and so on into this folder.")
    private Path out;

    @Option(names = "--count", order = 2, paramLabel = "N", description = "Logs of each motion. Default: 4.")
    private int count = 4;

    @Option(names = "--depth", order = 10, paramLabel = "METRES", description = "The deepest press. Default: 0.008.")
    private double depth = 0.008;

    @Option(
            names = "--noise",
            order = 11,
            paramLabel = "NEWTONS",
            description = "The deviation of each force. A torque's is that at 0.02 m. Default: 0.05.")
    private double noise = 0.05;

    @Option(
            names = "--bias",
            order = 12,
            split = ",",
            hideParamSyntax = true,
            paramLabel = "FX,FY,FZ,TX,TY,TZ",
            description = "What the force sensor reads with no contact. Default: zero.")
    private double[] bias = new double[WrenchLog.CHANNELS];

    @Mixin
    private ComputeOptions compute;

    @Mixin
    private Console console;

    @Override
    public void run() {
        requireOptions();
        Rig rig = rigOptions.rig(compute.compute(), console);
        SyntheticLogs source = new SyntheticLogs(rig, depth, noise, bias);
        SplittableRandom random = new SplittableRandom(compute.seed());
        Map<String, String> texts = new LinkedHashMap<>();
        for (SyntheticLogs.Motion motion : SyntheticLogs.Motion.values()) {
            for (int i = 1; i <= count; i++) {
                String name = Names.of(motion) + "-" + i + ".csv";
                texts.put(name, CsvLogs.text(source.make(name, motion, random), COMMENT));
            }
        }
        OutputFolder.requireUsable(out, texts.keySet().toArray(String[]::new));
        OutputFolder.write(
                out,
                files -> texts.forEach(
                        (name, text) -> files.stage(out.resolve(name), to -> to.write(text.getBytes(UTF_8)))));
        console.result(
                new Report()
                        .put(
                                "logs",
                                texts.keySet().stream()
                                        .map(out::resolve)
                                        .map(Path::toString)
                                        .toList()),
                "Wrote " + texts.size() + " synthetic logs of '" + rig.sensor().name() + "' into " + out);
    }

    private void requireOptions() {
        Arguments.inRange("--count", count, 1, MOST_EACH);
        if (!(depth > 0 && depth <= 0.1)) {
            throw new InvalidInputException("--depth must be above 0 and at most 0.1 m, but is " + depth);
        }
        if (!(noise >= 0 && noise <= 1000)) {
            throw new InvalidInputException("--noise must be from 0 to 1,000 N, but is " + noise);
        }
        if (bias.length != WrenchLog.CHANNELS || !Arrays.stream(bias).allMatch(value -> Math.abs(value) <= 1000)) {
            throw new InvalidInputException(
                    "--bias must be six numbers within ±1,000, but is " + Arrays.toString(bias));
        }
    }
}
