package org.hydrosoft.host.io;

import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import org.hydrosoft.InvalidInputException;
import org.jspecify.annotations.Nullable;

/** Cuts text into numbered lines of bounded length, and lines into cells. */
final class CsvLines {
    /** A space stands for any run of blanks. */
    static final String SEPARATORS = ",;\t| ";

    private static final int LONGEST_LINE = 1 << 16;
    private static final long MOST_CHARACTERS = 1L << 33;

    record Line(int number, String text) {
        List<String> cells(char separator) {
            List<String> cells = new ArrayList<>();
            StringBuilder cell = new StringBuilder();
            boolean quoted = false;
            for (int i = 0; i <= text.length(); i++) {
                if (i == text.length() || (!quoted && separates(text.charAt(i), separator))) {
                    if (separator != ' ' || !cell.isEmpty()) {
                        cells.add(cell.toString().strip());
                    }
                    cell.setLength(0);
                } else if (text.charAt(i) == '"') {
                    quoted = !quoted;
                } else {
                    cell.append(isBlank(text.charAt(i)) ? ' ' : text.charAt(i));
                }
            }
            while (!cells.isEmpty() && cells.getLast().isEmpty()) {
                cells.removeLast();
            }
            return cells;
        }

        boolean isComment() {
            return text.stripLeading().startsWith("#");
        }

        private static boolean separates(char character, char separator) {
            return character == separator || (separator == ' ' && isBlank(character));
        }

        /** Includes no-break and zero-width spaces, and the end-of-file mark of DOS. */
        private static boolean isBlank(char character) {
            return character < 128
                    ? character == ' ' || character == '\t' || character == 0x1A
                    : Character.isSpaceChar(character) || Character.getType(character) == Character.FORMAT;
        }
    }

    private final Reader in;
    private final String name;
    private final char[] buffer = new char[1 << 14];
    private int position;
    private int filled;
    private long characters;
    private int number = 1;
    private boolean afterReturn;

    CsvLines(Reader in, String name) {
        this.in = in;
        this.name = name;
    }

    /** The next line that is not empty, or null at the end. */
    @Nullable
    Line next() throws IOException {
        StringBuilder text = new StringBuilder();
        for (int character = read(); character >= 0; character = read()) {
            boolean secondHalf = afterReturn && character == '\n';
            afterReturn = character == '\r';
            if (character == 0) {
                throw error(number, "this is not a text file; save it as CSV");
            } else if (character != '\n' && character != '\r') {
                if (text.append((char) character).length() > LONGEST_LINE) {
                    throw error(number, "the line is longer than " + Numbers.grouped(LONGEST_LINE) + " characters");
                }
            } else if (!text.isEmpty()) {
                return new Line(number++, text.toString());
            } else if (!secondHalf) {
                number++;
            }
        }
        return text.isEmpty() ? null : new Line(number, text.toString());
    }

    InvalidInputException error(int line, String cause) {
        return new InvalidInputException(name + ":" + line + ": " + cause);
    }

    private int read() throws IOException {
        if (position >= filled) {
            position = 0;
            filled = in.read(buffer);
            characters += filled;
            if (characters > MOST_CHARACTERS) {
                throw error(number, "the file is larger than the limit of " + InputFiles.megabytes(MOST_CHARACTERS));
            }
        }
        return filled < 0 ? -1 : buffer[position++];
    }
}
