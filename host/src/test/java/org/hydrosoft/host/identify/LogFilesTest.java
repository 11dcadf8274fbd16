package org.hydrosoft.host.identify;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.WrenchConvention;
import org.hydrosoft.host.io.Npy;
import org.hydrosoft.host.io.Npz;
import org.hydrosoft.host.io.NumpyArray;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LogFilesTest {
    private static final String HEADER = "x,y,z,qw,qx,qy,qz,fx,fy,fz,tx,ty,tz\n";
    private static final String ROW = "0.001,0.002,0.003,0.6,0.8,0,0,1.5,2,3,0.4,0.5,0.6\n";
    private static final String ROS_ROW = "0.001,0.002,0.003,0.8,0,0,0.6,1.5,2,3,0.4,0.5,0.6";
    private static final double[] POSE = {0.001, 0.002, 0.003, 0.6, 0.8, 0, 0};
    private static final double[] WRENCH = {1.5, 2, 3, 0.4, 0.5, 0.6};

    @TempDir
    private Path folder;

    @Test
    void aSpreadsheetsTableReadsAsAPlainOne() throws IOException {
        assertSample(read(csv(HEADER + ROW.repeat(3))), 1);
        String header = "Torque Z;Torque Y;Torque X;FZ;FY;FX;Note;qx;qy;qz;qw;X (mm);Y (mm);Z (mm)\r\n";
        String row = "0,6;0,5;0,4;3;2;1,5;fine;0,8;0;0;0,6;1;2;3\r\n\r\n";
        assertSample(read(Files.writeString(folder.resolve("b.txt"), "Run 7\r\n" + header + row.repeat(3), UTF_16)), 1);
    }

    @Test
    void rosExportsAreReadWithTheirNanoseconds() throws IOException {
        String header = "%time,field.header.seq," + paths("field.pose.", ".", "field.wrench.") + "\n";
        List<WrenchLog> logs = read(csv(header
                + IntStream.range(0, 3)
                        .mapToObj(i -> (1_700_000_000_000_000_000L + i * 20_000_000L) + ",7," + ROS_ROW + "\n")
                        .collect(Collectors.joining())));
        assertSample(logs, 1);
        assertThat(logs.getFirst().seconds()).containsExactly(new double[] {0, 0.02, 0.04}, within(1e-6));
    }

    @Test
    void ofTwoTopicsOneIsChosenByHand() throws IOException {
        String header = "__time," + paths("/arm/tip/pose/", "/", "/ft/wrench/") + ",/cup/pose/position/x\n";
        Path file = csv(header
                + IntStream.range(0, 3)
                        .mapToObj(i -> i + "," + ROS_ROW + ",9\n")
                        .collect(Collectors.joining()));
        assertRefused(file, "'/arm/tip/pose/position/x' and '/cup/pose/position/x'");
        assertSample(read(Map.of("pose", "/arm/tip"), file), 1);
        assertThatThrownBy(() -> read(Map.of("pose", "/arm/tip", "fx", "nothing"), file))
                .hasMessageContaining("no column 'fx' at 'nothing'");
        assertSample(read(Map.of("fx", "data[0]"), csv(HEADER.replace("fx", "data[0]") + ROW.repeat(3))), 1);
    }

    @Test
    void posesAndWrenchesAreMatchedInTimeInOneFileOrTwo() throws IOException {
        StringBuilder poses = new StringBuilder("t,x,y,z,qw,qx,qy,qz\n");
        StringBuilder wrenches = new StringBuilder("t,fx,fy,fz\n");
        StringBuilder merged = new StringBuilder("t,x,y,z,qw,qx,qy,qz,fx,fy,fz\n");
        for (int ms = 0; ms < 200; ms++) {
            if (ms % 7 == 0) {
                String row = ms * 1e-3 + "," + ms * 1e-4 + ",0,0," + (ms % 2 == 0 ? 1 : -1) + ",0,0,0";
                poses.append(row).append('\n');
                merged.append(row).append(",,,\n");
            } else if (ms % 20 == 3) {
                wrenches.append(ms * 1e-3).append(",0,0,").append(ms).append('\n');
                merged.append(ms * 1e-3).append(",,,,,,,,0,0,").append(ms).append('\n');
            }
        }
        Path ofPoses = Files.writeString(folder.resolve("poses.csv"), poses);
        Path ofWrenches = Files.writeString(folder.resolve("wrenches.csv"), wrenches);
        for (WrenchLog log : List.of(
                read(csv(merged.toString())).getFirst(),
                read(Map.of(), ofWrenches, ofPoses).getFirst())) {
            assertThat(log.rows()).isEqualTo(9);
            for (int row = 0; row < log.rows(); row++) {
                assertThat(log.poses().get(row).position().x())
                        .isCloseTo(1e-4 * log.wrenches()[6 * row + 2], within(1e-12));
                assertThat(log.poses().get(row).orientation().rotationVector().length())
                        .isZero();
            }
        }
        assertRefused(ofPoses, "no column 'fx', 'fy', 'fz', and no other file");
        Files.writeString(ofWrenches, "t,fx,fy,fz\n50,0,0,0\n51,0,0,0\n52,0,0,0\n");
        assertThatThrownBy(() -> read(Map.of(), ofPoses, ofWrenches)).hasMessageContaining("one clock");
    }

    @Test
    void aSeriesOfAnyLengthKeepsItsCourseInBoundedMemory() {
        Series.Builder builder = new Series.Builder(1);
        for (int ms = 0; ms < 3_600_000; ms++) {
            builder.add(ms * 1e-3, new double[] {Math.sin(ms * 1e-3)});
        }
        Series series = builder.build();
        assertThat(series.rows()).isBetween(200_000, 600_000);
        assertThat(series.at(series.placeOf(3000.0))[0]).isCloseTo(Math.sin(3000), within(1e-4));
    }

    private static String paths(String pose, String mark, String wrench) {
        return Stream.of("position x y z", "orientation x y z w", "force x y z", "torque x y z")
                .map(group -> List.of(group.split(" ", -1)))
                .flatMap(words -> words.stream()
                        .skip(1)
                        .map(axis -> (words.getFirst().endsWith("n") ? pose : wrench) + words.getFirst() + mark + axis))
                .collect(Collectors.joining(","));
    }

    @Test
    void whatIsWrittenReadsBack() throws IOException {
        assertSample(read(csv(CsvLogs.text(read(csv(HEADER + ROW.repeat(3))).getFirst(), "Synthetic"))), 1);
    }

    @Test
    void arraysHoldOneLogOrSeveral() {
        double[] row = Arrays.stream(ROW.strip().split(",", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
        Npy.write(folder.resolve("a.npy"), repeated(row, 2, 3, 13));
        assertSample(read(folder.resolve("a.npy")), 2);
        assertSample(read(npz(Map.of("pose", repeated(POSE, 3, 7), "wrench", repeated(WRENCH, 3, 6)))), 1);
    }

    @Test
    void aRolloutsOutputKeepsTheSimulatorsConvention() {
        NumpyArray poses = repeated(POSE, 2, 3, 1, 7);
        NumpyArray wrenches = repeated(WRENCH, 2, 3, 1, 6);
        List<WrenchLog> logs = read(npz(Map.of("body_pose", poses, "wrench", wrenches)));
        assertSample(logs, 2);
        assertThat(logs.getFirst().convention()).isEqualTo(WrenchConvention.SIMULATOR);
        assertRefused(
                npz(Map.of("body_pose", poses, "wrench", wrenches, "object_pose", repeated(WRENCH, 2, 3, 7))),
                "the object moves");
    }

    @Test
    void faultsAreNamedWithTheirPlace() throws IOException {
        assertRefused(csv(HEADER + ROW + ROW.replace("0.8", "8") + ROW), "log.csv:3: qw, qx, qy, qz must be a unit");
        assertRefused(csv(HEADER.replace("ty", "other") + ROW.repeat(3)), "no column 'ty'");
        assertRefused(csv(HEADER + ROW), "at least 3 rows");
        assertRefused(csv("t," + HEADER + "0," + ROW + "2," + ROW + "1," + ROW), "log.csv:4: the time");
        assertRefused(npz(Map.of("pose", repeated(POSE, 3, 7), "wrench", repeated(WRENCH, 4, 6))), "(4, 6)");
        assertRefused(
                npz(Map.of("pose", repeated(POSE, 3, 7), "wrench", repeated(new double[] {Double.NaN}, 3, 3))),
                "row 0: a wrench");
        assertRefused(npz(Map.of("poses", repeated(POSE, 3, 7))), "[poses]");
        assertRefused(csv("a1,stamp,data\n1,2,3\n"), "no column of the header 'a1,stamp,data' is known");
        assertRefused(csv(HEADER + ROW + ROW.replace("1.5,", ",") + ROW), "log.csv:3: column 'fx' has no value");
    }

    private static void assertSample(List<WrenchLog> logs, int count) {
        assertThat(logs).hasSize(count).allSatisfy(log -> {
            assertThat(log.rows()).isEqualTo(3);
            assertThat(log.poses().getLast().toArray()).containsExactly(POSE, within(1e-12));
            assertThat(Arrays.copyOfRange(log.wrenches(), 12, 18)).containsExactly(WRENCH, within(1e-12));
        });
    }

    private static void assertRefused(Path file, String cause) {
        assertThatThrownBy(() -> read(file))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(cause);
    }

    private static List<WrenchLog> read(Path file) {
        return read(Map.of(), file);
    }

    private static List<WrenchLog> read(Map<String, String> columns, Path... files) {
        return new LogFiles(0, 1, new LogFormat(columns, false, UnaryOperator.identity()))
                .read(List.of(files)).stream().map(log -> log.at(0)).toList();
    }

    private static NumpyArray repeated(double[] row, int... shape) {
        double[] values = new double[Arrays.stream(shape).reduce(1, Math::multiplyExact)];
        Arrays.setAll(values, i -> row[i % row.length]);
        return NumpyArray.of(values, shape);
    }

    private Path csv(String text) throws IOException {
        return Files.writeString(folder.resolve("log.csv"), text);
    }

    private Path npz(Map<String, NumpyArray> arrays) {
        Npz.write(folder.resolve("log.npz"), arrays);
        return folder.resolve("log.npz");
    }
}
