package org.hydrosoft.host.meshfile;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.Function;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.host.geometry.MeshLimits;
import org.hydrosoft.host.geometry.Triangles;
import org.hydrosoft.host.io.Folder;
import org.hydrosoft.host.io.InputFiles;
import org.hydrosoft.host.io.Names;

/** Tells STL, OBJ, PLY, glTF and DAE apart, by content first and by extension second, and reads them. */
public final class MeshFiles {
    private static final int SNIFFED = 512;
    private static final int LARGEST_BUFFER = 1 << 30;
    private static final String UTF8_MARK = "\u00ef\u00bb\u00bf";

    private MeshFiles() {}

    /** Reads a file. It is mapped, not copied, so a large one is judged without using the heap. */
    public static Triangles read(Path file, double metresPerUnit) {
        InputFiles.requireFile(file);
        if (!Files.isRegularFile(file)) {
            throw new InvalidInputException(file + ": a mesh must be a regular file, not a pipe or a device");
        }
        try (FileChannel channel = FileChannel.open(file);
                Arena arena = Arena.ofConfined()) {
            checkSize(channel.size(), file.toString());
            ByteBuffer bytes = channel.map(FileChannel.MapMode.READ_ONLY, 0, channel.size(), arena)
                    .asByteBuffer();
            return read(
                    bytes,
                    file.toString(),
                    metresPerUnit,
                    other -> Folder.beside(file).read(other, LARGEST_BUFFER));
        } catch (IOException e) {
            throw InputFiles.unreadable(file.toString(), e);
        }
    }

    /** Reads a file's content, which must name no other. The name starts each message. */
    public static Triangles read(ByteBuffer bytes, String name, double metresPerUnit) {
        return read(bytes, name, metresPerUnit, other -> {
            throw new InvalidInputException(
                    name + ": its data is in another file, " + Names.quote(other) + "; save it as GLB");
        });
    }

    /** The same, with a way to the files that it names. */
    public static Triangles read(ByteBuffer bytes, String name, double metresPerUnit, Function<String, byte[]> others) {
        if (!(metresPerUnit > 0 && Double.isFinite(metresPerUnit))) {
            throw new InvalidInputException(name + ": `units` must be a positive length, not " + metresPerUnit);
        }
        checkSize(bytes.limit(), name);
        bytes.order(ByteOrder.LITTLE_ENDIAN);
        if (StlReader.hasBinaryLength(bytes)) {
            return StlReader.readBinary(bytes, name, metresPerUnit);
        }
        ByteBuffer text = withoutEncoding(bytes, name);
        String head = head(text);
        String start = head.stripLeading().toLowerCase(Locale.ROOT);
        String extension = name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
        // The count of any binary STL within the limits has a zero byte.
        boolean isText = head.indexOf(0) < 0;
        if (head.startsWith("glTF") || (isText && start.startsWith("{") && extension.equals("gltf"))) {
            return GltfReader.read(whole(text, name), name, metresPerUnit, others);
        }
        if (isText && start.startsWith("<") && (extension.equals("dae") || start.contains("<collada"))) {
            return ColladaReader.read(whole(bytes, name), name, metresPerUnit);
        }
        if (start.startsWith("ply") && start.contains("format")) {
            return PlyReader.read(text, name, metresPerUnit);
        }
        if (isText && start.startsWith("solid")) {
            return StlReader.readText(new Words(text, name), metresPerUnit);
        }
        if (!isText && extension.equals("stl")) {
            return StlReader.readBinary(bytes, name, metresPerUnit);
        }
        if (isText
                && !start.startsWith("version https://git-lfs")
                && (extension.equals("obj") || hasVertexLine(start))) {
            return ObjReader.read(new Words(text, name), metresPerUnit);
        }
        throw new InvalidInputException(name + ": " + whyUnknown(start, extension));
    }

    private static boolean hasVertexLine(String start) {
        return start.lines().anyMatch(line -> line.startsWith("v "));
    }

    private static byte[] whole(ByteBuffer bytes, String name) {
        InputFiles.requireMemory(8.0 * bytes.limit(), name);
        byte[] copy = new byte[bytes.limit()];
        bytes.get(0, copy);
        return copy;
    }

    private static String whyUnknown(String start, String extension) {
        return start.startsWith("version https://git-lfs")
                ? "this is a Git LFS pointer, not the mesh; run `git lfs pull`"
                : extension.matches("stl|obj|ply|dae|gl(b|tf)") || !extension.matches("[a-z0-9]{2,8}")
                        ? "the content is not STL, OBJ, PLY, glTF or DAE, or it is truncated within its header"
                        : "the format ." + extension
                                + " is not read, and the content is not STL, OBJ, PLY, glTF or DAE. Convert it to one of those in Blender or MeshLab, or by `assimp export FILE mesh.stl`; CAD programs export STL";
    }

    private static void checkSize(long size, String name) {
        if (size == 0) {
            throw new InvalidInputException(name + ": the file is empty");
        }
        if (size > MeshLimits.MOST_BYTES) {
            throw new InvalidInputException(name + ": the file passes the limit of 1 GiB for a mesh");
        }
    }

    private static String head(ByteBuffer bytes) {
        return StandardCharsets.ISO_8859_1
                .decode(bytes.slice(0, Math.min(SNIFFED, bytes.limit())))
                .toString();
    }

    /** Drops a UTF-8 mark, and narrows UTF-16 to a byte a character: only ASCII has meaning in a mesh. */
    private static ByteBuffer withoutEncoding(ByteBuffer bytes, String name) {
        String head = head(bytes);
        if (head.startsWith(UTF8_MARK)) {
            return bytes.slice(UTF8_MARK.length(), bytes.limit() - UTF8_MARK.length());
        }
        boolean little = head.startsWith("\u00ff\u00fe") || head.matches("(?s)([^\\x00]\\x00){8}.*");
        boolean big = head.startsWith("\u00fe\u00ff") || head.matches("(?s)(\\x00[^\\x00]){8}.*");
        if (!little && !big) {
            return bytes;
        }
        InputFiles.requireMemory(3.0 * bytes.limit(), name + ": UTF-16 text");
        ByteBuffer wide = bytes.duplicate().order(little ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
        ByteBuffer narrow = ByteBuffer.allocate(bytes.limit() / 2);
        while (wide.remaining() >= Character.BYTES) {
            char character = wide.getChar();
            narrow.put((byte) (character == '\ufeff' ? ' ' : character <= 0xFF ? character : '?'));
        }
        return narrow.flip();
    }
}
