package org.hydrosoft.host.meshfile;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.host.geometry.Triangles;
import org.hydrosoft.host.io.Text;
import org.hydrosoft.host.io.Xml;
import org.lwjgl.assimp.AIFace;
import org.lwjgl.assimp.AIMesh;
import org.lwjgl.assimp.AIPropertyStore;
import org.lwjgl.assimp.AIScene;
import org.lwjgl.assimp.AIVector3D;
import org.lwjgl.assimp.Assimp;

/** Reads DAE through Assimp, in the file's own unit and axes, as ROS does: its up axis is not turned. */
final class ColladaReader {
    private ColladaReader() {}

    static Triangles read(byte[] bytes, String name, double metresPerUnit) {
        Xml root = Xml.parse(bytes, name);
        // Native code must not meet what would take it to another format.
        if (!root.tag().equals("COLLADA")) {
            throw root.error("this is not a DAE mesh: it starts with <" + root.tag() + ">");
        }
        String text = Text.decode(bytes).replaceFirst("<\\?xml[^>]*>", "");
        if (root.descendants().anyMatch(element -> element.tag().equals("instance_node"))) {
            text = ColladaInstances.inlined(text, name);
        }
        try {
            return imported(text.getBytes(UTF_8), name, metresPerUnit);
        } catch (LinkageError missing) {
            throw new InvalidInputException(
                    name + ": Assimp, which reads DAE, cannot be loaded here (" + missing
                            + "); add LWJGL's natives for this system, or convert the mesh to STL or GLB",
                    missing);
        }
    }

    /** Assimp keeps its last error for the whole process. */
    private static synchronized Triangles imported(byte[] text, String name, double metresPerUnit) {
        AIPropertyStore settings = requireNonNull(Assimp.aiCreatePropertyStore());
        Assimp.aiSetImportPropertyInteger(settings, Assimp.AI_CONFIG_IMPORT_COLLADA_IGNORE_UP_DIRECTION, 1);
        AIScene scene = Assimp.aiImportFileFromMemoryWithProperties(
                ByteBuffer.allocateDirect(text.length).put(text).flip(),
                Assimp.aiProcess_Triangulate
                        | Assimp.aiProcess_PreTransformVertices
                        | Assimp.aiProcess_ValidateDataStructure,
                "dae",
                settings);
        Assimp.aiReleasePropertyStore(settings);
        if (scene == null) {
            throw new InvalidInputException(name + ": this DAE file cannot be read: " + Assimp.aiGetErrorString());
        }
        try {
            MeshBuilder mesh = new MeshBuilder(metresPerUnit, cause -> new InvalidInputException(name + ": " + cause));
            // With no mesh, Assimp would make one up from the nodes, and mark the scene as incomplete.
            for (int i = 0; i < scene.mNumMeshes() && (scene.mFlags() & Assimp.AI_SCENE_FLAGS_INCOMPLETE) == 0; i++) {
                add(AIMesh.create(requireNonNull(scene.mMeshes()).get(i)), mesh);
            }
            return mesh.build();
        } finally {
            Assimp.aiReleaseImport(scene);
        }
    }

    private static void add(AIMesh part, MeshBuilder mesh) {
        int first = mesh.vertexCount();
        for (AIVector3D vertex : part.mVertices()) {
            mesh.addVertex(vertex.x(), vertex.y(), vertex.z());
        }
        for (AIFace face : part.mFaces()) {
            if (face.mNumIndices() == 3) {
                mesh.beginPolygon();
                for (int corner = 0; corner < 3; corner++) {
                    mesh.addCorner(first + face.mIndices().get(corner));
                }
                mesh.endPolygon();
            }
        }
    }
}
