package org.hydrosoft.host.engine;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * What {@link AutoChoice} remembers of one set of drivers. Immutable.
 *
 * @param speedUps each GPU's speed over the CPU's, by its name
 * @param completeFor the view of the devices in which every GPU was last found to have a timing, if there is one
 */
record Timings(Map<String, Double> speedUps, Optional<String> completeFor) {
    static final Timings NONE = new Timings(Map.of(), Optional.empty());

    /** The view, and then a speed and a name for each GPU. No name or variable can hold the separator. */
    static Timings parse(byte[] entry) {
        String[] fields = new String(entry, UTF_8).split("\0", -1);
        Timings timings = NONE.completeFor(Optional.of(fields[0]).filter(view -> !view.isEmpty()));
        for (int at = 1; at < fields.length; at += 2) {
            timings = timings.with(fields[at + 1], Double.parseDouble(fields[at]));
        }
        return timings;
    }

    byte[] toBytes() {
        String gpus = speedUps.entrySet().stream()
                .map(gpu -> "\0" + gpu.getValue() + "\0" + gpu.getKey().replace('\0', ' '))
                .collect(Collectors.joining());
        return (completeFor.orElse("") + gpus).getBytes(UTF_8);
    }

    Timings with(String gpu, double speedUp) {
        Map<String, Double> more = new LinkedHashMap<>(speedUps);
        more.put(gpu, speedUp);
        return new Timings(more, completeFor);
    }

    Timings without(String gpu) {
        Map<String, Double> fewer = new LinkedHashMap<>(speedUps);
        fewer.remove(gpu);
        return new Timings(fewer, completeFor);
    }

    Timings completeFor(Optional<String> view) {
        return new Timings(speedUps, view);
    }

    double speedUp(String gpu) {
        return speedUps.getOrDefault(gpu, 0.0);
    }

    List<String> fasterThanCpu() {
        return speedUps.keySet().stream().filter(gpu -> speedUp(gpu) > 1).toList();
    }

    boolean showCpuFastest(String view) {
        return completeFor.equals(Optional.of(view)) && fasterThanCpu().isEmpty();
    }

    String finding(String gpu) {
        return String.format(Locale.ROOT, "%s passed its check, at %.2f times the CPU's speed", gpu, speedUp(gpu));
    }
}
