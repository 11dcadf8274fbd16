package org.hydrosoft.host.engine;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.hydrosoft.Compute;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.host.io.DiskCache;
import org.hydrosoft.host.io.Names;
import org.hydrosoft.kernels.device.DeviceEngine;
import org.hydrosoft.kernels.device.DeviceException;
import org.jspecify.annotations.Nullable;

/**
 * Finds out whether a GPU is worth using, once for each set of drivers. A later process reads the answer, and starts a
 * driver only if it is yes.
 */
public final class AutoChoice {
    /** The device to use, if any. The reason is empty if there is no GPU to speak of. */
    record Outcome(Optional<Engines.Choice> device, Optional<String> reason) {}

    private static final Outcome NO_GPU = new Outcome(Optional.empty(), Optional.empty());

    private static final class Installed {
        static final AutoChoice ONCE =
                new AutoChoice(Accelerators.installed(), DiskCache.standard(), Audition::speedUp);
    }

    private final List<Accelerators> backends;
    private final DiskCache cache;
    private final ToDoubleFunction<Compute> audition;
    private @Nullable Outcome outcome;

    /** The audition returns a device's speed over the CPU's, or throws to say what is wrong with it. */
    AutoChoice(List<Accelerators> backends, DiskCache cache, ToDoubleFunction<Compute> audition) {
        this.backends = backends;
        this.cache = cache;
        this.audition = audition;
    }

    public static AutoChoice installed() {
        return Installed.ONCE;
    }

    /** Tries the GPUs again, whatever was remembered. */
    public synchronized void reconsider() {
        outcome = key().map(this::decide).orElse(NO_GPU);
    }

    synchronized Outcome outcome() {
        if (outcome == null) {
            outcome = key().map(key -> cache.get(key).flatMap(this::recall).orElseGet(() -> decide(key)))
                    .orElse(NO_GPU);
        }
        return outcome;
    }

    private Optional<String> key() {
        List<String> drivers =
                backends.stream().flatMap(backend -> backend.drivers().stream()).toList();
        String processor =
                Engines.cpu(Compute.DEFAULT, Optional.empty()).engine().description();
        String version = AutoChoice.class.getPackage().getImplementationVersion();
        return drivers.isEmpty() ? Optional.empty() : Optional.of("auto " + version + processor + drivers);
    }

    /** An entry is a line with the chosen device's description, which is empty for the CPU, and then the reason. */
    private Optional<Outcome> recall(byte[] entry) {
        String[] lines = new String(entry, UTF_8).split("\n", 2);
        Optional<String> reason = Optional.of(lines[1]).filter(text -> !text.isEmpty());
        if (lines[0].isEmpty()) {
            return Optional.of(new Outcome(Optional.empty(), reason));
        }
        return backends.stream()
                .filter(backend -> lines[0].startsWith(Names.of(backend.backend())))
                .flatMap(backend -> backend.usableGpus().stream()
                        .filter(gpu -> identityOf(gpu).equals(lines[0]))
                        .map(gpu -> new Engines.Choice(backend.backend(), gpu, reason)))
                .findFirst()
                .map(choice -> new Outcome(Optional.of(choice), reason));
    }

    private Outcome decide(String key) {
        List<String> findings = new ArrayList<>();
        String winner = "";
        double best = 1;
        for (Accelerators backend : backends) {
            for (DeviceEngine gpu : backend.drivers().isPresent() ? backend.usableGpus() : List.<DeviceEngine>of()) {
                Compute compute = Compute.DEFAULT
                        .withBackend(backend.backend())
                        .withDevice(backend.engines().indexOf(gpu));
                try {
                    double speedUp = audition.applyAsDouble(compute);
                    findings.add(String.format(
                            Locale.ROOT,
                            "%s passed its check, at %.2f times the CPU's speed",
                            identityOf(gpu),
                            speedUp));
                    winner = speedUp > best ? identityOf(gpu) : winner;
                    best = Math.max(best, speedUp);
                } catch (DeviceException | InvalidInputException e) {
                    findings.add(identityOf(gpu) + " failed its check: " + e.getMessage());
                }
            }
        }
        String reason = findings.isEmpty() ? "" : "auto found that " + String.join("; ", findings);
        byte[] entry = (winner + "\n" + reason).getBytes(UTF_8);
        cache.put(key, entry);
        return recall(entry).orElseThrow();
    }

    private static String identityOf(DeviceEngine gpu) {
        return gpu.device().backend() + " on " + gpu.device().name();
    }
}
