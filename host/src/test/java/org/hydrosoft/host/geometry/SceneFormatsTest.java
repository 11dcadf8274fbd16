package org.hydrosoft.host.geometry;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.SplittableRandom;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.Mesh;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** glTF and DAE, with a tetrahedron of 12 cm³ that a node doubles along x. */
class SceneFormatsTest {
    private static final String GLTF = """
            {"asset": {"version": "2.0"}, "scenes": [{"nodes": [0]}], "nodes": [{"children": [1], "scale": [2, 1, 1]}, {"mesh": 0}],
             "meshes": [{"primitives": [{"attributes": {"POSITION": 0}, "indices": 1}]}], "images": [{"uri": "gone.png"}],
             "accessors": [{"bufferView": 0, "componentType": 5126, "count": 4, "type": "VEC3"}, {"bufferView": 1, "componentType": 5121, "count": 12, "type": "SCALAR"}],
             "bufferViews": [{"buffer": 0, "byteLength": 48}, {"buffer": 0, "byteOffset": 48, "byteLength": 12}], "buffers": [{"byteLength": 60 URI}]}""";
    private static final String DAE = """
            <COLLADA version="1.4.1"><asset><unit meter="0.01"/><up_axis>Z_UP</up_axis></asset>
            <library_geometries><geometry id="g"><mesh><source id="s"><float_array id="a" count="12">0 0 0 6 0 0 0 4 0 0 0 3</float_array>
            <technique_common><accessor source="#a" count="4" stride="3"><param name="X" type="float"/><param name="Y" type="float"/><param name="Z" type="float"/></accessor></technique_common></source>
            <vertices id="v"><input semantic="POSITION" source="#s"/></vertices>
            <triangles count="4"><input semantic="VERTEX" source="#v" offset="0"/><p>0 2 1 0 1 3 0 3 2 1 2 3</p></triangles></mesh></geometry></library_geometries>
            <library_visual_scenes><visual_scene id="w"><node id="n"><scale>2 1 1</scale><instance_geometry url="#g"/></node></visual_scene></library_visual_scenes>
            <scene><instance_visual_scene url="#w"/></scene></COLLADA>""";

    private static byte[] buffer() {
        ByteBuffer bytes = ByteBuffer.allocate(60).order(ByteOrder.LITTLE_ENDIAN);
        bytes.asFloatBuffer().put(new float[] {0, 0, 0, 0.06f, 0, 0, 0, 0.04f, 0, 0, 0, 0.03f});
        return bytes.put(48, new byte[] {0, 2, 1, 0, 1, 3, 0, 3, 2, 1, 2, 3}).array();
    }

    private static byte[] glb() {
        String json = GLTF.replace("URI", "");
        byte[] padded = (json + " ".repeat(-json.length() & 3)).getBytes(UTF_8);
        ByteBuffer out = ByteBuffer.allocate(88 + padded.length).order(ByteOrder.LITTLE_ENDIAN);
        out.put("glTF".getBytes(UTF_8))
                .putInt(2)
                .putInt(out.capacity())
                .putInt(padded.length)
                .put("JSON".getBytes(UTF_8))
                .put(padded);
        return out.putInt(60).put("BIN\0".getBytes(UTF_8)).put(buffer()).array();
    }

    private static void assertTetrahedron(Mesh mesh) {
        assertThat(mesh.extent().toArray()).containsExactly(new double[] {0.12, 0.04, 0.03}, within(1e-7));
        assertThat(mesh.volume()).isCloseTo(24e-6, within(1e-10));
    }

    @Test
    void readsEachForm(@TempDir Path folder) throws IOException {
        assertTetrahedron(Mesh.read(glb(), "a.glb", 1));
        assertTetrahedron(Mesh.read(DAE.getBytes(UTF_8), "a.dae", 1));
        assertTetrahedron(Mesh.read(
                GLTF.replace(
                                "URI",
                                ", \"uri\": \"data:application/octet-stream;base64,"
                                        + Base64.getEncoder().encodeToString(buffer()) + "\"")
                        .getBytes(UTF_8),
                "a.gltf",
                1));
        Files.write(folder.resolve("a b.bin"), buffer());
        Path beside = Files.writeString(folder.resolve("a.gltf"), GLTF.replace("URI", ", \"uri\": \"a%20b.bin\""));
        assertTetrahedron(Mesh.read(beside, 1));
        assertThatThrownBy(() -> Mesh.read(Files.readAllBytes(beside), beside.toString(), 1))
                .hasMessageContaining("in another file");
    }

    /** The scene's node instances "a", and the library holds some nodes. */
    private static Mesh instancing(String library) {
        String text = DAE.replace("<instance_geometry url=\"#g\"/>", "<instance_node url='#a'/>")
                .replace("<library_visual", "<!-- -- --><library_nodes>" + library + "</library_nodes><library_visual");
        return Mesh.read(text.getBytes(UTF_8), "a.dae", 1);
    }

    @Test
    void readsNestedInstances() {
        String leaf = "<node id='b'><scale>0.5 1 1</scale><instance_geometry url='#g'/></node>";
        String nesting = "<node id='a'><scale>2 1 1</scale><node><instance_node url='#b'/></node></node>";
        assertTetrahedron(instancing(nesting + leaf));
        assertTetrahedron(instancing("<node id='c'><translate>9 9 9</translate>" + leaf + "</node>" + nesting));
        Mesh two = instancing(
                leaf
                        + "<node id='a'><instance_node url='#b'/><node><translate>10 0 0</translate><instance_node url='#b'/></node></node>");
        assertThat(two.extent().x()).isCloseTo(0.26, within(1e-6));
    }

    @Test
    void refusesInstancesThatNeverEnd() {
        assertThatThrownBy(() -> instancing("<node id='a'><instance_node url='#n'/></node>"))
                .hasMessageContainingAll("a.dae", "cycle");
        assertThatThrownBy(() -> instancing("<node id='a'><instance_node url='other.dae#b'/></node>"))
                .hasMessageContainingAll("other.dae#b", "not in this file");
        StringBuilder doubling = new StringBuilder("<node id='" + "a".repeat(40) + "'/>");
        for (int level = 1; level < 40; level++) {
            doubling.append("<node id='%1$s'><instance_node url='#%1$sa'/><instance_node url='#%1$sa'/></node>"
                    .formatted("a".repeat(level)));
        }
        assertThatThrownBy(() -> instancing(doubling.toString())).hasMessageContaining("200,000 elements");
    }

    @Test
    void namesAFormatThatIsNotRead() {
        assertThatThrownBy(() -> Mesh.read(new byte[99], "a.fbx", 1)).hasMessageContainingAll(".fbx", "Convert");
    }

    @Test
    void survivesDamage() {
        SplittableRandom random = new SplittableRandom(0);
        int refused = 0;
        for (int trial = 0; trial < 600; trial++) {
            byte[] bytes = trial % 2 == 0 ? glb() : DAE.getBytes(UTF_8);
            bytes[random.nextInt(bytes.length)] = (byte) "0199- \"".charAt(random.nextInt(7));
            try {
                assertThat(Mesh.read(bytes, trial % 2 == 0 ? "a.glb" : "a.dae", 1)
                                .triangleCount())
                        .isPositive();
            } catch (InvalidInputException refusal) {
                assertThat(refusal).hasMessageStartingWith("a.");
                refused++;
            }
        }
        assertThat(refused).isGreaterThan(100);
    }
}
