package org.hydrosoft.sweep;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Serializable;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SequencedMap;
import java.util.SortedMap;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.hydrosoft.host.io.Require;
import org.hydrosoft.host.scene.SceneSource;
import org.hydrosoft.mpc.Task;

/**
 * A whole sweep, as executors get it. An episode follows from this and its index alone.
 *
 * @param files the scene's meshes and robot files
 * @param repeats the episodes for each combination of the listed values
 * @param set YAML by key
 * @param markerResolution of the sensors in the rows for steps; 0 for no markers
 */
record Spec(
        String sceneName,
        String sceneText,
        SortedMap<String, byte[]> files,
        int repeats,
        long seed,
        SortedMap<String, String> set,
        List<Variation> vary,
        boolean recordsSteps,
        int markerResolution)
        implements Serializable {
    /** So many files hold any sweep, which bounds the driver's memory and the work that an interruption loses. */
    private static final int MOST_PARTS = 2048;

    /** Whether its scene is a built-in task, and no file. */
    boolean namesTask() {
        return Task.builtInNames().contains(sceneName) && sceneText.equals(Task.builtInText(sceneName));
    }

    Spec withSceneText(String text) {
        return new Spec(sceneName, text, files, repeats, seed, set, vary, recordsSteps, markerResolution);
    }

    long episodes() {
        return vary.stream()
                .mapToLong(each -> each instanceof Variation.Listed listed
                        ? listed.examples().size()
                        : 1)
                .reduce(repeats, Math::multiplyExact);
    }

    int parts() {
        return (int) Math.ceilDiv(episodes(), partSize());
    }

    LongStream episodesOf(int part) {
        return LongStream.range(part * partSize(), Math.min(episodes(), (part + 1) * partSize()));
    }

    /** Which episode of its combination it is. Those of one repeat share their goals and draws, so they compare fairly. */
    int repeatOf(long episode) {
        return (int) (episode % repeats);
    }

    long seedOf(long episode) {
        return new SplittableRandom(new SplittableRandom(seed).nextLong() + repeatOf(episode)).nextLong() >>> 11;
    }

    /** The varied keys' values, in the spec's order. The last listed key changes fastest. */
    Map<String, String> valuesOf(long episode) {
        SequencedMap<String, String> values = new LinkedHashMap<>();
        long combination = episode / repeats;
        for (Variation each : vary.reversed()) {
            switch (each) {
                case Variation.Listed(String key, List<String> listed) -> {
                    values.putFirst(key, listed.get((int) (combination % listed.size())));
                    combination /= listed.size();
                }
                case Variation.Drawn drawn ->
                    values.putFirst(drawn.key(), Require.text(drawn.at(shareOf(episode, drawn))));
            }
        }
        return values;
    }

    /** Where in its range a draw falls, from 0 to 1. */
    double shareOf(long episode, Variation.Drawn drawn) {
        return new SplittableRandom(
                        new SplittableRandom(seedOf(episode)).split().nextLong()
                                + drawn.key().hashCode())
                .nextDouble();
    }

    /** Equal for specs that give the same rows, whatever their comments and wherever their files are. Stored folders hold it. */
    String digest() {
        try {
            MessageDigest sha = MessageDigest.getInstance("SHA-256");
            List<Object> parts = new ArrayList<>(List.of(
                    SceneSource.parse(sceneText, sceneName, files).root().yaml(),
                    repeats,
                    seed,
                    set,
                    recordsSteps,
                    markerResolution));
            vary.forEach(each -> parts.add(List.of(each.key(), each instanceof Variation.Drawn, each.examples())));
            files.forEach(
                    (name, content) -> parts.add(name + " " + HexFormat.of().formatHex(sha.digest(content))));
            return HexFormat.of().formatHex(sha.digest(parts.toString().getBytes(UTF_8)));
        } catch (NoSuchAlgorithmException e) {
            throw new LinkageError("every Java has SHA-256", e);
        }
    }

    private long partSize() {
        return Math.ceilDiv(episodes(), MOST_PARTS);
    }
}
