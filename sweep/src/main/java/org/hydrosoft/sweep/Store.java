package org.hydrosoft.sweep;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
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
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSError;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.parquet.ParquetRuntimeException;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.cli.Commands;
import org.hydrosoft.cli.Report;
import org.hydrosoft.host.io.WriteFailures;
import org.hydrosoft.host.scene.SceneSource;

/**
 * A sweep's folder, on any file system that Hadoop knows. A part's file has a fixed name and appears whole, so a part
 * that is computed twice is still there once, and the parts that are missing are those without a file.
 */
final class Store {
    static final String EPISODES = "episodes";
    static final String STEPS = "steps";
    private static final String MANIFEST = "sweep.json";
    private static final String SPEC = "spec.yaml";
    private static final String SCENE = "scene.yaml";
    private static final String DRAFTS = ".drafts";

    /** As much as a scene or a spec may hold. */
    private static final int MOST_BYTES = 4 << 20;

    private static final String NAMES = "names";
    private static final String AS_TYPED = "as typed";

    /** Work that writes to the folder. */
    interface Writing {
        void run() throws IOException;
    }

    /** The folder could not be written. The message is for the user. */
    static final class UnwritableException extends IOException {
        private static final long serialVersionUID = 1;

        UnwritableException(String message, Throwable cause) {
            super(message, cause);
        }
    }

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

    /** A built-in task may change from release to release, so a sweep goes on with the text that it began with. */
    Spec asBegun(Spec spec) throws IOException {
        if (!spec.namesTask() || !namesIn(".").containsAll(List.of(MANIFEST, SPEC, SCENE))) {
            return spec;
        }
        Path asked = new Path(folder, SPEC);
        String name = SceneSource.parse(contentOf(asked), asked.toString(), Map.of())
                .root()
                .get("scene")
                .text();
        return name.equals(spec.sceneName()) ? spec.withSceneText(contentOf(new Path(folder, SCENE))) : spec;
    }

    /** Whether the sweep has begun in the folder. It refuses a folder that holds anything else, and writes nothing. */
    boolean holds(Spec spec) throws IOException {
        Path manifest = new Path(folder, MANIFEST);
        if (system.exists(manifest)) {
            JsonObject stored = read(manifest);
            if (!text(stored, "digest").equals(spec.digest())) {
                throw new InvalidInputException(
                        folder
                                + " holds a different sweep: its spec.yaml, its scene, one of their files or --record-steps differs. Use another folder");
            }
            return true;
        }
        if (system.exists(folder)
                && Arrays.stream(system.listStatus(folder))
                        .anyMatch(entry -> !entry.getPath().getName().startsWith("."))) {
            throw new InvalidInputException(folder + " is neither an empty folder nor a sweep's. Use another");
        }
        return false;
    }

    /** Makes this the only sweep that writes to a folder of this machine, until the result is closed. */
    Closeable lock(Consumer<String> warnings) throws IOException {
        Optional<java.nio.file.Path> local = local();
        return local.isEmpty() ? () -> {} : FolderLock.take(local.get(), DRAFTS, warnings);
    }

    /** Begins the folder, or checks that it is this sweep's. */
    void claim(Spec spec) throws IOException {
        if (!holds(spec)) {
            Report facts = new Report()
                    .put("version", SpecReader.VERSION)
                    .put("hydrosoft", Commands.version())
                    .put("digest", spec.digest())
                    .put("episodes", spec.episodes())
                    .put(NAMES, AS_TYPED);
            write(new Path(folder, MANIFEST), facts.toJson() + "\n");
            // Where there is no lock, another sweep may have come first.
            holds(spec);
        }
    }

    /** Of what may surprise in a folder that an earlier version began. */
    List<String> warnings(Spec spec) throws IOException {
        List<String> warnings = new ArrayList<>();
        String version = text(read(new Path(folder, MANIFEST)), "hydrosoft");
        if (!version.equals(Commands.version())) {
            warnings.add("this sweep was begun with Hydrosoft " + version
                    + ", whose results may differ. Each row has its 'version'");
        }
        if (quotesNames()) {
            spec.vary().stream()
                    .flatMap(each -> each.examples().stream())
                    .filter(value -> !value.equals(Variation.typed(value)))
                    .findFirst()
                    .ifPresent(value -> warnings.add("that version stored some names in quotes, as " + value
                            + ", so all the rows of this folder have them so"));
        }
        return warnings;
    }

    /** Whether its rows hold varied names as YAML, as those of 0.2.0 do. One folder never has both forms. */
    boolean quotesNames() throws IOException {
        return !text(read(new Path(folder, MANIFEST)), NAMES).equals(AS_TYPED);
    }

    /** Names the cause if the work cannot write. Hadoop and Parquet wrap it in errors of their own. */
    void writing(Writing work) throws IOException {
        try {
            work.run();
        } catch (IOException | FSError | ParquetRuntimeException failure) {
            IOException cause = new IOException(failure.getMessage(), failure);
            for (Throwable inner = failure; inner != null; inner = inner.getCause()) {
                cause = inner instanceof IOException found ? found : cause;
            }
            throw new UnwritableException(explained(cause), failure);
        }
    }

    /** For the record, and for a reader of the rows. */
    void describe(Spec spec, String specText) throws IOException {
        for (Map.Entry<String, String> file :
                Map.of(SPEC, specText, SCENE, spec.sceneText()).entrySet()) {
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

    private String explained(IOException failure) {
        Optional<java.nio.file.Path> local = local();
        if (local.isEmpty()) {
            return folder + ": cannot be written: " + failure.getMessage();
        }
        return Stream.of(EPISODES, STEPS, DRAFTS)
                .flatMap(part -> WriteFailures.whyUnwritable(local.get().resolve(part)).stream())
                .findFirst()
                .map(cause -> local.get() + ": cannot be written: " + cause)
                .orElseGet(() ->
                        String.valueOf(WriteFailures.of(local.get(), failure).getMessage()));
    }

    private Optional<java.nio.file.Path> local() {
        return system instanceof RawLocalFileSystem disk
                ? Optional.of(disk.pathToFile(folder).toPath())
                : Optional.empty();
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

    private String contentOf(Path file) throws IOException {
        try (InputStream in = system.open(file)) {
            return new String(in.readNBytes(MOST_BYTES), UTF_8);
        }
    }

    private JsonObject read(Path manifest) throws IOException {
        try {
            JsonObject stored = JsonParser.parseString(contentOf(manifest)).getAsJsonObject();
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
