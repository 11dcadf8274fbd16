package org.hydrosoft.host.meshfile;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.regex.Pattern;
import org.hydrosoft.InvalidInputException;

/**
 * The words of a text mesh, line by line. Every keyword and number is ASCII, so the bytes are read as they are, and
 * names and comments may be in UTF-8, Latin-1 or any like encoding.
 */
final class Words {
    private static final int LONGEST_WORD = 400;
    private static final int LONGEST_QUOTE = 40;
    private static final int NO_BREAK_SPACE = 0xA0;
    private static final Pattern DECIMAL_COMMA = Pattern.compile("[-+]?\\d+,\\d+(e[-+]?\\d+)?");

    private final ByteBuffer bytes;
    private final String name;
    private final byte[] word = new byte[LONGEST_WORD];
    private int at;
    private int line = 1;

    Words(ByteBuffer bytes, String name) {
        this.bytes = bytes;
        this.name = name;
    }

    int position() {
        return at;
    }

    int line() {
        return line;
    }

    InvalidInputException refusal(String cause) {
        return refusalAt(line, cause);
    }

    InvalidInputException refusalAt(int lineNumber, String cause) {
        return new InvalidInputException(name + ":" + lineNumber + ": " + cause);
    }

    /** Moves to the next word, on whichever line, and says whether there is one. */
    boolean seekWord() {
        while (!hasWordOnLine() && at < bytes.limit()) {
            skipLine();
        }
        return at < bytes.limit();
    }

    /** Moves to the next word of this line, and says whether there is one. A backslash continues a line. */
    boolean hasWordOnLine() {
        while (at < bytes.limit()) {
            int next = peek(0);
            if (next == '\\' && isLineEnd(peek(1))) {
                skipLine();
            } else if (next > ' ' || isLineEnd(next)) {
                return next > ' ' && next != '#';
            } else {
                at++;
            }
        }
        return false;
    }

    void skipLine() {
        while (at < bytes.limit() && !isLineEnd(peek(0))) {
            at++;
        }
        if (at < bytes.limit()) {
            at += peek(0) == '\r' && peek(1) == '\n' ? 2 : 1;
            line++;
        }
    }

    /** The next word of this line in lower case, or an empty string at its end. */
    String word() {
        int length = 0;
        if (hasWordOnLine()) {
            while (peek(0) > ' ' && peek(0) != '#' && !(peek(0) == '\\' && isLineEnd(peek(1)))) {
                if (length == LONGEST_WORD) {
                    throw refusal("a word passes the limit of " + LONGEST_WORD + " characters");
                }
                word[length++] = bytes.get(at++);
            }
        }
        return new String(word, 0, length, StandardCharsets.ISO_8859_1).toLowerCase(Locale.ROOT);
    }

    /** The next word of this line as a number. */
    double number() {
        String text = word();
        double value = parse(text);
        if (Double.isNaN(value)) {
            throw unexpected("a finite number", text);
        }
        return value;
    }

    double numberOrNaN() {
        return parse(word());
    }

    /** Exporters in some locales write a decimal comma. */
    private static double parse(String text) {
        boolean hasComma = text.indexOf(',') >= 0 && DECIMAL_COMMA.matcher(text).matches();
        try {
            return Double.parseDouble(hasComma ? text.replace(',', '.') : text);
        } catch (NumberFormatException e) {
            return Double.NaN;
        }
    }

    long integer(String text) {
        try {
            return Long.parseLong(text);
        } catch (NumberFormatException e) {
            throw unexpected("a whole number", text);
        }
    }

    InvalidInputException unexpected(String wanted, String found) {
        if (at >= bytes.limit()) {
            return refusal("the file is truncated: it ends where " + wanted + " should be");
        }
        String shown =
                found.substring(0, Math.min(found.length(), LONGEST_QUOTE)).replaceAll("[^ -~]", "?");
        return refusal(
                "expected " + wanted + ", but found " + (found.isEmpty() ? "the end of the line" : "`" + shown + "`"));
    }

    /** A no-break space, in Latin-1 or in UTF-8, reads as a space. */
    private int peek(int ahead) {
        int next = byteAt(at + ahead);
        return next == NO_BREAK_SPACE || (next == 0xC2 && byteAt(at + ahead + 1) == NO_BREAK_SPACE) ? ' ' : next;
    }

    private int byteAt(int index) {
        return index < bytes.limit() ? Byte.toUnsignedInt(bytes.get(index)) : -1;
    }

    private static boolean isLineEnd(int character) {
        return character == '\n' || character == '\r';
    }
}
