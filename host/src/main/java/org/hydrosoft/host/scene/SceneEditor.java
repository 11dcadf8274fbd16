package org.hydrosoft.host.scene;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.Pose;
import org.hydrosoft.host.io.Names;
import org.hydrosoft.host.io.Require;
import org.hydrosoft.host.model.Dimensions;
import org.hydrosoft.host.robotfile.RobotFiles;
import org.jspecify.annotations.Nullable;

/**
 * Writes a scene's text back with some values changed. The layout and comments are kept, unless a changed value is
 * new or is shared through an alias: then the scene is written afresh. A material that is set takes the place of the two
 * stiffnesses, and a stiffness that is set takes the place of the material, whose other stiffness stays. Not thread-safe.
 */
public final class SceneEditor {
    private final SceneSource source;
    private final Map<Node.Scalar, Node.Scalar> replaced =
            new TreeMap<>(Comparator.comparingInt(Node.Scalar::start).reversed());
    private final MaterialEdits materials;
    private Node tree;

    SceneEditor(SceneSource source, Node tree) {
        this.source = source;
        this.tree = tree;
        materials = new MaterialEdits(source.name());
    }

    /** Sets the number at a path of keys and list indices, such as {@code "bodies", 0, "friction"}. */
    public SceneEditor setNumber(double value, Object... path) {
        return set(Double.toString(value).replace('E', 'e'), false, path);
    }

    /** Sets the text at a path of keys and list indices. */
    public SceneEditor setText(String value, Object... path) {
        return set(value, true, path);
    }

    /** Sets a value of any kind, from its YAML. */
    public SceneEditor setYaml(String value, List<Object> path) {
        return set(
                path,
                Objects.requireNonNull(((Node.Mapping) YamlParser.parse("value: " + value, source.name()))
                                .entries()
                                .get("value"))
                        .value());
    }

    /** The keys and indices that a text such as {@code bodies.table.friction} or {@code object.position[0]} leads along. */
    public List<Object> pathOf(String text) {
        List<Object> path = new ArrayList<>();
        Node node = tree;
        String whole =
                source.objects().size() == 1 && source.root().get("objects").isPresent()
                        ? text.replaceFirst("^object(?=\\.|$)", "objects.0")
                        : text;
        for (String word : whole.replace("]", "").split("[.\\[]", -1)) {
            if (node instanceof Node.Sequence list) {
                int index = indexIn(list, word);
                path.add(index);
                node = list.items().get(index);
            } else if (node instanceof Node.Scalar preset
                    && !preset.isNull()
                    && Names.fold(path.getLast().toString()).equals(MaterialReader.MATERIAL)) {
                throw new InvalidInputException(Names.quote(text) + " leads into the material "
                        + Names.quote(preset.text()) + ", which has no keys: set the whole material, or a stiffness");
            } else if (word.isBlank() || (node instanceof Node.Scalar scalar && !scalar.isNull())) {
                throw new InvalidInputException(Names.quote(text) + " leads to no key of a scene");
            } else {
                path.add(word);
                node = childOf(node, word);
            }
        }
        return path;
    }

    /** An item goes by its place or its name. */
    private static int indexIn(Node.Sequence list, String word) {
        List<String> places = IntStream.range(0, list.items().size())
                .mapToObj(String::valueOf)
                .toList();
        List<String> names = IntStream.range(0, places.size())
                .mapToObj(i ->
                        childOf(list.items().get(i), "name") instanceof Node.Scalar name ? name.text() : places.get(i))
                .toList();
        return places.contains(word) ? places.indexOf(word) : names.indexOf(Names.choose("item", word, names));
    }

    private static @Nullable Node childOf(@Nullable Node node, String key) {
        Node.Entry entry =
                node instanceof Node.Mapping mapping ? mapping.entries().get(Names.fold(key)) : null;
        return entry == null ? null : entry.value();
    }

    /** Sets where an object starts. */
    public SceneEditor setObjectPose(int object, Pose pose) {
        List<Object> path = source.root().get("object").isPresent() ? List.of("object") : List.of("objects", object);
        setNumbers(pose.position().toArray(), path, "position");
        setNumbers(Arrays.copyOfRange(pose.toArray(), 3, Dimensions.POSE), path, "orientation");
        return this;
    }

    private void setNumbers(double[] values, List<Object> parent, String key) {
        List<Node> items = Arrays.stream(values)
                .<Node>mapToObj(value -> new Node.Scalar(Require.text(Math.rint(value * 1e8) / 1e8), false, 0, -1, -1))
                .toList();
        tree = replace(tree, Stream.concat(parent.stream(), Stream.of(key)).toList(), new Node.Sequence(items, 0, 0));
    }

