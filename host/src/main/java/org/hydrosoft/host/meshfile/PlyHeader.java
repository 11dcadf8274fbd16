package org.hydrosoft.host.meshfile;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a PLY file says it holds.
 *
 * @param order the byte order, or null for text
 * @param elements the tables, in the file's order
 */
record PlyHeader(@Nullable ByteOrder order, List<Element> elements) {
    private static final int MOST_LINES = 10_000;

    record Element(String name, long count, List<Property> properties) {}

    /** A column; a list if it has a type for its length. */
    record Property(String name, Scalar type, @Nullable Scalar lengthType) {}

    enum Scalar {
        INT8(1),
        UINT8(1),
        INT16(2),
        UINT16(2),
        INT32(4),
        UINT32(4),
        INT64(8),
        FLOAT32(4),
        FLOAT64(8);

        final int bytes;

        Scalar(int bytes) {
            this.bytes = bytes;
        }

        double read(ByteBuffer data) {
            return switch (this) {
                case INT8 -> data.get();
                case UINT8 -> Byte.toUnsignedInt(data.get());
                case INT16 -> data.getShort();
                case UINT16 -> Short.toUnsignedInt(data.getShort());
                case INT32 -> data.getInt();
                case UINT32 -> (double) Integer.toUnsignedLong(data.getInt());
                case INT64 -> (double) data.getLong();
                case FLOAT32 -> data.getFloat();
                case FLOAT64 -> data.getDouble();
            };
        }
    }

    /** Reads the header, and leaves the words at the first byte of the data. */
    static PlyHeader read(Words words) {
        expect(words, "ply");
        ByteOrder order = null;
        List<Element> elements = new ArrayList<>();
        for (int lines = 0; lines < MOST_LINES; lines++) {
            words.skipLine();
            String keyword = words.seekWord() ? words.word() : "";
            switch (keyword) {
                case "format" -> order = byteOrder(words);
                case "element" -> elements.add(element(words));
                case "property" -> {
                    if (elements.isEmpty()) {
                        throw words.refusal("a property comes before any element");
                    }
                    elements.getLast().properties().add(property(words));
                }
                case "end_header" -> {
                    words.skipLine();
                    return new PlyHeader(order, elements);
                }
                case "" -> throw words.unexpected("`end_header`", keyword);
                default -> {} // Comments, which some exporters do not mark as such.
            }
        }
        throw words.refusal("no `end_header` within the limit of " + MOST_LINES + " header lines");
    }

    private static void expect(Words words, String wanted) {
        String found = words.seekWord() ? words.word() : "";
        if (!found.equals(wanted)) {
            throw words.unexpected("`" + wanted + "`", found);
        }
    }

    private static @Nullable ByteOrder byteOrder(Words words) {
        String format = words.word();
        return switch (format) {
            case "ascii" -> null;
            case "binary_little_endian" -> ByteOrder.LITTLE_ENDIAN;
            case "binary_big_endian" -> ByteOrder.BIG_ENDIAN;
            default -> throw words.unexpected("ascii, binary_little_endian or binary_big_endian", format);
        };
    }

    private static Element element(Words words) {
        String name = words.word();
        long count = words.integer(words.word());
        if (count < 0) {
            throw words.refusal("the count is false: " + count + " is negative");
        }
        return new Element(name, count, new ArrayList<>());
    }

    private static Property property(Words words) {
        String first = words.word();
        Scalar lengthType = first.equals("list") ? type(words, words.word()) : null;
        Scalar type = type(words, lengthType == null ? first : words.word());
        return new Property(words.word(), type, lengthType);
    }

    private static Scalar type(Words words, String name) {
        return switch (name) {
            case "char", "int8" -> Scalar.INT8;
            case "uchar", "uint8" -> Scalar.UINT8;
            case "short", "int16" -> Scalar.INT16;
            case "ushort", "uint16" -> Scalar.UINT16;
            case "int", "int32" -> Scalar.INT32;
            case "uint", "uint32" -> Scalar.UINT32;
            case "int64", "uint64" -> Scalar.INT64;
            case "float", "float32" -> Scalar.FLOAT32;
            case "double", "float64" -> Scalar.FLOAT64;
            default -> throw words.unexpected("a PLY number type", name);
        };
    }
}
