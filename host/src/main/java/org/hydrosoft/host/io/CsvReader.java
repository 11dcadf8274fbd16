package org.hydrosoft.host.io;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.host.io.CsvLines.Line;

/**
 * Reads columns of numbers by name, from tables as spreadsheets and loggers write them. It finds the separator, the
 * decimal mark and the header, and ignores titles, blank rows, comments and other columns. Names match in any letter
 * case, with or without spaces, dots and underscores. A unit in brackets, as in {@code x (mm)}, is converted to SI.
 */
public final class CsvReader {
    private static final int HEADER_SEARCH_LINES = 100;

    private final List<String> required;
    private final Map<String, String> spellings;
    private final boolean needsHeader;

    private CsvReader(List<String> required, Map<String, String> spellings, boolean needsHeader) {
        this.required = required;
        this.spellings = spellings;
        this.needsHeader = needsHeader;
    }

    /** A reader of tables that must have these columns. */
    public static CsvReader of(List<String> required) {
        return new CsvReader(List.copyOf(required), Map.of(), true).withOptional(required);
    }

    /** Also reads these columns, where a table has them. */
    public CsvReader withOptional(List<String> columns) {
        CsvReader reader = this;
        for (String column : columns) {
            reader = reader.withAliases(column, column);
        }
        return reader;
    }

    /** Also knows a column by other names. */
    public CsvReader withAliases(String column, String... aliases) {
        Map<String, String> more = new HashMap<>(spellings);
        for (String alias : aliases) {
            more.put(CsvHeader.fold(alias), column);
        }
        return new CsvReader(required, more, needsHeader);
    }

    /** Also takes a file of nothing but numbers, which holds the required columns in their order. */
    public CsvReader withHeaderOptional() {
        return new CsvReader(required, spellings, false);
    }

    public Table read(Path file) {
        return read(InputFiles.open(file), file.toString());
    }

    public Table read(byte[] content, String name) {
        return read(new ByteArrayInputStream(content), name);
    }

    /** Reads a stream, and closes it. */
    public Table read(InputStream in, String name) {
        try (in) {
            return read(new CsvLines(Text.reader(in), name), name);
        } catch (IOException failure) {
            throw InputFiles.unreadable(name, failure);
        }
    }

    private Table read(CsvLines lines, String name) throws IOException {
        List<Line> head = new ArrayList<>();
        Line line = lines.next();
        for (; line != null && head.size() < HEADER_SEARCH_LINES; line = lines.next()) {
            head.add(line);
        }
        CsvHeader header = header(head, lines);
        CsvRows rows;
        try {
            rows = new CsvRows(header);
        } catch (InvalidInputException refusal) {
            throw lines.error(header.line().number(), String.valueOf(refusal.getMessage()));
        }
        head.stream()
                .filter(early -> early.number() > header.line().number())
                .forEach(early -> add(rows, early, lines));
        for (; line != null; line = lines.next()) {
            add(rows, line, lines);
        }
        Table table = rows.table(name);
        if (table.rows() == 0) {
            throw lines.error(header.line().number(), "there are no rows under the header");
        }
        return table;
    }

    private static void add(CsvRows rows, Line line, CsvLines lines) {
        try {
            rows.add(line);
        } catch (InvalidInputException refusal) {
            throw lines.error(line.number(), String.valueOf(refusal.getMessage()));
        }
    }

    private CsvHeader header(List<Line> head, CsvLines lines) {
        String expected = "expected the columns " + String.join(", ", required);
        Optional<CsvHeader> best = head.stream()
                .flatMap(line ->
                        CsvLines.SEPARATORS.chars().mapToObj(mark -> CsvHeader.of(line, (char) mark, spellings)))
                .filter(header -> !header.columns().isEmpty())
                .max(Comparator.comparingInt(
                                (CsvHeader header) -> -missing(header).size())
                        .thenComparing(header -> !header.line().isComment())
                        .thenComparingInt(header -> header.columns().size()));
        if (best.isEmpty()) {
            String cause = head.isEmpty() ? "the file is empty; " : "there is no header row; ";
            return impliedHeader(head).orElseThrow(() -> lines.error(1, cause + expected));
        }
        CsvHeader header = best.get();
        List<String> missing = missing(header);
        if (!missing.isEmpty()) {
            throw lines.error(
                    header.line().number(),
                    "the header " + Names.quote(header.line().text()) + " has no column '"
                            + String.join("', '", missing) + "'; " + expected);
        }
        return header;
    }

    private List<String> missing(CsvHeader header) {
        List<String> missing = new ArrayList<>(required);
        missing.removeAll(header.names());
        return missing;
    }

    private Optional<CsvHeader> impliedHeader(List<Line> head) {
        return head.stream()
                .filter(line ->
                        !needsHeader && !line.isComment() && !line.text().isBlank())
                .limit(1)
                .flatMap(line -> CsvLines.SEPARATORS
                        .chars()
                        .filter(mark -> isBareRow(line.cells((char) mark)))
                        .mapToObj(mark -> CsvHeader.implied(line, (char) mark, required)))
                .findFirst();
    }

    private boolean isBareRow(List<String> cells) {
        return cells.size() == required.size()
                && cells.stream().allMatch(cell -> Double.isFinite(Numbers.parse(cell.replace(',', '.'))));
    }
}
