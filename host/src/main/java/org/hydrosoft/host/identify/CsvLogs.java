package org.hydrosoft.host.identify;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.host.io.CsvReader;
import org.hydrosoft.host.io.Table;

/** Logs as tables with named columns. */
public final class CsvLogs {
    private static final String TIME = "time";
    private static final List<String> POSE = List.of("x", "y", "z", "qw", "qx", "qy", "qz");
    private static final List<String> FORCE = List.of("fx", "fy", "fz");
    private static final List<String> TORQUE = List.of("tx", "ty", "tz");
    private static final CsvReader READER = reader();

    private CsvLogs() {}

    static WrenchLog read(Path file) {
        Table table = READER.read(file);
        LogRows.requireRoom(file.toString(), table.rows());
        List<String> missing =
                TORQUE.stream().filter(column -> !table.has(column)).toList();
        if (!missing.isEmpty() && missing.size() < TORQUE.size()) {
            throw new InvalidInputException(file + ": there is no column '" + String.join("', '", missing)
                    + "'. Give all of tx, ty, tz, or none");
        }
        return new LogRows(file.toString(), table::error)
                .log(
                        table.has(TIME) ? table.column(TIME) : null,
                        table.select(POSE),
                        table.select(missing.isEmpty() ? joined(FORCE, TORQUE) : FORCE),
                        Convention.SENSOR);
    }

    /** A log as a table, under a line of comment. */
    public static String text(WrenchLog log, String comment) {
        StringBuilder text = new StringBuilder("# " + comment + "\n");
        text.append(String.join(",", joined(List.of(TIME), joined(POSE, joined(FORCE, TORQUE)))));
        for (int row = 0; row < log.rows(); row++) {
            int at = row * WrenchLog.CHANNELS;
            text.append('\n')
                    .append(cells("%.3f", log.seconds()[row]))
                    .append(',')
                    .append(cells("%.9f", log.poses().get(row).toArray()))
                    .append(',')
                    .append(cells("%.7f", Arrays.copyOfRange(log.wrenches(), at, at + WrenchLog.CHANNELS)));
        }
        return text.append('\n').toString();
    }

    private static String cells(String format, double... values) {
        return Arrays.stream(values)
                .mapToObj(value -> String.format(Locale.ROOT, format, value))
                .collect(Collectors.joining(","));
    }

    private static CsvReader reader() {
        CsvReader reader = CsvReader.of(joined(POSE, FORCE))
                .withOptional(TORQUE)
                .withAliases(TIME, TIME, "t", "seconds")
                .withAliases("qw", "quat_w", "orientation_w");
        for (String axis : List.of("x", "y", "z")) {
            reader = reader.withAliases(axis, "p" + axis, "pos_" + axis, "position_" + axis)
                    .withAliases("q" + axis, "quat_" + axis, "orientation_" + axis)
                    .withAliases("f" + axis, "force_" + axis)
                    .withAliases("t" + axis, "torque_" + axis, "m" + axis, "tau_" + axis);
        }
        return reader;
    }

    private static List<String> joined(List<String> first, List<String> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
