package org.hydrosoft.host.scene;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.Scene;
import org.hydrosoft.SceneText;
import org.hydrosoft.host.io.Folder;
import org.hydrosoft.host.io.InputFiles;
import org.hydrosoft.host.io.Names;
import org.hydrosoft.host.io.Text;
import org.hydrosoft.host.robot.MeshSource;
import org.hydrosoft.host.robot.Skeleton;
import org.hydrosoft.host.robotfile.RobotFiles;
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
    private final Map<String, Skeleton> skeletons = new ConcurrentHashMap<>();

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
        for (Setting file : robotFiles()) {
            Skeleton skeleton = skeleton(file);
            skeleton.files().forEach(each -> files.put(each, folder().read(each, LARGEST_FILE)));
            skeleton.meshes().forEach(mesh -> files.putAll(mesh.files()));
        }
        return files;
    }

    /** The files that the text itself names, found without reading any. */
    public List<String> fileNames() {
        return Stream.concat(fileSettings().stream(), robotFiles().stream())
                .map(Setting::text)
                .distinct()
                .toList();
    }

    /** The files that the robots' files may need, as far as those in memory show. Some are only places to look. */
    public List<String> wantedNames() {
        Set<String> wanted = new LinkedHashSet<>();
        Folder noting = new Folder() {
            @Override
            public boolean has(String file) {
                wanted.add(file);
                return folder().has(file);
            }

            @Override
            public byte[] read(String file, int limit) {
                wanted.add(file);
                return folder().read(file, limit);
            }

            @Override
            public String describe(String file) {
                return file;
            }
        };
        for (Setting file : robotFiles()) {
            try {
                RobotFiles.read(noting, file.text()).meshes().forEach(MeshSource::files);
            } catch (InvalidInputException incomplete) {
                // An include is still to come, or else opening the scene will say what is wrong.
            }
        }
        return wanted.stream().filter(file -> !given.containsKey(file)).toList();
    }

    private List<Setting> robotFiles() {
        return root().get("robots").items().stream()
                .map(robot -> robot.get("file"))
                .filter(file -> file.isPresent() && !RobotFiles.isBuiltIn(file.text()))
                .toList();
    }

    Skeleton skeleton(Setting file) {
        return file.checked(() -> skeletons.computeIfAbsent(file.text(), robot -> RobotFiles.read(folder(), robot)));
    }

    private Folder folder() {
        return location == null ? Folder.of(given) : Folder.beside(location);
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

    /** Another text, whose files are where this one's are. */
    public SceneSource withText(String other) {
        return new SceneSource(other, name, location, given);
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
