package org.hydrosoft.host.engine;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.hydrosoft.Compute;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.host.io.DiskCache;
import org.hydrosoft.kernels.device.DeviceEngine;
import org.hydrosoft.kernels.device.DeviceException;
import org.jspecify.annotations.Nullable;

/**
 * Finds out whether a GPU is worth using. Each is timed once for a set of drivers, and only a completed timing is
 * remembered: a GPU that was hidden, full or faulty is tried again by the next process. No driver is started if every GPU was
 * timed and the CPU beat them all.
 */
public final class AutoChoice {
    /** The device to use, if any. The reason is empty if there is no GPU to speak of.
     *
     * @param speedUp of that device over the CPU, on {@link #TIMED_BATCH} trajectories
     */
    record Outcome(Optional<Engines.Choice> device, Optional<String> reason, double speedUp) {}

    public static final int TIMED_BATCH = 4096;

    private static final Outcome NO_GPU = new Outcome(Optional.empty(), Optional.empty(), 1);

    private final List<Accelerators> backends;
    private final DiskCache cache;
    private final ToDoubleFunction<Compute> audition;
    private @Nullable Outcome outcome;

    /** The audition returns a device's speed over the CPU's, or throws to say what is wrong with it. */
    public AutoChoice(List<Accelerators> backends, DiskCache cache, ToDoubleFunction<Compute> audition) {
        this.backends = backends;
        this.cache = cache;
        this.audition = audition;
    }

    /** Tries the GPUs again, whatever was remembered. */
    public synchronized void reconsider() {
        outcome = key().map(key -> decide(key, true)).orElse(NO_GPU);
    }

    synchronized Outcome outcome() {
        if (outcome == null) {
            outcome = key().map(key -> decide(key, false)).orElse(NO_GPU);
        }
        return outcome;
    }

    private Optional<String> key() {
        List<String> drivers =
                backends.stream().flatMap(backend -> backend.drivers().stream()).toList();
        String processor =
                Engines.cpu(Compute.DEFAULT, Optional.empty()).engine().description();
        String version = AutoChoice.class.getPackage().getImplementationVersion();
        // Releases up to 0.2.0 stored failures too, under a key that begins with "auto".
        return drivers.isEmpty() ? Optional.empty() : Optional.of("timings " + version + processor + drivers);
    }

    private Outcome decide(String key, boolean afresh) {
        String view = backends.stream().map(Accelerators::filters).toList().toString();
        Timings known = cache.get(key).map(Timings::parse).orElse(Timings.NONE);
        if (!afresh && known.showCpuFastest(view)) {
            return new Outcome(
                    Optional.empty(),
                    reasonOf(known.speedUps().keySet().stream()
                            .map(known::finding)
                            .toList()),
                    1);
        }
        Timings timings = known;
        List<String> findings = new ArrayList<>();
        Map<String, Engines.Choice> passed = new LinkedHashMap<>();
        boolean isComplete = true;
        for (Accelerators backend :
                backends.stream().filter(each -> each.drivers().isPresent()).toList()) {
            isComplete &= !backend.usableGpus().isEmpty();
            for (DeviceEngine gpu : backend.usableGpus()) {
                String name = nameOf(gpu, backend.usableGpus());
                try {
                    if (afresh || !known.speedUps().containsKey(name)) {
                        timings = timings.with(name, audition.applyAsDouble(computeOn(backend, gpu)));
                    }
                    passed.put(name, new Engines.Choice(backend.backend(), gpu, Optional.empty()));
                    findings.add(timings.finding(name));
                } catch (DeviceException | InvalidInputException e) {
                    isComplete = false;
                    timings = timings.without(name);
                    findings.add(name + " failed its check: " + e.getMessage());
                }
            }
        }
        timings = timings.completeFor(isComplete ? Optional.of(view) : Optional.empty());
        if (!timings.equals(known)) {
            cache.put(key, timings.toBytes());
        }
        return fastest(passed, timings, reasonOf(findings));
    }

    private static Outcome fastest(Map<String, Engines.Choice> passed, Timings timings, Optional<String> reason) {
        Optional<Engines.Choice> device = passed.entrySet().stream()
                .filter(gpu -> timings.speedUp(gpu.getKey()) > 1)
                .max(Comparator.comparingDouble(gpu -> timings.speedUp(gpu.getKey())))
                .map(gpu -> new Engines.Choice(
                        gpu.getValue().backend(), gpu.getValue().engine(), reason));
        if (device.isEmpty()) {
            timings.fasterThanCpu()
                    .forEach(name -> System.getLogger("org.hydrosoft")
                            .log(System.Logger.Level.WARNING, "{0} is not offered now, so auto takes the CPU", name));
        }
        return new Outcome(
                device,
                reason,
                passed.keySet().stream().mapToDouble(timings::speedUp).max().orElse(1));
    }

    private static Compute computeOn(Accelerators backend, DeviceEngine gpu) {
        return Compute.DEFAULT
                .withBackend(backend.backend())
                .withDevice(backend.engines().indexOf(gpu));
    }

    private static Optional<String> reasonOf(List<String> findings) {
        return findings.isEmpty() ? Optional.empty() : Optional.of("auto found that " + String.join("; ", findings));
    }

    /** Of two that are alike, one may be full. */
    private static String nameOf(DeviceEngine gpu, List<DeviceEngine> all) {
        String name = gpu.device().name();
        int place = all.stream()
                .filter(each -> each.device().name().equals(name))
                .toList()
                .indexOf(gpu);
        return gpu.device().backend() + " on " + name + (place == 0 ? "" : " #" + (place + 1));
    }
}
