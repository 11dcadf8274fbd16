package org.hydrosoft.host.identify;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.host.io.InputFiles;
import org.hydrosoft.host.io.Npz;

/** Reads the logs of one fit, by their content and not their names, and holds them to the limits together. */
public final class LogFiles {
    private static final String NUMPY_MAGIC = "\u0093NUMPY";

    private final int body;
    private final int bodies;
    private final Set<Path> seen = new HashSet<>();
    private int logCount;
    private long rowCount;

    /** A reader for one of a scene's bodies. */
    public LogFiles(int body, int bodies) {
        this.body = body;
        this.bodies = bodies;
    }

    public List<WrenchLog> read(List<Path> files) {
        List<WrenchLog> logs = new ArrayList<>();
        for (Path file : files) {
            for (WrenchLog log : read(file)) {
                rowCount += log.rows();
                LogRows.requireRoom(log.name(), rowCount);
                if (++logCount > WrenchLog.MOST_LOGS) {
                    throw new InvalidInputException(
                            log.name() + ": there are more than the limit of " + WrenchLog.MOST_LOGS + " logs");
                }
                logs.add(log);
            }
        }
        return logs;
    }

    private List<WrenchLog> read(Path file) {
        InputFiles.requireFile(file);
        try (InputStream in = InputFiles.open(file)) {
            if (!seen.add(file.toRealPath())) {
                throw new InvalidInputException(file + " is given twice. A log is either fitted or held out, once");
            }
            if (new String(in.readNBytes(NUMPY_MAGIC.length()), ISO_8859_1).equals(NUMPY_MAGIC)) {
                return new NumpyLogs(file).ofArray(file);
            }
        } catch (IOException failure) {
            throw InputFiles.unreadable(file.toString(), failure);
        }
        return Npz.isArchive(file) ? new NumpyLogs(file).ofArchive(file, body, bodies) : List.of(CsvLogs.read(file));
    }
}
