package org.hydrosoft.host.io;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Builds .npy files from the format's description, apart from the writer under test. */
final class NumpyFiles {
    private NumpyFiles() {}

    static byte[] npy(int version, String type, boolean fortran, String shape, double... values) {
        byte[] header = "{'descr': '%s', 'fortran_order': %s, 'shape': %s, }\n"
                .formatted(type, fortran ? "True" : "False", shape)
                .getBytes(StandardCharsets.US_ASCII);
        ByteBuffer out =
                ByteBuffer.allocate(header.length + 12 + 8 * values.length).order(ByteOrder.LITTLE_ENDIAN);
        out.put("\u0093NUMPY".getBytes(StandardCharsets.ISO_8859_1)).putShort((short) version);
        (version == 1 ? out.putShort((short) header.length) : out.putInt(header.length)).put(header);
        out.order(type.startsWith(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        for (double value : values) {
            switch (type.substring(1)) {
                case "f8" -> out.putDouble(value);
                case "f4" -> out.putFloat((float) value);
                case "f2" -> out.putShort(Float.floatToFloat16((float) value));
                case "i8", "u8" -> out.putLong((long) value);
                case "i4", "u4" -> out.putInt((int) value);
                case "i2", "u2" -> out.putShort((short) value);
                default -> out.put((byte) value);
            }
        }
        return Arrays.copyOf(out.array(), out.position());
    }
}
