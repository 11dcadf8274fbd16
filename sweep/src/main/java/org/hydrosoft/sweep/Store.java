package org.hydrosoft.sweep;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.cli.Commands;
import org.hydrosoft.cli.Report;

/**
 * A sweep's folder, on any file system that Hadoop knows. A part's file has a fixed name and appears whole, so a part
 * that is computed twice is still there once, and the parts that are missing are those without a file.
 */
final class Store {
    static final String EPISODES = "episodes";
    static final String STEPS = "steps";
    private static final String MANIFEST = "sweep.json";
    private static final String DRAFTS = ".drafts";

    final Configuration hadoop;
    private final Path folder;
    private final FileSystem system;

    Store(String folder, Configuration given) throws IOException {
        hadoop = new Configuration(given);
        // The usual local file system would leave a checksum file beside each part.
        hadoop.set("fs.file.impl", RawLocalFileSystem.class.getName());
        hadoop.setBoolean("fs.file.impl.disable.cache", true);
        system = new Path(folder).getFileSystem(hadoop);
        this.folder = system.makeQualified(new Path(folder));
    }

    /** What names it from any machine. */
    String address() {
        return folder.toString();
    }

    /** Begins the folder, or checks that it is this sweep's. */
    void claim(Spec spec, Consumer<String> warnings) throws IOException {
        Path manifest = new Path(folder, MANIFEST);
        if (system.exists(manifest)) {
            JsonObject stored = read(manifest);
            if (!text(stored, "digest").equals(spec.digest())) {
                throw new InvalidInputException(
                        folder
                                + " holds a different sweep: its spec.yaml, its scene, one of their files or --record-steps differs. Use another folder");
            }
            if (!text(stored, "hydrosoft").equals(Commands.version())) {
                warnings.accept("this sweep was begun with Hydrosoft " + text(stored, "hydrosoft")
                        + ", whose results may differ. Each row has its 'version'");
            }
            return;
        }
        if (system.exists(folder)
                && Arrays.stream(system.listStatus(folder))
                        .anyMatch(entry -> !entry.getPath().getName().startsWith("."))) {
            throw new InvalidInputException(folder + " is neither an empty folder nor a sweep's. Use another");
        }
        Report facts = new Report()
                .put("version", SpecReader.VERSION)
                .put("hydrosoft", Commands.version())
                .put("digest", spec.digest())
                .put("episodes", spec.episodes());
        write(manifest, facts.toJson() + "\n");
    }

    /** For the record, and for a reader of the rows. */
    void describe(Spec spec, String specText) throws IOException {
        for (Map.Entry<String, String> file :
                Map.of("spec.yaml", specText, "scene.yaml", spec.sceneText()).entrySet()) {
            if (!system.exists(new Path(folder, file.getKey()))) {
                write(new Path(folder, file.getKey()), file.getValue());
            }
        }
    }

    List<Integer> missingParts(Spec spec) throws IOException {
        Set<String> episodes = namesIn(EPISODES);
        Set<String> steps = spec.recordsSteps() ? namesIn(STEPS) : episodes;
        return IntStream.range(0, spec.parts())
                .filter(part -> !episodes.contains(nameOf(part)) || !steps.contains(nameOf(part)))
                .boxed()
                .toList();
    }

    Path part(String table, int part) {
        return new Path(new Path(folder, table), nameOf(part));
    }

    Path newDraft() {
        return new Path(new Path(folder, DRAFTS), UUID.randomUUID().toString());
    }

    /** Some file systems will not replace a file. It is then another attempt's, and as good. */
    void publish(Path draft, Path file) throws IOException {
        if (!(system.mkdirs(file.getParent()) && system.rename(draft, file)) && !system.exists(file)) {
            throw new IOException("cannot move " + draft + " to " + file);
        }
    }

    void dropDrafts() throws IOException {
        system.delete(new Path(folder, DRAFTS), true);
    }

    private Set<String> namesIn(String table) throws IOException {
        Path parts = new Path(folder, table);
        return Arrays.stream(system.exists(parts) ? system.listStatus(parts) : new FileStatus[0])
                .map(entry -> entry.getPath().getName())
                .collect(Collectors.toSet());
    }

    private void write(Path file, String text) throws IOException {
        Path draft = newDraft();
        try (OutputStream out = system.create(draft)) {
            out.write(text.getBytes(UTF_8));
        }
        publish(draft, file);
    }

    private JsonObject read(Path manifest) throws IOException {
        try (InputStream in = system.open(manifest)) {
            JsonObject stored = JsonParser.parseString(new String(in.readNBytes(1 << 16), UTF_8))
                    .getAsJsonObject();
            if (!text(stored, "version").equals(String.valueOf(SpecReader.VERSION))) {
                throw new InvalidInputException(
                        manifest + ": this Hydrosoft reads version " + SpecReader.VERSION + " of a sweep");
            }
            return stored;
        } catch (JsonParseException | IllegalStateException damaged) {
            throw new InvalidInputException(manifest + ": the file is damaged", damaged);
        }
    }

    private static String text(JsonObject object, String key) {
        return Optional.ofNullable(object.get(key))
                .filter(JsonElement::isJsonPrimitive)
                .map(JsonElement::getAsString)
                .orElse("");
    }

    private static String nameOf(int part) {
        return String.format(Locale.ROOT, "part-%05d.parquet", part);
    }
}
