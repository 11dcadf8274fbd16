package org.hydrosoft.host.io;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Optional;

/** Decodes text as editors and spreadsheets save it: UTF-8, UTF-16 or UTF-32, with or without a mark, or Latin-1. */
public final class Text {
    private static final char BYTE_ORDER_MARK = '\uFEFF';
    private static final int SNIFFED_BYTES = 1 << 16;
    private static final int WIDE_SAMPLE = 512;

    private Text() {}

    /** The text, without a byte-order mark, and with every line ended by a line feed alone. */
    public static String decode(byte[] bytes) {
        return normalise(new String(bytes, charsetOf(bytes, true)));
    }

    /** Drops byte-order marks from the start, and turns CRLF and CR into LF. */
    public static String normalise(String text) {
        int start = 0;
        while (start < text.length() && text.charAt(start) == BYTE_ORDER_MARK) {
            start++;
        }
        return text.substring(start).replace("\r\n", "\n").replace('\r', '\n');
    }

    /** Streams text too large to hold, judging the encoding by its start. Line ends are left as they are. */
    public static Reader reader(InputStream source) throws IOException {
        InputStream in = new BufferedInputStream(source, SNIFFED_BYTES);
        in.mark(SNIFFED_BYTES);
        byte[] head = in.readNBytes(SNIFFED_BYTES);
        in.reset();
        Charset charset = charsetOf(head, head.length < SNIFFED_BYTES);
        byte[] mark = String.valueOf(BYTE_ORDER_MARK).getBytes(charset);
        if (charset.newEncoder().canEncode(BYTE_ORDER_MARK) && startsWith(head, mark)) {
            in.skipNBytes(mark.length);
        }
        return new InputStreamReader(in, charset);
    }

    private static Charset charsetOf(byte[] bytes, boolean whole) {
        return marked(bytes)
                .or(() -> unmarkedWide(bytes))
                .orElseGet(() -> isUtf8(bytes, whole) ? StandardCharsets.UTF_8 : Charset.forName("windows-1252"));
    }

    private static Optional<Charset> marked(byte[] bytes) {
        Charset[] longestFirst = {
            StandardCharsets.UTF_32LE,
            StandardCharsets.UTF_32BE,
            StandardCharsets.UTF_8,
            StandardCharsets.UTF_16LE,
            StandardCharsets.UTF_16BE
        };
        for (Charset charset : longestFirst) {
            if (startsWith(bytes, String.valueOf(BYTE_ORDER_MARK).getBytes(charset))) {
                return Optional.of(charset);
            }
        }
        return Optional.empty();
    }

    /** In UTF-16, Latin letters and digits leave every other byte zero. */
    private static Optional<Charset> unmarkedWide(byte[] bytes) {
        int pairs = Math.min(bytes.length, WIDE_SAMPLE) / 2;
        int little = 0;
        int big = 0;
        for (int i = 0; i < pairs; i++) {
            little += bytes[2 * i] != 0 && bytes[2 * i + 1] == 0 ? 1 : 0;
            big += bytes[2 * i] == 0 && bytes[2 * i + 1] != 0 ? 1 : 0;
        }
        if (2 * Math.max(little, big) <= pairs) {
            return Optional.empty();
        }
        return Optional.of(little > big ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE);
    }

    private static boolean isUtf8(byte[] bytes, boolean whole) {
        CharsetDecoder decoder = StandardCharsets.UTF_8.newDecoder();
        ByteBuffer in = ByteBuffer.wrap(bytes);
        CharBuffer out = CharBuffer.allocate(4096);
        CoderResult result;
        do {
            result = decoder.decode(in, out.clear(), whole);
        } while (result.isOverflow());
        return !result.isError();
    }

    private static boolean startsWith(byte[] bytes, byte[] prefix) {
        return bytes.length >= prefix.length && Arrays.equals(bytes, 0, prefix.length, prefix, 0, prefix.length);
    }
}
