package org.hydrosoft.bench;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.concurrent.TimeUnit;
import org.hydrosoft.Mesh;
import org.hydrosoft.Surface;
import org.hydrosoft.host.geometry.DistanceGrid;
import org.hydrosoft.host.geometry.PrimitiveMeshes;
import org.hydrosoft.host.geometry.Triangles;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Mesh loading and grid building, each once in a fresh JVM, as a user meets them. */
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.SECONDS)
@Warmup(iterations = 0)
@Measurement(iterations = 1)
@Fork(3)
public class MeshBenchmark {
    /** A binary STL of a ball with 1,002,000 triangles. */
    @State(Scope.Benchmark)
    public static class LargeObject {
        private byte[] stl = {};

        @Setup
        public void write() {
            stl = binaryStl(PrimitiveMeshes.sphere(0.05, 1002));
        }
    }

    /** A ball of 5,040 triangles. It fills its cubic grid, and near its centre every triangle is nearly the nearest. */
    @State(Scope.Benchmark)
    public static class Sensor {
        private byte[] stl = {};

        @Setup
        public void write() {
            stl = binaryStl(PrimitiveMeshes.sphere(0.03, 72));
        }
    }

    @Benchmark
    public Surface loadAndSampleMillionTriangles(LargeObject object) {
        return Surface.of(Mesh.read(object.stl, "object.stl", 1), 1000);
    }

    @Benchmark
    public DistanceGrid buildGridOf64Cubed(Sensor sensor) {
        return DistanceGrid.of(Mesh.read(sensor.stl, "sensor.stl", 1), 64);
    }

    private static byte[] binaryStl(Triangles mesh) {
        ByteBuffer bytes = ByteBuffer.allocate(84 + 50 * mesh.count()).order(ByteOrder.LITTLE_ENDIAN);
        bytes.putInt(80, mesh.count());
        for (int corner = 0; corner < mesh.corners().length; corner++) {
            bytes.position(84 + 50 * (corner / 3) + 12 * (1 + corner % 3));
            for (int axis = 0; axis < 3; axis++) {
                bytes.putFloat((float) mesh.vertices()[3 * mesh.corners()[corner] + axis]);
            }
        }
        return bytes.array();
    }
}
