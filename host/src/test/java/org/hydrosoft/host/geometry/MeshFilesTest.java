package org.hydrosoft.host.geometry;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.hydrosoft.host.geometry.TestMeshes.BRICK;
import static org.hydrosoft.host.geometry.TestMeshes.BRICK_VOLUME;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.Mesh;
import org.hydrosoft.Vector3;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MeshFilesTest {
    private static final Map<String, String> TEXTS = Map.of(
            "a.stl", TestMeshes.textStl(BRICK), "a.obj", TestMeshes.obj(BRICK), "a.ply", TestMeshes.textPly(BRICK));

    @TempDir
    Path folder;

    @Test
    void readsTextInAnyEncodingCaseAndLineEnding() {
        TEXTS.forEach((name, text) -> {
            assertBrick(text.getBytes(UTF_8), name);
            assertBrick(text.getBytes(ISO_8859_1), name);
            assertBrick(text.getBytes(UTF_16), name);
            assertBrick(text.getBytes(UTF_16LE), name);
            assertBrick(("\ufeff" + text).getBytes(UTF_8), name);
            assertBrick(text.replace("\n", " \r\n").getBytes(UTF_8), name);
            assertBrick(text.replace('\n', '\r').replace(' ', '\t').getBytes(UTF_8), name);
            assertBrick(text.replace('.', ',').strip().getBytes(UTF_8), name);
            assertBrick(text.toUpperCase(Locale.ROOT).getBytes(UTF_8), name.toUpperCase(Locale.ROOT));
            assertBrick(text.getBytes(UTF_8), "no-extension");
            assertBrick(text.replace(' ', '\u00a0').getBytes(UTF_8), name);
        });
    }

    @Test
    void readsBinaryFormats() throws IOException {
        assertBrick(TestMeshes.binaryPly(BRICK, ByteOrder.LITTLE_ENDIAN), "a.ply");
        assertBrick(TestMeshes.binaryPly(BRICK, ByteOrder.BIG_ENDIAN), "a.ply");
        byte[] stl = TestMeshes.binaryStl(BRICK, "solid but binary");
        assertBrick(stl, "a.STL");
        assertBrick(Arrays.copyOf(stl, stl.length + 2), "padded.stl");
        Mesh scaled = Mesh.read(Files.write(folder.resolve("a.stl"), stl), 0.1);
        assertThat(scaled.extent().x()).isCloseTo(0.01, within(1e-8));
    }

    @Test
    void readsSeveralSolids() {
        String text = TestMeshes.textStl(BRICK) + TestMeshes.textStl(TestMeshes.cube(0.01));
        assertThat(read(text, "a.stl").volume()).isCloseTo(BRICK_VOLUME + 1e-6, within(1e-15));
    }

    @Test
    void cutsConcavePolygonsWithNegativeIndices() {
        // A prism on a U of area 5, whose first corner does not see all the others.
        int[][] outline = {{0, 0}, {3, 0}, {3, 2}, {2, 2}, {2, 1}, {1, 1}, {1, 2}, {0, 2}};
        StringBuilder text = new StringBuilder();
        for (int corner = 0; corner < 16; corner++) {
            text.append("v %d %d %d\n".formatted(outline[corner % 8][0], outline[corner % 8][1], corner / 8));
        }
        text.append(
                "f 8/1 7/1 6/1 5/1 \\\n 4/1 3/1 2/1 1/1\nf -8//1 -7//1 -6//1 -5//1 -4//1 -3//1 -2//1 -1//1 # top\n");
        for (int side = 1; side <= 8; side++) {
            text.append("f %d %d %d %d\n".formatted(side, side % 8 + 1, side % 8 + 9, side + 8));
        }
        Mesh prism = read(text.toString(), "u.obj");
        assertThat(prism.area()).isCloseTo(2 * 5 + 12, within(1e-12));
        assertThat(prism.volume()).isCloseTo(5, within(1e-12));
        assertThat(prism.isClosed()).isTrue();
    }

    @Test
    void refusesTruncatedFiles() {
        Map.of(
                        "b.stl", TestMeshes.binaryStl(BRICK, "solid"),
                        "t.stl", TestMeshes.textStl(BRICK).getBytes(UTF_8),
                        "b.ply", TestMeshes.binaryPly(BRICK, ByteOrder.BIG_ENDIAN),
                        "t.ply", TestMeshes.textPly(BRICK).getBytes(UTF_8))
                .forEach((name, bytes) -> {
                    for (int length = 1; length < bytes.length - 20; length++) {
                        assertRefused(Arrays.copyOf(bytes, length), name, "truncated");
                    }
                });
    }

    @Test
    void refusesFalseCounts() {
        for (int count : new int[] {0, 11, 13, Integer.MAX_VALUE, -1}) {
            byte[] stl = TestMeshes.binaryStl(BRICK, "solid");
            ByteBuffer.wrap(stl).order(ByteOrder.LITTLE_ENDIAN).putInt(80, count);
            assertRefused(stl, "a.stl", "false");
        }
        for (String count : new String[] {"11", "13", "-1", "4000000000000"}) {
            String ply = TestMeshes.textPly(BRICK).replace("face 12", "face " + count);
            assertRefused(ply.getBytes(UTF_8), "a.ply", "false");
        }
    }

    @Test
    void namesTheLineAndTheCause() {
        String corners = "v 0 0 0\nv 1 0 0\nv 0 1 0\n";
        assertRefused((corners + "v-1 0 0\n").getBytes(UTF_8), "a.obj", "a.obj:4: expected an OBJ keyword");
        Map.of(
                        corners + "f 1 2 4\n\n",
                        "a.obj:4: a face names vertex 4",
                        corners + "f 1 2 -4\n",
                        "a.obj:4: a face names vertex -4",
                        corners + "f 1 2\n",
                        "a.obj:4: a face needs at least 3 corners",
                        corners + "v 0 nan 0\n",
                        "a.obj:4: expected a finite number, but found `nan`",
                        corners + "v 0 1e999 0\n",
                        "a.obj:4: a vertex is not a finite number",
                        corners + "f" + " 1".repeat(10_001),
                        "limit of 10000 corners",
                        corners + "f 1 1 2\n",
                        "zero area",
                        corners,
                        "no faces; it is a point cloud",
                        "version https://git-lfs.github.com/spec/v1\n",
                        "Git LFS pointer",
                        "",
                        "empty")
                .forEach((text, cause) -> assertRefused(text.getBytes(UTF_8), "a.obj", cause));
    }

    @Test
    void refusesFilesPastTheLimitsWithoutReadingThem() throws IOException {
        Path file = folder.resolve("huge.stl");
        try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
            sparse.seek(80);
            sparse.writeInt(Integer.reverseBytes(5_000_001));
            sparse.setLength(84 + 50L * 5_000_001);
            assertThatThrownBy(() -> Mesh.read(file, 1)).hasMessageContaining("limit of 5,000,000 triangles");
            sparse.setLength(MeshLimits.MOST_BYTES + 1);
            assertThatThrownBy(() -> Mesh.read(file, 1)).hasMessageContaining("limit of 1 GiB");
        }
        assertThatThrownBy(() -> Mesh.read(folder.resolve("absent.stl"), 1)).hasMessageContaining("no such file");
    }

    @Test
    void namesUnitsWhenTheSizeIsAbsurd() {
        byte[] stl = TestMeshes.binaryStl(BRICK, "");
        assertThat(Mesh.read(stl, "a.stl", 1000).warnings())
                .singleElement()
                .asString()
                .contains("`units` to mm");
        assertThat(Mesh.read(stl, "a.stl", 0.001).warnings())
                .singleElement()
                .asString()
                .contains("too small", "`units`");
    }

    private static Mesh read(String text, String name) {
        return Mesh.read(text.getBytes(UTF_8), name, 1);
    }

    private static void assertBrick(byte[] content, String name) {
        Mesh mesh = Mesh.read(content, name, 1);
        assertThat(mesh.triangleCount()).isEqualTo(12);
        assertThat(mesh.volume()).isCloseTo(BRICK_VOLUME, within(1e-10));
        assertThat(mesh.centreOfMass().minus(new Vector3(0.2, -0.1, 0.05)).length())
                .isLessThan(1e-7);
        assertThat(mesh.warnings()).isEmpty();
    }

    private static void assertRefused(byte[] content, String name, String cause) {
        assertThatThrownBy(() -> Mesh.read(content, name, 1), "%s of %d bytes", name, content.length)
                .isInstanceOf(InvalidInputException.class)
                .hasMessageStartingWith(name + ":")
                .hasMessageContaining(cause);
    }
}
