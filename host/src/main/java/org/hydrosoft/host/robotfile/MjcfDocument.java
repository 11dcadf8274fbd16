package org.hydrosoft.host.robotfile;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hydrosoft.Pose;
import org.hydrosoft.Quaternion;
import org.hydrosoft.Vector3;
import org.hydrosoft.host.io.Folder;
import org.hydrosoft.host.io.Names;
import org.hydrosoft.host.io.Require;
import org.hydrosoft.host.io.Xml;

/** An MJCF file with its includes put in place, and the settings and default classes that its elements depend on. */
final class MjcfDocument {
    static final String MAIN_CLASS = "main";

    private static final List<String> ORIENTATIONS = List.of("quat", "axisangle", "euler", "xyaxes", "zaxis");
    private static final int MOST_FILES = 200;
    private static final int DEEPEST = 200;

    final Xml root;
    final List<String> files = new ArrayList<>();

    private final Folder folder;
    private final Map<String, String> compiler = new HashMap<>();
    /** By class: the elements that set its defaults, those of the outermost class first. */
    private final Map<String, List<Xml>> defaults = new HashMap<>(Map.of(MAIN_CLASS, List.of()));
    /** The merged attributes, by class and tag. */
    private final Map<List<String>, Map<String, String>> merged = new HashMap<>();
    /** Attributes of {@code <option>} and of its {@code <flag>}. */
    private final Map<String, String> options = new HashMap<>();

    MjcfDocument(Folder folder, String file, Xml top) {
        this.folder = folder;
        files.add(file);
        root = expanded(top, file, 0);
        for (Xml settings : root.all("compiler")) {
            if (settings.text("coordinate", "local").equals("global")) {
                throw settings.error(
                        "coordinate=\"global\" is not supported: save the model with MuJoCo, which makes it local");
            }
            if (!settings.text("eulerseq", "xyz").matches("[xyzXYZ]{3}")
                    || !settings.text("angle", "degree").matches("degree|radian")) {
                throw settings.error("'angle' must be degree or radian, and 'eulerseq' three of the letters xyzXYZ");
            }
            compiler.putAll(settings.attributes());
        }
        for (Xml option : root.all("option")) {
            options.putAll(option.attributes());
            option.all("flag").forEach(flag -> options.putAll(flag.attributes()));
        }
        for (Xml section : root.all("default")) {
            readDefaults(section, MAIN_CLASS, MAIN_CLASS);
            // A top class of another name is the main one all the same.
            defaults.put(section.text("class", MAIN_CLASS), requireNonNull(defaults.get(MAIN_CLASS)));
        }
    }

    String option(String name) {
        return options.getOrDefault(name, "").strip();
    }

    /** The name of the file that an element is written in. */
    String fileOf(Xml element) {
        return files.stream()
                .filter(file -> folder.describe(file).equals(element.file()))
                .findFirst()
                .orElse(files.getFirst());
    }

    String setting(String name, String fallback) {
        return compiler.getOrDefault(name, fallback).strip();
    }

    double radiansPerUnit() {
        return setting("angle", "degree").equals("degree") ? Math.PI / 180 : 1;
    }

    /** The children of every section of a name. */
    List<Xml> inSections(String section) {
        return root.all(section).stream()
                .flatMap(each -> each.children().stream())
                .toList();
    }

    /** What sets the defaults of an element's class, which is its own or else the inherited one. */
    List<Xml> defaultsOf(Xml element, String inherited) {
        List<Xml> ofClass = defaults.get(element.text("class", inherited));
        if (ofClass == null) {
            throw element.error(Names.unknown("default class", element.text("class", inherited), defaults.keySet()));
        }
        return ofClass;
    }

    /** An element with the attributes that its class gives to those of its tag. */
    Xml withDefaults(Xml element, String inherited) {
        return withDefaults(element, element.tag(), inherited);
    }

    /** The same, for a tendon or an equality, whose tags are not those of their defaults. */
    Xml withDefaults(Xml element, String tag, String inherited) {
        Map<String, String> ofClass = merged.computeIfAbsent(List.of(element.text("class", inherited), tag), _ -> {
            Map<String, String> all = Map.of();
            for (Xml setter : defaultsOf(element, inherited)) {
                all = setter.tag().equals(tag) ? merged(all, setter) : all;
            }
            return all;
        });
        return new Xml(element.file(), element.line(), element.tag(), merged(ofClass, element), element.children());
    }

    Pose poseOf(Xml element) {
        return element.checked(() ->
                Require.nearby(new Pose(Vector3.of(element.numbers("pos", 0, 0, 0), 0), orientationOf(element))));
    }

