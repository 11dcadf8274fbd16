package org.hydrosoft.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.hydrosoft.ContactLaw;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.Pose;
import org.hydrosoft.Scene;
import org.hydrosoft.host.identify.Fit;
import org.hydrosoft.host.identify.Fitting;
import org.hydrosoft.host.identify.Identification;
import org.hydrosoft.host.identify.LogFiles;
import org.hydrosoft.host.identify.Material;
import org.hydrosoft.host.identify.Parameter;
import org.hydrosoft.host.identify.Recording;
import org.hydrosoft.host.identify.Rig;
import org.hydrosoft.host.identify.WrenchLog;
import org.hydrosoft.host.scene.SceneEditor;
import org.hydrosoft.host.scene.SceneSource;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "identify", description = "Fit a sensor's E, K and friction to logs of its poses and wrenches.")
final class IdentifyCommand implements Runnable {
    private static final String SCENE_FILE = "scene.yaml";
    private static final String PAGE_FILE = "fit.html";

    @Mixin
    private RigOptions rigOptions;

    @Parameters(
            index = "1..*",
            arity = "1..*",
            paramLabel = "LOG",
            description = "CSV with the columns x, y, z, qw, qx, qy, qz, fx, fy, fz and perhaps tx, ty, tz, or as ROS "
                    + "exports them; or NumPy. Poses and wrenches may be in two files.")
    private List<Path> files;

    @Option(
            names = "--out",
            order = 1,
            paramLabel = "DIR",
            description = "Write the fitted " + SCENE_FILE + ", and " + PAGE_FILE + " with charts, into this folder.")
    private @Nullable Path out;

    @Option(
            names = "--hold-out",
            order = 2,
            arity = "1..*",
            paramLabel = "LOG",
            description = "Logs to score the laws on, which are not fitted.")
    private List<Path> heldOutFiles = new ArrayList<>();

    @Option(
            names = "--hold-out-every",
            order = 3,
            paramLabel = "N",
            description = "Hold out every Nth LOG; 0 for none. Default: 4, or 0 with --hold-out.")
    private @Nullable Integer every;

    @Option(
            names = "--delay",
            order = 6,
            paramLabel = "SECONDS",
            description = "How late the wrenches are. Default: it is fitted.")
    private @Nullable Double delay;

    @Option(names = "--fit-object-pose", order = 7, description = "Also fit where the object is, to a few millimetres.")
    private boolean fitsObjectPose;

    @Mixin
    private WrenchOptions wrench;

    @Mixin
    private ComputeOptions compute;

    @Mixin
    private Console console;

    @Override
    public void run() {
        Rig rig = rigOptions.rig(compute.compute(), console);
        if (out != null) {
            OutputFolder.requireUsable(out, SCENE_FILE, PAGE_FILE);
        }
        Fitting fitting =
                new Fitting(rig, delay == null ? OptionalDouble.empty() : OptionalDouble.of(delay), fitsObjectPose);
        List<Recording> toFit = new ArrayList<>();
        List<Recording> heldOut = new ArrayList<>();
        read(fitting, toFit, heldOut);

        console.progress("Fitting " + toFit.size() + " of " + (toFit.size() + heldOut.size()) + " logs...");
        Identification result = fitting.fit(toFit);
        List<WrenchLog> fitted = result.aligned(toFit);
        result.warnings().forEach(console::warn);
        List<Fit> fits =
                List.of(result.fit(), result.baseline(ContactLaw.PF, fitted), result.baseline(ContactLaw.PFF, fitted));
        FitSummary summary = new FitSummary(result, fits, fitted, result.aligned(heldOut), fitsObjectPose);
        if (out != null) {
            write(out, rig.scene(), result.fit(), summary.page());
        }
        console.result(summary.report(), summary.text());
    }

    private void read(Fitting fitting, List<Recording> fitted, List<Recording> heldOut) {
        int period = every != null ? every : heldOutFiles.isEmpty() ? 4 : 0;
        if (period < 0 || period == 1) {
            throw new InvalidInputException("--hold-out-every must be 0, or 2 or more, but is " + period);
        }
        LogFiles reader = new LogFiles(
                fitting.rig().body(), fitting.rig().scene().bodies().size(), wrench.format());
        List<Recording> logs = fitting.prepared(reader.read(files), console::progress);
        wrench.warning().ifPresent(console::warn);
        for (int i = 0; i < logs.size(); i++) {
            (period > 0 && (i + 1) % period == 0 ? heldOut : fitted).add(logs.get(i));
        }
        heldOut.addAll(fitting.prepared(reader.read(heldOutFiles), console::progress));
        Fitting.requireOneConvention(
                Stream.concat(fitted.stream(), heldOut.stream()).toList());
    }

    private static String fittedScene(Scene given, Fit fit, Path destination) {
        SceneEditor editor = SceneSource.of(given).orElseThrow().edit();
        for (int object = 0; object < given.objects().size(); object++) {
            Pose pose = fit.rig().scene().objects().get(object).pose();
            if (!pose.equals(given.objects().get(object).pose())) {
                editor.setObjectPose(object, pose);
            }
        }
        Material before = Material.of(fit.rig().sensor());
        for (Parameter parameter : Parameter.values()) {
            double value = fit.material().get(parameter);
            if (value != before.get(parameter)) {
                double rounded = Double.parseDouble(Console.format("%.5e", value));
                editor.setNumber(rounded, "bodies", fit.rig().body(), parameter.key());
            }
        }
        return editor.rebase(destination).text();
    }

    private void write(Path folder, Scene given, Fit fit, String page) {
        Path scene = folder.resolve(SCENE_FILE);
        OutputFolder.write(
                folder,
                files -> files.stage(
                                scene,
                                to -> to.write(fittedScene(given, fit, scene).getBytes(UTF_8)))
                        .stage(folder.resolve(PAGE_FILE), to -> to.write(page.getBytes(UTF_8))));
        console.progress("Wrote " + scene + " and " + folder.resolve(PAGE_FILE));
    }
}
