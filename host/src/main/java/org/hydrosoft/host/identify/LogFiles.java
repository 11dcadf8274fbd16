package org.hydrosoft.host.identify;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.host.io.InputFiles;
import org.hydrosoft.host.io.Npz;

/** Reads the logs of one fit, by their content and not their names. */
public final class LogFiles {
    private static final String NUMPY_MAGIC = "\u0093NUMPY";

    private final int body;
    private final int bodies;
    private final LogFormat format;
    private final Set<Path> seen = new HashSet<>();

    /** A reader for one of a scene's bodies. */
    public LogFiles(int body, int bodies, LogFormat format) {
        this.body = body;
        this.bodies = bodies;
        this.format = format;
    }

    /** The first file of poses alone goes with the first of wrenches alone, and so on. */
    public List<Recording> read(List<Path> files) {
        List<Recording> logs = new ArrayList<>();
        Deque<CsvLogs.Read> waiting = new ArrayDeque<>();
        for (Path file : files) {
            if (startsAsAnArray(file)) {
                logs.addAll(new NumpyLogs(file).ofArray(file));
            } else if (Npz.isArchive(file)) {
                logs.addAll(new NumpyLogs(file).ofArchive(file, body, bodies));
            } else {
                CsvLogs.Read table = CsvLogs.read(file, format.columns());
                if (table.lacking().isEmpty()) {
                    logs.add(table.with(table));
                } else if (waiting.isEmpty() || waiting.getFirst().lacking().equals(table.lacking())) {
                    waiting.addLast(table);
                } else {
                    logs.add(waiting.removeFirst().with(table));
                }
            }
        }
        if (!waiting.isEmpty()) {
            throw new InvalidInputException(
                    waiting.getFirst().name() + ": the header has no column '"
                            + String.join("', '", waiting.getFirst().lacking())
                            + "', and no other file is left to give those. Name the columns with --columns, or give poses and wrenches as two files");
        }
        return logs.stream().map(format::applyTo).toList();
    }

    private boolean startsAsAnArray(Path file) {
        InputFiles.requireFile(file);
        try (InputStream in = InputFiles.open(file)) {
            if (!seen.add(file.toRealPath())) {
                throw new InvalidInputException(file + " is given twice. A log is either fitted or held out, once");
            }
            return new String(in.readNBytes(NUMPY_MAGIC.length()), ISO_8859_1).equals(NUMPY_MAGIC);
        } catch (IOException failure) {
            throw InputFiles.unreadable(file.toString(), failure);
        }
    }
}