    /** Whether a range of an element holds: by its flag, or else by being given. */
    boolean isLimited(Xml element, String flag, String range) {
        String limited = element.text(flag, "auto");
        return element.has(range)
                && (limited.equals("true")
                        || (limited.equals("auto")
                                && setting("autolimits", "true").equals("true")
                                && element.exactly(range, 2)[0] < element.exactly(range, 2)[1]));
    }

    private Quaternion orientationOf(Xml element) {
        List<String> given = ORIENTATIONS.stream().filter(element::has).toList();
        if (given.size() > 1) {
            throw element.error("the orientation is given more than once: " + given);
        }
        String way = given.isEmpty() ? "" : given.getFirst();
        return switch (way) {
            case "quat" -> {
                double[] parts = element.exactly(way, 4);
                yield new Quaternion(parts[0], parts[1], parts[2], parts[3]);
            }
            case "axisangle" -> {
                double[] parts = element.exactly(way, 4);
                yield Quaternion.ofRotationVector(
                        Rotations.unit(Vector3.of(parts, 0)).times(parts[3] * radiansPerUnit()));
            }
            case "euler" ->
                Rotations.ofEuler(
                        setting("eulerseq", "xyz"),
                        Vector3.of(element.exactly(way, 3), 0).times(radiansPerUnit()));
            case "xyaxes" ->
                Rotations.ofAxes(Vector3.of(element.exactly(way, 6), 0), Vector3.of(element.exactly(way, 6), 3));
            case "zaxis" -> Rotations.between(new Vector3(0, 0, 1), Vector3.of(element.exactly(way, 3), 0));
            default -> Quaternion.IDENTITY;
        };
    }

    private Xml expanded(Xml element, String file, int depth) {
        if (depth > DEEPEST) {
            throw element.error("with the includes, elements are nested deeper than the limit of " + DEEPEST);
        }
        List<Xml> children = new ArrayList<>();
        for (Xml child : element.children()) {
            children.addAll(
                    child.tag().equals("include")
                            ? included(child, file, depth)
                            : List.of(expanded(child, file, depth + 1)));
        }
        return new Xml(element.file(), element.line(), element.tag(), element.attributes(), children);
    }

    /** MuJoCo looks beside the main file, and then beside the one that includes. */
    private List<Xml> included(Xml include, String from, int depth) {
        String besideMain = Folder.resolve(files.getFirst(), include.text("file"));
        String besideThis = Folder.resolve(from, include.text("file"));
        String name = !folder.has(besideMain) && folder.has(besideThis) ? besideThis : besideMain;
        if (files.contains(name) || files.size() > MOST_FILES) {
            throw include.error(
                    files.contains(name)
                            ? "the file " + Names.quote(name) + " is included twice, or in a cycle"
                            : "there are more than the limit of " + MOST_FILES + " included files");
        }
        files.add(name);
        byte[] bytes = include.checked(() -> folder.read(name, RobotFiles.LARGEST_FILE));
        return expanded(Xml.parse(bytes, folder.describe(name)), name, depth + 1)
                .children();
    }

    private void readDefaults(Xml section, String name, String parent) {
        defaults.put(
                name,
                Stream.concat(
                                defaults.getOrDefault(name, requireNonNull(defaults.get(parent))).stream(),
                                section.children().stream()
                                        .filter(child -> !child.tag().equals("default")))
                        .toList());
        section.all("default").forEach(inner -> readDefaults(inner, inner.text("class"), name));
    }

    /**
     * A short size replaces only the first numbers of a longer one. An orientation replaces any other, except that in
     * MuJoCo a quat gives way to a class's orientation of another form.
     */
    private static Map<String, String> merged(Map<String, String> inherited, Xml element) {
        Map<String, String> all = new HashMap<>(inherited);
        List<String> given = ORIENTATIONS.stream().filter(element::has).toList();
        boolean isOverruled =
                given.equals(List.of("quat")) && ORIENTATIONS.stream().skip(1).anyMatch(inherited::containsKey);
        if (!given.isEmpty() && !isOverruled) {
            ORIENTATIONS.forEach(all::remove);
        }
        all.putAll(element.attributes());
        if (isOverruled) {
            all.remove("quat");
        }
        if (element.has("size") && inherited.containsKey("size")) {
            all.put(
                    "size",
                    element.text("size") + " "
                            + Arrays.stream(inherited.get("size").strip().split("\\s+"))
                                    .skip(element.list("size").length)
                                    .collect(Collectors.joining(" ")));
        }
        return all;
    }
}
