package org.hydrosoft.host.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.hydrosoft.host.io.NumpyFiles.npy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Random;
import org.hydrosoft.InvalidInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NumpyTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "1,<f4,-3",
        "2,>f4,-3",
        "3,<f8,-3",
        "1,>f8,-3",
        "1,<f2,-3",
        "1,<i8,-3",
        "1,>i4,-3",
        "1,<i2,-3",
        "1,|i1,-3",
        "1,|u1,200",
        "1,>u2,40000",
        "1,<u4,7",
        "1,<u8,7"
    })
    void readsEveryTypeAndVersion(int version, String type, double last) {
        NumpyArray array = Npy.read(npy(version, type, false, "(1, 3)", 1, 2, last), "a.npy");
        assertThat(array.shape()).containsExactly(1, 3);
        assertThat(array.doubles()).containsExactly(1, 2, last);
    }

    @Test
    void turnsFortranOrderIntoCOrder() {
        byte[] file = npy(1, "<f4", true, "(2, 3, 2)", 0, 6, 2, 8, 4, 10, 1, 7, 3, 9, 5, 11);
        assertThat(Npy.read(file, "a.npy").ints()).containsExactly(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11);
    }

    @Test
    void readsScalarsAndEmptyArrays() {
        assertThat(Npy.read(npy(1, "<f8", false, "()", 5), "a.npy").doubles()).containsExactly(5);
        assertThat(Npy.read(npy(1, "<f8", true, "(0, 6)"), "a.npy").shapeText()).isEqualTo("(0, 6)");
    }

    @Test
    void writesTheHeaderThatNumpyDoes() throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Npy.write(out, NumpyArray.of(new int[] {1, 2}, 2));
        String fields = "{'descr': '<i4', 'fortran_order': False, 'shape': (2,), }";
        assertThat(out.toString(StandardCharsets.ISO_8859_1))
                .isEqualTo("\u0093NUMPY\1\0v\0%-117s\n\1\0\0\0\2\0\0\0", fields);
    }

    @Test
    void archivesRoundTripAndNoticeDamage() throws IOException {
        double[] values = new Random(1).doubles(30_000).toArray();
        Path file = folder.resolve("r.npz");
        Npz.write(file, Map.of("a", NumpyArray.of(values, 100, 300), "b", NumpyArray.ofBytes(new byte[] {-1})));
        try (Npz archive = Npz.open(file)) {
            assertThat(archive.get("a").doubles()).isEqualTo(values);
            assertThat(archive.get("b").ints()).containsExactly(255);
            assertThatThrownBy(() -> archive.get("c")).hasMessageContaining("no array 'c'");
        }
        assertThatThrownBy(() -> Npy.read(file)).hasMessageContaining(".npz archive");

        byte[] bytes = Files.readAllBytes(file);
        bytes[bytes.length / 2] ^= 1;
        try (Npz archive = Npz.open(Files.write(file, bytes))) {
            assertThatThrownBy(() -> archive.get("a")).hasMessageContaining("checksum");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            1; <f4;  (3,);                    truncated
            1; <f8;  (100000, 100000, 100000); header is false
            1; <f4;  (99999999999999999999,); too large
            1; <f4;  (-1,);                   damaged
            1; <c8;  (1,);                    dtype is '<c8'
            1; |O;   (1,);                    dtype is '|O'
            4; <f4;  (1,);                    version
            """)
    void refusesByName(int version, String type, String shape, String cause) {
        assertThatThrownBy(() -> Npy.read(npy(version, type, false, shape, 1, 2), "a.npy"))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll("a.npy: ", cause);
    }
}
