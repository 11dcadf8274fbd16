package org.hydrosoft.sweep;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.cli.SceneOptions;
import org.hydrosoft.host.io.Numbers;
import org.hydrosoft.host.scene.SceneSource;
import org.hydrosoft.host.scene.Setting;
import org.hydrosoft.mpc.Task;

/** Reads a sweep's file, and tries every key on the scene before anything starts. */
final class SpecReader {
    static final int VERSION = 1;
    private static final int MOST_COMBINATIONS = 10_000;
    private static final int MOST_REPEATS = 10_000_000;
    private static final int DEFAULT_MARKERS = 16;

    private SpecReader() {}

    static Spec read(SceneSource file, Path folder, boolean recordsSteps, Consumer<String> warnings) {
        Setting root = file.root();
        if (root.get("version").required().integer() != VERSION) {
            throw root.get("version").error("this Hydrosoft reads version " + VERSION + " of a sweep");
        }
        root.allowOnly("version", "scene", "episodes", "seed", "set", "vary", "record_steps", "marker_resolution");
        SceneSource scene =
                root.get("scene").checked(() -> sceneOf(root.get("scene").text(), folder));
        SortedMap<String, String> set = new TreeMap<>();
        root.get("set")
                .keys()
                .forEach(key -> set.put(key, root.get("set").get(key).yaml()));
        List<Variation> vary = root.get("vary").keys().stream()
                .map(key -> Variation.read(key, root.get("vary").get(key)))
                .toList();
        double combinations = vary.stream()
                .filter(Variation.Listed.class::isInstance)
                .mapToDouble(each -> each.examples().size())
                .reduce(1, (a, b) -> a * b);
        if (combinations > MOST_COMBINATIONS) {
            throw root.get("vary")
                    .error("the lists make more than the limit of " + Numbers.grouped(MOST_COMBINATIONS)
                            + " combinations: draw some of the values");
        }
        SortedMap<String, byte[]> files = new TreeMap<>(scene.files());
        Spec spec = new Spec(
                scene.name(),
                scene.text(),
                files,
                root.get("episodes").required().integer(1, MOST_REPEATS),
                root.get("seed").orElse(0, Setting::integer),
                set,
                vary,
                recordsSteps || root.get("record_steps").orElse(false, Setting::bool),
                root.get("marker_resolution")
                        .orElse(DEFAULT_MARKERS, size -> size.integer() == 0 ? 0 : size.integer(4, 128)));
        new Rehearsal(spec, scene, root, warnings).run();
        return spec;
    }

    private static SceneSource sceneOf(String name, Path folder) {
        Path file = folder.resolve(name);
        return !Files.isRegularFile(file) && Task.builtInNames().contains(name)
                ? SceneSource.parse(Task.builtInText(name), name, Map.of())
                : SceneOptions.load(file.toString())
                        .scene()
                        .source()
                        .map(SceneSource.class::cast)
                        .orElseThrow();
    }

    /** A key for which no value works is wrong. One value that does not is a failed episode, which is warned of. */
    private record Rehearsal(Spec spec, SceneSource scene, Setting root, Consumer<String> warnings) {
        void run() {
            Map<String, String> working = new LinkedHashMap<>();
            Set<List<Object>> places = new HashSet<>();
            for (String section : List.of("set", "vary")) {
                for (String key : root.get(section).keys()) {
                    if (!places.add(root.get(section).get(key).checked(() -> Trial.placeOf(key, scene)))) {
                        throw root.get(section).get(key).error("this is given twice");
                    }
                }
            }
            spec.vary().forEach(each -> working.put(each.key(), each.examples().getFirst()));
            // A value may need another key's, so each is first tried among the others, and then alone.
            for (Variation each : spec.vary()) {
                Map<String, String> refusals = new LinkedHashMap<>();
                for (String value : each.examples()) {
                    refusal(changed(working, each.key(), value))
                            .flatMap(_ -> refusal(Map.of(each.key(), value)))
                            .ifPresent(cause -> refusals.put(value, cause));
                }
                List<String> good = each.examples().stream()
                        .filter(value -> !refusals.containsKey(value))
                        .toList();
                if (good.isEmpty()
                        || (each instanceof Variation.Drawn
                                && refusals.containsKey(each.examples().get(1)))) {
                    requireSet();
                    throw root.get("vary")
                            .get(each.key())
                            .error(refusals.values().iterator().next());
                }
                working.put(each.key(), good.getFirst());
                refusals.forEach((value, cause) ->
                        warnings.accept("episodes with " + each.key() + " = " + value + " will fail: " + cause));
            }
            root.get(spec.vary().isEmpty() ? "set" : "vary")
                    .checked(() -> trial(working))
                    .task()
                    .scene()
                    .warnings()
                    .forEach(warnings);
        }

        private void requireSet() {
            refusal(Map.of()).ifPresent(cause -> {
                throw root.get("set").error(cause);
            });
        }

        private Optional<String> refusal(Map<String, String> values) {
            try {
                var _ = trial(values);
                return Optional.empty();
            } catch (InvalidInputException refusal) {
                return Optional.of(String.valueOf(refusal.getMessage()));
            }
        }

        /** A value may name another mesh or robot, which must travel too. */
        private Trial trial(Map<String, String> values) {
            spec.files().putAll(scene.withText(Trial.sceneText(spec, values)).files());
            return Trial.of(spec, values, 0);
        }

        private static Map<String, String> changed(Map<String, String> values, String key, String value) {
            Map<String, String> copy = new LinkedHashMap<>(values);
            copy.put(key, value);
            return copy;
        }
    }
}
