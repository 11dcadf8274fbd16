package org.hydrosoft.host.meshfile;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import de.javagl.jgltf.impl.v2.GlTF;
import de.javagl.jgltf.model.AccessorByteData;
import de.javagl.jgltf.model.AccessorData;
import de.javagl.jgltf.model.AccessorFloatData;
import de.javagl.jgltf.model.AccessorIntData;
import de.javagl.jgltf.model.AccessorModel;
import de.javagl.jgltf.model.AccessorShortData;
import de.javagl.jgltf.model.GltfConstants;
import de.javagl.jgltf.model.GltfModel;
import de.javagl.jgltf.model.GltfModels;
import de.javagl.jgltf.model.MathUtils;
import de.javagl.jgltf.model.MeshPrimitiveModel;
import de.javagl.jgltf.model.NodeModel;
import de.javagl.jgltf.model.io.Buffers;
import de.javagl.jgltf.model.io.GltfAsset;
import de.javagl.jgltf.model.io.GltfAssetReader;
import de.javagl.jgltf.model.io.GltfReference;
import de.javagl.jgltf.model.io.v2.GltfAssetV2;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.URLDecoder;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.host.geometry.Triangles;
import org.hydrosoft.host.io.Names;
import org.hydrosoft.host.io.Numbers;

/** Reads glTF and GLB through JglTF: the first scene's triangles, placed by its nodes, in the file's own axes. */
final class GltfReader {
    private static final int MOST_NODES = 100_000;

    private final String name;
    private final MeshBuilder mesh;

    private GltfReader(String name, double metresPerUnit) {
        this.name = name;
        mesh = new MeshBuilder(metresPerUnit, this::error);
    }

    /** @param others gives a file that this one names */
    static Triangles read(byte[] bytes, String name, double metresPerUnit, Function<String, byte[]> others) {
        GltfReader reader = new GltfReader(name, metresPerUnit);
        try {
            GltfAssetReader parser = new GltfAssetReader();
            parser.setJsonErrorConsumer(fault -> {
                // Left to itself the library logs a bad value and goes on without it. A property that it does not know
                // has no cause.
                if (fault.getThrowable() != null
                        && !fault.getJsonPathString().matches(".*(materials|textures|images|animations).*")) {
                    throw reader.error("bad value at " + Names.quote(fault.getJsonPathString()));
                }
            });
            reader.addScene(reader.model(parser.readWithoutReferences(new ByteArrayInputStream(bytes)), others));
        } catch (InvalidInputException refusal) {
            throw refusal;
        } catch (IOException | RuntimeException | OutOfMemoryError damaged) {
            // The library trusts the counts and indices that a file gives.
            throw new InvalidInputException(
                    name + ": this glTF file is damaged: " + Names.quote(damaged.toString()), damaged);
        }
        return reader.mesh.build();
    }

    private GltfModel model(GltfAsset asset, Function<String, byte[]> others) {
        if (!(asset instanceof GltfAssetV2 second)) {
            throw error("only glTF 2 is read; save it again as that, or as STL");
        }
        GlTF file = second.getGltf();
        for (String extension : Objects.requireNonNullElse(file.getExtensionsRequired(), List.<String>of())) {
            if (extension.matches(".*(compression|quantization)")) {
                throw error("it needs " + extension + ", which is not supported; export it without compression");
            }
        }
        // Textures are not needed, and may be missing.
        file.setImages(null);
        file.setTextures(null);
        for (GltfReference buffer : second.getBufferReferences()) {
            buffer.getTarget()
                    .accept(Buffers.create(
                            others.apply(URLDecoder.decode(buffer.getUri().replace("+", "%2B"), UTF_8))));
        }
        file.setMaterials(null);
        Objects.requireNonNullElse(file.getMeshes(), List.<de.javagl.jgltf.impl.v2.Mesh>of())
                .forEach(each -> each.getPrimitives().forEach(primitive -> primitive.setMaterial(null)));
        return GltfModels.create(asset);
    }

    private void addScene(GltfModel model) {
        @SuppressWarnings("ArrayRecordComponent") // It is never compared.
        record Placed(NodeModel node, float[] transform) {}
        Deque<Placed> open = new ArrayDeque<>();
        (model.getSceneModels().isEmpty()
                        ? model.getNodeModels().stream()
                                .filter(node -> node.getParent() == null)
                                .toList()
                        : model.getSceneModels().getFirst().getNodeModels())
                .forEach(node -> open.add(new Placed(node, MathUtils.createIdentity4x4())));
        for (int nodes = 0; !open.isEmpty(); nodes++) {
            if (nodes + open.size() > MOST_NODES) {
                throw error("its nodes make a cycle, or pass the limit of " + Numbers.grouped(MOST_NODES));
            }
            Placed placed = open.remove();
            float[] transform = new float[16];
            MathUtils.mul4x4(placed.transform, placed.node.computeLocalTransform(null), transform);
            placed.node
                    .getMeshModels()
                    .forEach(each -> each.getMeshPrimitiveModels().forEach(primitive -> add(primitive, transform)));
            placed.node.getChildren().forEach(child -> open.add(new Placed(child, transform)));
        }
    }

    private void add(MeshPrimitiveModel primitive, float[] transform) {
        int mode = primitive.getMode();
        if (mode < GltfConstants.GL_TRIANGLES) {
            return;
        }
        AccessorModel positions =
                requireNonNull(primitive.getAttributes().get("POSITION"), "a primitive has no POSITION");
        AccessorModel indices = primitive.getIndices();
        int corners = (indices == null ? positions : indices).getCount();
        mesh.checkCounts((long) mesh.vertexCount() + positions.getCount(), corners / 3);
        AccessorFloatData given = (AccessorFloatData) positions.getAccessorData();
        int first = mesh.vertexCount();
        for (int i = 0; i < positions.getCount(); i++) {
            float[] moved = new float[3];
            MathUtils.transformPoint3D(
                    transform, new float[] {given.get(i, 0), given.get(i, 1), given.get(i, 2)}, moved);
            mesh.addVertex(moved[0], moved[1], moved[2]);
        }
        IntUnaryOperator index = indices == null ? i -> i : indexOf(indices.getAccessorData());
        for (int at = 0; at + 2 < corners; at += mode == GltfConstants.GL_TRIANGLES ? 3 : 1) {
            mesh.beginPolygon();
            for (int corner : new int[] {mode == GltfConstants.GL_TRIANGLE_FAN ? 0 : at, at + 1, at + 2}) {
                mesh.addCorner(first + Objects.checkIndex(index.applyAsInt(corner), positions.getCount()));
            }
            mesh.endPolygon();
        }
    }

    private static IntUnaryOperator indexOf(AccessorData data) {
        return switch (data) {
            case AccessorByteData bytes -> bytes::getInt;
            case AccessorShortData shorts -> shorts::getInt;
            default -> ((AccessorIntData) data)::get;
        };
    }

    private InvalidInputException error(String cause) {
        return new InvalidInputException(name + ": " + cause);
    }
}
