package org.hydrosoft.cli.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Where the records of the releases are. See docs/compatibility.md. */
final class Releases {
    static final Path ROOT = Path.of("..", "compatibility");
    static final Path FIRST = ROOT.resolve("0.1.0");
    static final Path SECOND = ROOT.resolve("0.2.0");
    static final Path SCENES = ROOT.resolve("scenes");

    private Releases() {}

    static List<Path> all() throws IOException {
        List<Path> releases = StoredFiles.list(ROOT, "").stream()
                .filter(folder -> Files.isDirectory(folder) && !folder.equals(SCENES))
                .toList();
        assertThat(releases).contains(FIRST, SECOND);
        return releases;
    }

    /** The stored results of one kind, from every release. */
    static List<Path> results(String kind) throws IOException {
        List<Path> files = new ArrayList<>();
        for (Path release : all()) {
            files.addAll(StoredFiles.list(release.resolve(kind), ".npz"));
        }
        return files;
    }

    static Path sceneOf(Path stored) {
        return SCENES.resolve(StoredFiles.sceneName(stored) + ".yaml");
    }
}
