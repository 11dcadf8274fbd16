package org.hydrosoft.host.robot;

import java.nio.ByteBuffer;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.host.geometry.MeshLimits;
import org.hydrosoft.host.geometry.Triangles;
import org.hydrosoft.host.io.Folder;
import org.hydrosoft.host.io.Xml;
import org.hydrosoft.host.meshfile.MeshFiles;
import org.hydrosoft.kernels.memory.Derived;
import org.jspecify.annotations.Nullable;

/** A mesh that a robot's file names. It is read when it is first used, since many are never needed. Thread-safe. */
public final class MeshSource {
    private static final int LARGEST_FILE = 1 << 30;

    final Derived derived = new Derived();

    private final Folder folder;
    private final List<String> candidates;
    private final Xml element;
    private final Set<String> used = Collections.synchronizedSet(new LinkedHashSet<>());
    private @Nullable Triangles triangles;

    /** @param candidates the names that it may have, the likeliest first */
    public MeshSource(Folder folder, List<String> candidates, Xml element) {
        this.folder = folder;
        this.candidates = List.copyOf(candidates);
        this.element = element;
    }

    /** Its own file, and any that it names in turn. None if it is missing, and those so far if it cannot be read. */
    public Map<String, byte[]> files() {
        try {
            triangles();
        } catch (InvalidInputException unreadable) {
            // Whoever uses the mesh is told why.
        }
        Map<String, byte[]> files = new LinkedHashMap<>();
        List.copyOf(used).stream()
                .filter(folder::has)
                .forEach(name -> files.put(name, folder.read(name, LARGEST_FILE)));
        return files;
    }

    String name() {
        return folder.describe(found().orElse(candidates.getFirst()));
    }

    Optional<String> whyMissing() {
        return found().isPresent()
                ? Optional.empty()
                : Optional.of(element.locate("the mesh '" + candidates.getFirst() + "' is missing"
                        + (candidates.size() > 1 ? ", there and in its other likely places" : "")));
    }

    synchronized Triangles triangles() {
        if (triangles == null) {
            String name = found().orElseThrow(
                            () -> new InvalidInputException(whyMissing().orElseThrow()));
            triangles = element.checked(() -> {
                Triangles read = MeshFiles.read(
                        ByteBuffer.wrap(bytesOf(name)), name(), 1, other -> bytesOf(Folder.resolve(name, other)));
                MeshLimits.checkedBounds(read, name());
                return read;
            });
        }
        return triangles;
    }

    private byte[] bytesOf(String name) {
        used.add(name);
        return folder.read(name, LARGEST_FILE);
    }

    private Optional<String> found() {
        return candidates.stream().filter(folder::has).findFirst();
    }
}
