package org.hydrosoft.host.scene;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.Scene;
import org.hydrosoft.SceneText;
import org.hydrosoft.host.io.InputFiles;
import org.hydrosoft.host.io.Names;
import org.hydrosoft.host.io.Text;
import org.jspecify.annotations.Nullable;

/** The text that a scene was read from, and the files that the text names. Immutable and thread-safe. */
public final class SceneSource implements SceneText {
    private static final int LARGEST_TEXT = 4 << 20;
    private static final int LARGEST_FILE = 1 << 30;

    private final String text;
    private final String name;
    private final Node tree;
    private final @Nullable Path location;
    private final Map<String, byte[]> given;

    private SceneSource(String text, String name, @Nullable Path location, Map<String, byte[]> given) {
        this.text = text;
        this.name = name;
        this.tree = YamlParser.parse(text, name);
        this.location = location;
        this.given = given;
    }

    public static SceneSource load(Path file) {
        return new SceneSource(Text.decode(InputFiles.read(file, LARGEST_TEXT)), file.toString(), file, Map.of());
    }

    public static SceneSource parse(String text, String name, Map<String, byte[]> files) {
        if (text.length() > LARGEST_TEXT) {
            throw new InvalidInputException(name + ": the scene is larger than the limit of 4 MB");
        }
        return new SceneSource(Text.normalise(text), name, null, Map.copyOf(files));
    }

    /** The source of a loaded or parsed scene. Withers keep it, so it does not show their changes. */
    public static Optional<SceneSource> of(Scene scene) {
        return scene.source().map(SceneSource.class::cast);
    }

    @Override
    public String text() {
        return text;
    }

    @Override
    public String name() {
        return name;
    }

    /** The whole file, under which {@code planner}, {@code plant} and {@code goals} are left for others to check. */
    public Setting root() {
        return new Setting(name, "", tree.line(), tree);
    }

    @Override
    public Map<String, byte[]> files() {
        Map<String, byte[]> files = new LinkedHashMap<>();
        for (Setting file : fileSettings()) {
            files.computeIfAbsent(
                    file.text(), _ -> read(file, path -> InputFiles.read(path, LARGEST_FILE), (bytes, _) -> bytes));
        }
        return files;
    }

    /** The keys of {@link #files()}, found without reading any file. */
    public List<String> fileNames() {
        return fileSettings().stream().map(Setting::text).distinct().toList();
    }

    /** The entries of {@code objects}, or {@code object} alone. */
    public List<Setting> objects() {
        return root().get("object").isPresent()
                ? List.of(root().get("object"))
                : root().get("objects").items();
    }

    /** Every shape, the parts of others too, under its path of keys and list indices. */
    Map<List<Object>, Setting> shapes() {
        Map<List<Object>, Setting> shapes = new LinkedHashMap<>();
        addShapes(shapes, root().get("object").get("shape"), List.of("object", "shape"));
        for (String list : List.of("objects", "bodies")) {
            List<Setting> owners = root().get(list).items();
            IntStream.range(0, owners.size())
                    .forEach(i -> addShapes(shapes, owners.get(i).get("shape"), List.of(list, i, "shape")));
        }
        return shapes;
    }

    private static void addShapes(Map<List<Object>, Setting> shapes, Setting shape, List<Object> path) {
        shapes.put(path, shape);
        List<Setting> parts = shape.get("parts").items();
        IntStream.range(0, parts.size())
                .forEach(i -> shapes.put(
                        Stream.concat(path.stream(), Stream.of("parts", i)).toList(), parts.get(i)));
    }

    private List<Setting> fileSettings() {
        return shapes().values().stream()
                .map(shape -> shape.get("file"))
                .filter(Setting::isPresent)
                .toList();
    }

    /** Starts a changed copy of the text. */
    public SceneEditor edit() {
        return new SceneEditor(this, tree);
    }

    /** Reads the file that a setting names, from disk only if the scene itself came from there. */
    <T> T read(Setting file, Function<Path, T> fromDisk, BiFunction<byte[], String, T> fromMemory) {
        return file.checked(() -> pathOf(file).map(fromDisk).orElseGet(() -> {
            byte[] content = given.get(file.text());
            if (content == null) {
                throw file.error("the file " + Names.quote(file.text()) + " was not given with the scene");
            }
            return fromMemory.apply(content, file.text());
        }));
    }

    /** Where the file that a setting names is on disk; empty for a scene in memory. */
    Optional<Path> pathOf(Setting file) {
        if (location == null) {
            return Optional.empty();
        }
        try {
            Path asTyped = location.resolveSibling(file.text());
            Path fromWindows = location.resolveSibling(file.text().replace('\\', '/'));
            Path path = Files.notExists(asTyped) && Files.exists(fromWindows) ? fromWindows : asTyped;
            if (Files.exists(path) && !Files.isRegularFile(path)) {
                throw file.error(path + " is not a regular file");
            }
            return Optional.of(path);
        } catch (InvalidPathException invalid) {
            throw file.error(Names.quote(file.text()) + " is not a usable path: " + invalid.getReason());
        }
    }
}
