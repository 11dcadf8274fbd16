package org.hydrosoft.host.io;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.host.io.CsvLines.Line;

/**
 * Reads columns of numbers by name, from tables as spreadsheets and loggers write them. It finds the separator, the
 * decimal mark and the header, and ignores titles, blank rows, comments and other columns. Names match in any letter
 * case, with or without spaces, dots and underscores. A unit in brackets, as in {@code x (mm)}, is converted to SI.
 */
public final class CsvReader {
    private static final int HEADER_SEARCH_LINES = 100;

    private static final Pattern WORD = Pattern.compile("\\p{L}{2}");

    private final List<String> required;
    private final ColumnNames names;
    private final boolean needsHeader;

    private CsvReader(List<String> required, ColumnNames names, boolean needsHeader) {
        this.required = required;
        this.names = names;
        this.needsHeader = needsHeader;
    }

    /** A reader of tables that must have these columns. */
    public static CsvReader of(List<String> required) {
        return new CsvReader(List.copyOf(required), ColumnNames.NONE, true).withOptional(required);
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
        Map<String, String> more = new HashMap<>(names.spellings());
        for (String alias : aliases) {
            more.put(ColumnNames.fold(alias), column);
        }
        return new CsvReader(required, new ColumnNames(more, names.endings(), names.chosen()), needsHeader);
    }

    /** Also knows a column by how a path ends, such as "force/x". */
    public CsvReader withEndings(String column, String... endings) {
        Map<String, String> more = new HashMap<>(names.endings());
        Arrays.stream(endings).forEach(ending -> more.put(ending, column));
        return new CsvReader(required, new ColumnNames(names.spellings(), more, names.chosen()), needsHeader);
    }

    /** Takes each of these columns only from the cell of a name, or from a path that starts with it. */
    public CsvReader withChosen(Map<String, String> cells) {
        return new CsvReader(
                required, new ColumnNames(names.spellings(), names.endings(), Map.copyOf(cells)), needsHeader);
    }

    /** Also takes a file of nothing but numbers, which holds the required columns in their order. */
    public CsvReader withHeaderOptional() {
        return new CsvReader(required, names, false);
    }

    public Table read(Path file) {
        return read(InputFiles.open(file), file.toString());
    }

    public Table read(byte[] content, String name) {
        return read(new ByteArrayInputStream(content), name);
    }

    /** Reads a stream, and closes it. */
    public Table read(InputStream in, String name) {
        List<Table> made = new ArrayList<>();
        read(in, name, false, columns -> {
            made.add(new Table(name, columns));
            return made.getFirst()::add;
        });
        return made.getFirst();
    }

    /** Hands each row of a table of any length to a sink that is made for its columns. An empty cell is NaN. */
    public void stream(Path file, Function<List<String>, RowSink> sinks) {
        read(InputFiles.open(file), file.toString(), true, sinks);
    }

    private void read(InputStream in, String name, boolean allowsGaps, Function<List<String>, RowSink> sinks) {
        try (in) {
            read(new CsvLines(Text.reader(in), name), allowsGaps, sinks);
        } catch (IOException failure) {
            throw InputFiles.unreadable(name, failure);
        }
    }

    private void read(CsvLines lines, boolean allowsGaps, Function<List<String>, RowSink> sinks) throws IOException {
        List<Line> head = new ArrayList<>();
        Line line = lines.next();
        for (; line != null && head.size() < HEADER_SEARCH_LINES; line = lines.next()) {
            head.add(line);
        }
        CsvHeader header = header(head, lines);
        CsvRows rows;
        try {
            rows = new CsvRows(header, allowsGaps, sinks);
        } catch (InvalidInputException refusal) {
            throw lines.error(header.line().number(), String.valueOf(refusal.getMessage()));
        }
        head.stream()
                .filter(early -> early.number() > header.line().number())
                .forEach(early -> add(rows, early, lines));
        for (; line != null; line = lines.next()) {
            add(rows, line, lines);
        }
        if (rows.isEmpty()) {
            throw lines.error(header.line().number(), "there are no rows under the header");
        }
    }

    private static void add(CsvRows rows, Line line, CsvLines lines) {
        try {
            rows.add(line);
        } catch (InvalidInputException refusal) {
            throw lines.error(line.number(), String.valueOf(refusal.getMessage()));
        }
    }

    private CsvHeader header(List<Line> head, CsvLines lines) {
        String expected = "expected the columns "
                + String.join(
                        ", ",
                        required.isEmpty() ? new TreeSet<>(names.spellings().values()) : required);
        Optional<CsvHeader> best = head.stream()
                .flatMap(line -> CsvLines.SEPARATORS.chars().mapToObj(mark -> CsvHeader.of(line, (char) mark, names)))
                .filter(header -> !header.columns().isEmpty())
                .max(Comparator.comparingInt(
                                (CsvHeader header) -> -missing(header).size())
                        .thenComparing(header -> !header.line().isComment())
                        .thenComparingInt(header -> header.columns().size()));
        if (best.isEmpty()) {
            String cause = head.isEmpty()
                    ? "the file is empty; "
                    : head.stream()
                            .filter(CsvReader::hasWords)
                            .findFirst()
                            .map(line -> "no column of the header " + Names.quote(line.text()) + " is known; ")
                            .orElse("there is no header row; ");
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

    private static boolean hasWords(Line line) {
        return !line.isComment() && WORD.matcher(line.text()).find();
    }
}
