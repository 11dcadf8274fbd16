package org.hydrosoft.cli.view;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.host.io.InputFiles;
import org.hydrosoft.host.io.Npz;
import org.hydrosoft.host.io.NumpyArray;

/** A recording as a NumPy archive. docs/replay.md lists the arrays. */
final class EpisodeFile {
    static final String SCENE_TEXT = "scene_text";
    static final String SCENE_FILE = "scene_file_";

    private static final int VERSION = 2;
    private static final String FORMAT_VERSION = "format_version";
    private static final String DESCRIPTION = "description";
    private static final int LONGEST_DESCRIPTION = 1 << 20;

    /** A number as it was read, and its copies on the way to the page. */
    private static final int BYTES_A_NUMBER = 16;

    private EpisodeFile() {}

    static boolean isEpisode(Path file) {
        try (Npz archive = Npz.open(file)) {
            return archive.has(FORMAT_VERSION);
        }
    }

    /** One object needs nothing of version 2, so older programs can open its episode. */
    static void write(OutputStream out, Recording recording) throws IOException {
        Map<String, NumpyArray> arrays = new LinkedHashMap<>();
        arrays.put(
                FORMAT_VERSION, NumpyArray.of(new int[] {recording.description().objectCount() > 1 ? VERSION : 1}));
        arrays.put(
                DESCRIPTION, NumpyArray.ofBytes(recording.description().toJson().getBytes(UTF_8)));
        arrays.putAll(recording.arrays());
        Npz.write(out, arrays);
    }

    static Recording read(Path file) {
        try (Npz archive = Npz.open(file)) {
            requireKnown(file, archive.get(FORMAT_VERSION));
            NumpyArray description = archive.get(DESCRIPTION);
            if (description.size() > LONGEST_DESCRIPTION) {
                throw new InvalidInputException(file + ": the array 'description' is longer than the limit of 1 MB");
            }
            Map<String, NumpyArray> arrays = drawnArrays(file, archive);
            try {
                return new Recording(Description.fromJson(new String(description.bytes(), UTF_8)), arrays).checked();
            } catch (InvalidInputException misfit) {
                throw new InvalidInputException(file + ": " + misfit.getMessage(), misfit);
            }
        }
    }

    /** Leaves the scene's own files, which may be large, and whatever a user has added. */
    private static Map<String, NumpyArray> drawnArrays(Path file, Npz archive) {
        Map<String, NumpyArray> arrays = new LinkedHashMap<>();
        double numbers = 0;
        for (String name : archive.names()) {
            if (Recording.isDrawn(name)) {
                NumpyArray array = archive.get(name);
                numbers += array.size();
                InputFiles.requireMemory(BYTES_A_NUMBER * numbers, file.toString());
                arrays.put(name, array);
            }
        }
        return arrays;
    }

    private static void requireKnown(Path file, NumpyArray stored) {
        double version = stored.size() == 1 ? stored.doubles()[0] : 0;
        if (version < 1 || version != Math.rint(version)) {
            throw new InvalidInputException(file + ": '" + FORMAT_VERSION + "' must be one whole number, from 1");
        }
        if (version > VERSION) {
            throw new InvalidInputException(file + ": this episode has format version " + (long) version
                    + ", but this Hydrosoft reads up to version " + VERSION + "; open it with a newer Hydrosoft");
        }
    }
}
