package org.hydrosoft.host.scene;

import static org.hydrosoft.host.scene.MaterialReader.MATERIAL;
import static org.hydrosoft.host.scene.MaterialReader.NORMAL;
import static org.hydrosoft.host.scene.MaterialReader.SHEAR;
import static org.hydrosoft.host.scene.MaterialReader.STIFFNESSES;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.Material;
import org.hydrosoft.host.io.Names;
import org.hydrosoft.host.io.Require;

/** Keeps an edited body or object to one of its two forms: a material, or the two stiffnesses. Not thread-safe. */
final class MaterialEdits {
    private final String file;

    /** By the path of a body or an object, the first of those keys that was set. */
    private final Map<String, String> firstSet = new HashMap<>();

    MaterialEdits(String file) {
        this.file = file;
    }

    /** How many steps of a path lead to the body or object whose material or stiffness it sets; 0 if it sets neither. */
    static int depthOfOwner(List<Object> path) {
        List<String> words =
                path.stream().map(step -> Names.fold(step.toString())).toList();
        int depth = switch (words.getFirst()) {
            case "object" -> 1;
            case "objects", "bodies" -> 2;
            default -> words.size();
        };
        return depth < words.size() && (words.get(depth).equals(MATERIAL) || STIFFNESSES.contains(words.get(depth)))
                ? depth
                : 0;
    }

    /** The owner in the form that a key belongs to. Setting both forms is refused, since one would undo the other. */
    Node.Mapping readyFor(String typedKey, List<Object> place, Node.Mapping owner) {
        String key = Names.fold(typedKey);
        String path = place.stream().map(step -> Names.fold(step.toString())).collect(Collectors.joining("."));
        String first = firstSet.computeIfAbsent(path, _ -> key);
        if (first.equals(MATERIAL) != key.equals(MATERIAL)) {
            throw new InvalidInputException("both '" + first + "' and '" + key + "' of " + path
                    + " are set: set either a material or the two stiffnesses");
        }
        Map<String, Node.Entry> entries = new LinkedHashMap<>();
        Setting material = new Setting(file, path, owner.line(), owner).get(MATERIAL);
        owner.entries().forEach((name, entry) -> {
            if (key.equals(MATERIAL)) {
                if (!STIFFNESSES.contains(name)) {
                    entries.put(name, entry);
                }
            } else if (name.equals(MATERIAL) && material.isPresent()) {
                Material was = MaterialReader.read(material);
                entries.put(NORMAL, number(NORMAL, was.normalStiffness()));
                entries.put(SHEAR, number(SHEAR, was.shearStiffness()));
            } else {
                entries.putIfAbsent(name, entry);
            }
        });
        return new Node.Mapping(entries, owner.line(), owner.size());
    }

    private static Node.Entry number(String key, double value) {
        return new Node.Entry(key, 0, new Node.Scalar(Require.text(value), false, 0, -1, -1));
    }
}