    /** Makes the scene's relative paths lead to the same files from where it will be saved. */
    public SceneEditor rebase(Path destination) {
        Path folder = real(Objects.requireNonNull(destination.toAbsolutePath().getParent()));
        source.shapes()
                .forEach((path, shape) -> rebase(
                        folder,
                        shape.get("file"),
                        Stream.concat(path.stream(), Stream.of("file")).toArray()));
        List<Setting> robots = source.root().get("robots").items();
        IntStream.range(0, robots.size())
                .filter(i -> !RobotFiles.isBuiltIn(robots.get(i).get("file").text()))
                .forEach(i -> rebase(folder, robots.get(i).get("file"), "robots", i, "file"));
        return this;
    }

    public String text() {
        String afresh = YamlWriter.write(tree);
        StringBuilder spliced = new StringBuilder(source.text());
        replaced.forEach((old, changed) -> spliced.replace(
                source.text().offsetByCodePoints(0, old.start()),
                source.text().offsetByCodePoints(0, old.end()),
                YamlWriter.write(changed)));
        try {
            String meaning = YamlWriter.write(YamlParser.parse(spliced.toString(), source.name()));
            return meaning.equals(afresh) ? spliced.toString() : afresh;
        } catch (InvalidInputException anchorLost) {
            return afresh;
        }
    }

    private void rebase(Path folder, Setting file, Object... path) {
        if (file.isPresent() && !new File(file.text()).isAbsolute()) {
            source.pathOf(file).ifPresent(found -> {
                Path target = real(Objects.requireNonNull(found.toAbsolutePath().getParent()))
                        .resolve(found.getFileName());
                Path moved = Objects.equals(folder.getRoot(), target.getRoot()) ? folder.relativize(target) : target;
                if (!moved.toString().equals(file.text())) {
                    setText(moved.toString().replace(File.separatorChar, '/'), path);
                }
            });
        }
    }

    /** Resolves links, since ".." leads out of a folder's real parent. */
    private static Path real(Path folder) {
        try {
            return folder.toRealPath();
        } catch (IOException notYetMade) {
            return folder.normalize();
        }
    }

    private SceneEditor set(String text, boolean quoted, Object... path) {
        return set(List.of(path), new Node.Scalar(text, quoted, 0, -1, -1));
    }

    private SceneEditor set(List<Object> path, Node value) {
        // A null only takes a key away, so it needs no room.
        boolean clears = value instanceof Node.Scalar scalar && scalar.isNull();
        int depth = MaterialEdits.depthOfOwner(path);
        if (!clears && depth > 0 && nodeAt(path.subList(0, depth)) instanceof Node.Mapping owner) {
            List<Object> place = path.subList(0, depth);
            tree = replace(tree, place, materials.readyFor(path.get(depth).toString(), place, owner));
        }
        tree = replace(tree, path, value);
        return this;
    }

    private @Nullable Node nodeAt(List<Object> path) {
        Node node = tree;
        for (Object step : path) {
            node = node instanceof Node.Sequence list && step instanceof Integer index
                    ? list.items().get(index)
                    : childOf(node, step.toString());
        }
        return node;
    }

    private Node replace(@Nullable Node node, List<Object> path, Node value) {
        if (path.isEmpty()) {
            splice(node, value);
            return value;
        }
        List<Object> rest = path.subList(1, path.size());
        if (path.getFirst() instanceof Integer index) {
            List<Node> items = new ArrayList<>(((Node.Sequence) Objects.requireNonNull(node)).items());
            items.set(index, replace(items.get(index), rest, value));
            return new Node.Sequence(items, 0, 0);
        }
        String key = path.getFirst().toString();
        Map<String, Node.Entry> entries =
                new LinkedHashMap<>(node instanceof Node.Mapping mapping ? mapping.entries() : Map.of());
        Node.Entry old = entries.get(Names.fold(key));
        Node changed = replace(old == null ? null : old.value(), rest, value);
        entries.put(Names.fold(key), new Node.Entry(old == null ? key : old.key(), 0, changed));
        return new Node.Mapping(entries, 0, 0);
    }

    private void splice(@Nullable Node old, Node value) {
        if (old instanceof Node.Scalar was && was.start() >= 0 && value instanceof Node.Scalar now) {
            replaced.put(was, now);
        } else if (old instanceof Node.Sequence was
                && value instanceof Node.Sequence now
                && was.items().size() == now.items().size()) {
            IntStream.range(0, now.items().size())
                    .forEach(i -> splice(was.items().get(i), now.items().get(i)));
        }
    }
}
