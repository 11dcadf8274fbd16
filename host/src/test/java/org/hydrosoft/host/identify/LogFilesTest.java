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
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.host.io.Npy;
import org.hydrosoft.host.io.Npz;
import org.hydrosoft.host.io.NumpyArray;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LogFilesTest {
    private static final String HEADER = "x,y,z,qw,qx,qy,qz,fx,fy,fz,tx,ty,tz\n";
    private static final String ROW = "0.001,0.002,0.003,0.6,0.8,0,0,1.5,2,3,0.4,0.5,0.6\n";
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
        assertThat(logs.getFirst().convention()).isEqualTo(Convention.SIMULATOR);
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
        Npy.write(folder.resolve("long.npy"), NumpyArray.of(new float[100_001 * 10], 100_001, 10));
        assertRefused(folder.resolve("long.npy"), "limit of 100,000");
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
        return new LogFiles(0, 1).read(List.of(file));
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
