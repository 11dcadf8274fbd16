package org.hydrosoft.host.io;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hydrosoft.InvalidInputException;

/**
 * The start of an .npy file, in format versions 1 to 3.
 *
 * @param type a kind and a width in bytes, such as {@code f4}
 */
record NpyHeader(String type, ByteOrder order, boolean fortran, List<Integer> shape) {
    private static final byte[] MAGIC = {(byte) 0x93, 'N', 'U', 'M', 'P', 'Y'};
    private static final int LONGEST = 1 << 16;
    private static final int ALIGNMENT = 64;
    private static final int MOST_DIMENSIONS = 32;
    private static final Pattern TYPE = Pattern.compile("['\"]descr['\"]\\s*+:\\s*+(?:['\"]([^'\"]*+)|\\[)");
    private static final Pattern NUMERIC = Pattern.compile("[<>|=]?(f[248]|[iu][1248]|b1)");
    private static final Pattern ORDER = Pattern.compile("['\"]fortran_order['\"]\\s*+:\\s*+(True|False)");
    private static final Pattern SHAPE = Pattern.compile("['\"]shape['\"]\\s*+:\\s*+\\(([^()]*+)\\)");

    static NpyHeader read(InputStream source) throws IOException {
        DataInputStream in = new DataInputStream(source);
        byte[] magic = in.readNBytes(MAGIC.length);
        if (!Arrays.equals(magic, MAGIC)) {
            throw new InvalidInputException(
                    Npz.isZip(magic)
                            ? "this is an .npz archive, but one array is expected; save it with numpy.save"
                            : "this is not a NumPy .npy file; save the array with numpy.save");
        }
        int version = in.readUnsignedByte();
        if (version < 1 || version > 3 || in.readUnsignedByte() != 0) {
            throw new InvalidInputException("unknown .npy version; versions 1.0 to 3.0 can be read");
        }
        int length = version == 1 ? Character.reverseBytes(in.readChar()) : Integer.reverseBytes(in.readInt());
        if (length < 0 || length > LONGEST) {
            throw new InvalidInputException("the .npy header is longer than the limit of " + LONGEST + " bytes");
        }
        byte[] text = new byte[length];
        in.readFully(text);
        return parse(new String(text, StandardCharsets.ISO_8859_1));
    }

    private static NpyHeader parse(String text) {
        String type = field(TYPE, text, "descr").group(1);
        Matcher numeric = NUMERIC.matcher(type == null ? "" : type);
        if (type == null || !numeric.matches()) {
            throw new InvalidInputException("the array's dtype is " + (type == null ? "structured" : Names.quote(type))
                    + ", but plain real numbers are expected, such as float32 or float64");
        }
        ByteOrder order = type.startsWith(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        boolean fortran = field(ORDER, text, "fortran_order").group(1).equals("True");
        String sizes = field(SHAPE, text, "shape").group(1);
        List<String> parts = sizes.isBlank() ? List.of() : List.of(sizes.strip().split(",", 0));
        if (parts.size() > MOST_DIMENSIONS
                || !parts.stream().allMatch(part -> part.strip().matches("\\d{1,9}L?"))) {
            throw new InvalidInputException("the shape " + Names.quote(sizes) + " is damaged or too large");
        }
        List<Integer> shape = parts.stream()
                .map(part -> Integer.valueOf(part.strip().replace("L", "")))
                .toList();
        return new NpyHeader(numeric.group(1), order, fortran, shape);
    }

    private static Matcher field(Pattern pattern, String text, String name) {
        Matcher matcher = pattern.matcher(text);
        if (!matcher.find()) {
            throw new InvalidInputException("the .npy header is damaged: it has no valid '" + name + "'");
        }
        return matcher;
    }

    /** A version 1 header for little-endian numbers in C order. */
    static byte[] encode(String type, int[] shape) {
        String fields = "{'descr': '" + (type.endsWith("1") ? "|" : "<") + type + "', 'fortran_order': False, 'shape': "
                + NumpyArray.text(shape) + ", }";
        int prefix = MAGIC.length + 4;
        int length = Math.ceilDiv(prefix + fields.length() + 1, ALIGNMENT) * ALIGNMENT - prefix;
        return ByteBuffer.allocate(prefix + length)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(MAGIC)
                .putShort((short) 1)
                .putShort((short) length)
                .put((fields + " ".repeat(length - fields.length() - 1) + "\n").getBytes(StandardCharsets.US_ASCII))
                .array();
    }

    int width() {
        return type.charAt(1) - '0';
    }

    int[] sizes() {
        return shape.stream().mapToInt(Integer::intValue).toArray();
    }

    /** A double, so that a false shape cannot overflow it. */
    double count() {
        return shape.stream().mapToDouble(Integer::doubleValue).reduce(1, (a, b) -> a * b);
    }
}
