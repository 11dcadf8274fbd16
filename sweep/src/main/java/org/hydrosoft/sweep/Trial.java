package org.hydrosoft.sweep;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.hydrosoft.Compute;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.Scene;
import org.hydrosoft.host.io.Names;
import org.hydrosoft.host.scene.SceneEditor;
import org.hydrosoft.host.scene.SceneSource;
import org.hydrosoft.host.scene.Setting;
import org.hydrosoft.mpc.Episode;
import org.hydrosoft.mpc.Feedback;
import org.hydrosoft.mpc.Task;

/** One episode, ready to run. */
record Trial(Task task, Feedback feedback, boolean isOpenLoop) {
    /** Keys under this are the options of {@code run}, and not the scene's. */
    private static final String FEEDBACK = "feedback";

    private static final Map<String, Feedback> KINDS = new TreeMap<>(Map.of(
            "exact", Feedback.EXACT, "pose", Feedback.POSE, "tactile", Feedback.TACTILE, "touch", Feedback.TOUCH));

    static Trial of(Spec spec, Map<String, String> values, long episode) {
        Task whole = Task.of(Scene.parse(sceneText(spec, values), spec.sceneName(), spec.files()));
        if (whole.settings().budget().isPresent()) {
            throw new InvalidInputException(
                    "a planner's budget would make results depend on the machine: set planner.budget to null");
        }
        Set<String> sections =
                settings(spec, values).keySet().stream().map(Trial::sectionOf).collect(Collectors.toSet());
        boolean keepsGoal = (sections.contains("goal") || sections.contains("path")) && !sections.contains("goals");
        long seed = spec.seedOf(episode);
        // Without a 'goals' section, a first draw is always the scene's own goal.
        Task aimed = keepsGoal
                ? whole
                : whole.trials(spec.repeatOf(episode) == 0 ? 1 : 2, seed).getLast();
        Setting senses = senses(spec, values);
        Feedback feedback = KINDS.getOrDefault(
                senses.get("kind")
                        .orElse("exact", kind -> Names.choose("kind of feedback", kind.text(), KINDS.keySet())),
                Feedback.EXACT);
        feedback = senses.get("mismatch").applyTo(feedback, Setting::number, Feedback::withMismatch);
        feedback = senses.get("position_noise").applyTo(feedback, Setting::number, Feedback::withPositionNoise);
        feedback = senses.get("rotation_noise").applyTo(feedback, Setting::number, Feedback::withRotationNoise);
        feedback = senses.get("marker_noise").applyTo(feedback, Setting::number, Feedback::withMarkerNoise);
        return new Trial(
                aimed.withSettings(aimed.settings().withSeed(seed)),
                feedback,
                senses.get("open_loop").orElse(false, Setting::bool));
    }

    /** Where a key leads, however it is spelt. */
    static List<Object> placeOf(String key, SceneSource scene) {
        List<Object> place = sectionOf(key).equals(FEEDBACK)
                ? List.of(Names.fold(key))
                : scene.edit().pathOf(key).stream()
                        .<Object>map(word -> Names.fold(word.toString()))
                        .toList();
        if (place.equals(List.of("planner", "seed"))) {
            throw new InvalidInputException("each episode's seed follows from the sweep's own 'seed'");
        }
        return place;
    }

    static String sceneText(Spec spec, Map<String, String> values) {
        SceneEditor editor = SceneSource.parse(spec.sceneText(), spec.sceneName(), spec.files())
                .edit();
        settings(spec, values).forEach((key, value) -> {
            if (!sectionOf(key).equals(FEEDBACK)) {
                editor.setYaml(value, editor.pathOf(key));
            }
        });
        return editor.text();
    }

    Episode run(Compute compute, BooleanSupplier isKilled) {
        return feedback.runner(task)
                .withCompute(compute)
                .withOpenLoop(isOpenLoop)
                .withListener((_, _, _) -> {
                    if (isKilled.getAsBoolean()) {
                        throw new CancellationException("Spark has stopped the task");
                    }
                })
                .run();
    }

    private static Setting senses(Spec spec, Map<String, String> values) {
        SceneEditor editor =
                SceneSource.parse("feedback: {}", "the sweep", Map.of()).edit();
        settings(spec, values).forEach((key, value) -> {
            if (sectionOf(key).equals(FEEDBACK)) {
                editor.setYaml(value, editor.pathOf(key));
            }
        });
        return SceneSource.parse(editor.text(), "the sweep", Map.of())
                .root()
                .get(FEEDBACK)
                .allowOnly("kind", "mismatch", "position_noise", "rotation_noise", "marker_noise", "open_loop");
    }

    private static Map<String, String> settings(Spec spec, Map<String, String> values) {
        Map<String, String> all = new LinkedHashMap<>(spec.set());
        all.putAll(values);
        return all;
    }

    private static String sectionOf(String key) {
        return Names.fold(key.split("[.\\[]", -1)[0]);
    }
}
