package org.hydrosoft.host.identify;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.WrenchConvention;
import org.hydrosoft.host.io.CsvReader;
import org.hydrosoft.host.io.Names;
import org.hydrosoft.host.io.RowSink;

/** Logs as tables with named columns. */
public final class CsvLogs {
    private static final String TIME = "time";
    private static final List<String> POSE = List.of("x", "y", "z", "qw", "qx", "qy", "qz");
    private static final List<String> FORCE = List.of("fx", "fy", "fz");
    private static final List<String> TORQUE = List.of("tx", "ty", "tz");
    private static final CsvReader READER = reader();

    private CsvLogs() {}

    /**
     * The rows of one file.
     *
     * @param lacking the columns of the pose or of the force, if it has only the other
     */
    record Read(String name, LogRows rows, boolean isTimed, List<String> lacking) {
        /** With itself, or with a file that has what this one lacks. */
        Recording with(Read other) {
            if (lacking.isEmpty()) {
                return rows.with(rows, name, isTimed, WrenchConvention.SENSOR);
            }
            Read poses = lacking.equals(POSE) ? other : this;
            Read wrenches = lacking.equals(POSE) ? this : other;
            String both = poses.name + " and " + wrenches.name;
            if (!isTimed || !other.isTimed) {
                throw new InvalidInputException(both + ": poses and wrenches in two files each need a time column");
            }
            return poses.rows.with(wrenches.rows, both, true, WrenchConvention.SENSOR);
        }
    }

    static Read read(Path file, Map<String, String> given) {
        Map<String, String> chosen = chosen(given);
        LogRows rows = new LogRows();
        List<String> found = new ArrayList<>();
        READER.withChosen(chosen).stream(file, columns -> {
            found.addAll(columns);
            return sink(columns, chosen, rows);
        });
        return new Read(
                file.toString(),
                rows,
                found.contains(TIME),
                !found.containsAll(POSE) ? POSE : found.containsAll(FORCE) ? List.of() : FORCE);
    }

    private static Map<String, String> chosen(Map<String, String> given) {
        Map<String, List<String>> groups = Map.of("pose", POSE, "wrench", joined(FORCE, TORQUE));
        List<String> keys = Stream.of(List.of(TIME, "pose", "wrench"), POSE, FORCE, TORQUE)
                .flatMap(List::stream)
                .toList();
        Map<String, String> chosen = new HashMap<>();
        given.forEach((key, cell) -> {
            String name = Names.choose("column", key, keys);
            groups.getOrDefault(name, List.of(name))
                    .forEach(column -> chosen.merge(column, cell, (old, _) -> groups.containsKey(name) ? old : cell));
        });
        return chosen;
    }

    /** A merged export leaves the cells of a pose or of a wrench empty in the other's rows. */
    private static RowSink sink(List<String> columns, Map<String, String> chosen, LogRows rows) {
        int[] pose = placesOf(POSE, columns, chosen);
        int[] force = placesOf(FORCE, columns, chosen);
        int[] wrench = IntStream.concat(Arrays.stream(force), Arrays.stream(placesOf(TORQUE, columns, chosen)))
                .limit(2L * force.length)
                .toArray();
        int time = columns.indexOf(TIME);
        if (pose.length + wrench.length == 0 || (time < 0 && chosen.containsKey(TIME))) {
            throw missing(time < 0 && chosen.containsKey(TIME) ? List.of(TIME) : joined(POSE, FORCE), chosen);
        }
        int[] count = {0};
        return (row, _) -> {
            double seconds = time < 0 ? count[0]++ : seconds(row[time]);
            double[] ofPose = filled(row, pose, columns, time >= 0);
            double[] ofWrench = filled(row, wrench, columns, time >= 0);
            if (ofPose.length > 0) {
                rows.addPose(seconds, ofPose);
            }
            if (ofWrench.length > 0) {
                rows.addWrench(seconds, ofWrench);
            }
        };
    }

    /** A clock that counts from 1970 shows its unit by its size. */
    private static double seconds(double time) {
        return time / (time > 1e17 ? 1e9 : time > 1e14 ? 1e6 : time > 1e11 ? 1e3 : 1);
    }

    /** Of all of a group, or of none. */
    private static int[] placesOf(List<String> group, List<String> columns, Map<String, String> chosen) {
        List<String> absent =
                group.stream().filter(column -> !columns.contains(column)).toList();
        if (!absent.isEmpty() && absent.size() < group.size()) {
            throw missing(absent, chosen);
        }
        return group.stream()
                .filter(columns::contains)
                .mapToInt(columns::indexOf)
                .toArray();
    }

    private static InvalidInputException missing(List<String> absent, Map<String, String> chosen) {
        return new InvalidInputException("the header has no column "
                + absent.stream()
                        .map(column -> "'" + column + "'"
                                + (chosen.containsKey(column) ? " at " + Names.quote(chosen.get(column)) : ""))
                        .collect(Collectors.joining(", "))
                + ". Other names go in --columns");
    }

    private static double[] filled(double[] row, int[] places, List<String> columns, boolean mayBeEmpty) {
        double[] values = new double[places.length];
        int gaps = 0;
        int gap = 0;
        for (int i = places.length - 1; i >= 0; i--) {
            values[i] = row[places[i]];
            gaps += Double.isNaN(values[i]) ? 1 : 0;
            gap = Double.isNaN(values[i]) ? places[i] : gap;
        }
        if (gaps > 0 && (gaps < places.length || !mayBeEmpty)) {
            throw new InvalidInputException("column '" + columns.get(gap) + "' has no value"
                    + (gaps < places.length ? "" : ", and there is no time column to match rows by"));
        }
        return gaps == 0 ? values : new double[0];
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
        CsvReader reader = CsvReader.of(List.of())
                .withOptional(joined(POSE, joined(FORCE, TORQUE)))
                .withAliases(TIME, TIME, "t", "seconds")
                .withEndings(TIME, "timestamp")
                .withAliases("qw", "quat_w", "orientation_w")
                .withEndings("qw", "orientation/w", "rotation/w");
        for (String axis : List.of("x", "y", "z")) {
            reader = reader.withAliases(axis, "p" + axis, "pos_" + axis, "position_" + axis)
                    .withAliases("q" + axis, "quat_" + axis, "orientation_" + axis)
                    .withAliases("f" + axis, "force_" + axis)
                    .withAliases("t" + axis, "torque_" + axis, "m" + axis, "tau_" + axis)
                    .withEndings(axis, "position/" + axis, "translation/" + axis)
                    .withEndings("q" + axis, "orientation/" + axis, "rotation/" + axis)
                    .withEndings("f" + axis, "force/" + axis)
                    .withEndings("t" + axis, "torque/" + axis);
        }
        return reader;
    }

    private static List<String> joined(List<String> first, List<String> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
