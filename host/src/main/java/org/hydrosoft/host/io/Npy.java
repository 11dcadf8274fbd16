package org.hydrosoft.host.io;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import org.hydrosoft.InvalidInputException;

/** Reads and writes NumPy's .npy files of real numbers: any width, byte order and memory order. */
public final class Npy {
    private static final int CHUNK = 1 << 16;

    private Npy() {}

    public static NumpyArray read(Path file) {
        try (InputStream in = InputFiles.open(file)) {
            return read(in, Files.isRegularFile(file) ? Files.size(file) : Long.MAX_VALUE, file.toString());
        } catch (IOException failure) {
            throw InputFiles.unreadable(file.toString(), failure);
        }
    }

    public static NumpyArray read(byte[] content, String name) {
        return read(new ByteArrayInputStream(content), content.length, name);
    }

    public static void write(Path file, NumpyArray array) {
        AtomicFiles.write(file, out -> write(out, array));
    }

    /** Writes in small pieces, so that it needs no second copy of the array. */
    public static void write(OutputStream out, NumpyArray array) throws IOException {
        String type = switch (array.data()) {
            case float[] _ -> "f4";
            case double[] _ -> "f8";
            case int[] _ -> "i4";
            default -> "u1";
        };
        out.write(NpyHeader.encode(type, array.shape()));
        int width = type.charAt(1) - '0';
        ByteBuffer chunk = ByteBuffer.allocate(CHUNK).order(ByteOrder.LITTLE_ENDIAN);
        for (int done = 0; done < array.size(); ) {
            int count = Math.min(CHUNK / width, array.size() - done);
            switch (array.data()) {
                case float[] floats -> chunk.asFloatBuffer().put(floats, done, count);
                case double[] doubles -> chunk.asDoubleBuffer().put(doubles, done, count);
                case int[] ints -> chunk.asIntBuffer().put(ints, done, count);
                default -> chunk.put(0, array.bytes(), done, count);
            }
            out.write(chunk.array(), 0, count * width);
            done += count;
        }
    }

    /** Reads from a stream that cannot hold more than {@code mostBytes}, which exposes a false shape early. */
    static NumpyArray read(InputStream in, long mostBytes, String name) {
        try {
            NpyHeader header = NpyHeader.read(in);
            return new NumpyArray(fill(allocate(header, mostBytes), header, new DataInputStream(in)), header.sizes());
        } catch (InvalidInputException refusal) {
            throw new InvalidInputException(name + ": " + refusal.getMessage(), refusal);
        } catch (EOFException failure) {
            throw new InvalidInputException(name + ": the file is truncated: it ends before its array does", failure);
        } catch (IOException failure) {
            throw InputFiles.unreadable(name, failure);
        }
    }

    private static Object allocate(NpyHeader header, long mostBytes) {
        String shape = NumpyArray.text(header.sizes());
        if (header.count() * header.width() > mostBytes) {
            throw new InvalidInputException("the file is truncated or its header is false: shape " + shape
                    + " needs more than the " + Numbers.grouped(mostBytes) + " bytes there are");
        }
        int count = (int) header.count();
        int width = header.type().equals("u1") ? 1 : header.type().matches("f[24]") ? Float.BYTES : Double.BYTES;
        // Callers often convert the array, so there must be room for a copy.
        InputFiles.requireArray(header.count(), 2 * width, "an array of shape " + shape);
        return width == 1 ? new byte[count] : width == Float.BYTES ? new float[count] : new double[count];
    }

    private static Object fill(Object data, NpyHeader header, DataInputStream in) throws IOException {
        ByteBuffer chunk = ByteBuffer.allocate(CHUNK).order(header.order()).limit(0);
        Cursor cursor = new Cursor(header);
        for (long left = (long) header.count(); left > 0; left--) {
            if (!chunk.hasRemaining()) {
                chunk.clear().limit((int) Math.min(CHUNK, left * header.width()));
                in.readFully(chunk.array(), 0, chunk.limit());
            }
            double value = number(chunk, header.type());
            switch (data) {
                case float[] floats -> floats[cursor.next()] = (float) value;
                case double[] doubles -> doubles[cursor.next()] = value;
                default -> ((byte[]) data)[cursor.next()] = (byte) (int) value;
            }
        }
        return data;
    }

    private static double number(ByteBuffer in, String type) {
        return switch (type) {
            case "f4" -> in.getFloat();
            case "f8" -> in.getDouble();
            case "f2" -> Float.float16ToFloat(in.getShort());
            case "i1", "b1" -> in.get();
            case "u1" -> Byte.toUnsignedInt(in.get());
            case "i2" -> in.getShort();
            case "u2" -> in.getChar();
            case "i4" -> in.getInt();
            case "u4" -> (double) Integer.toUnsignedLong(in.getInt());
            case "i8" -> (double) in.getLong();
            default -> {
                double signed = (double) in.getLong();
                yield signed < 0 ? signed + 0x1p64 : signed;
            }
        };
    }

    /** Gives the place in C order of each number in the file's order. */
    private static final class Cursor {
        private final int[] sizes;
        private final int[] strides;
        private final int[] index;
        private int place;

        Cursor(NpyHeader header) {
            sizes = header.fortran() ? header.sizes() : new int[] {(int) header.count()};
            strides = new int[sizes.length];
            index = new int[sizes.length];
            for (int axis = sizes.length - 1, stride = 1; axis >= 0; stride *= sizes[axis--]) {
                strides[axis] = stride;
            }
        }

        int next() {
            int current = place;
            for (int axis = 0; axis < sizes.length; axis++) {
                place += strides[axis];
                if (++index[axis] < sizes[axis]) {
                    break;
                }
                place -= strides[axis] * sizes[axis];
                index[axis] = 0;
            }
            return current;
        }
    }
}
