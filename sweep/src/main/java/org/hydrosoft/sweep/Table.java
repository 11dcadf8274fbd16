package org.hydrosoft.sweep;

import java.io.Closeable;
import java.io.IOException;
import java.lang.reflect.Array;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetReader;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.hadoop.example.GroupReadSupport;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.hadoop.util.HadoopOutputFile;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;

/** One Parquet file that is being written. */
final class Table implements Closeable {
    private static final long ROW_GROUP_BYTES = 32 << 20;

    enum Kind {
        INTEGER,
        NUMBER,
        TEXT,
        FLOATS,
        DOUBLES
    }

    private final Map<String, Kind> columns;
    private final MessageType schema;
    private final ParquetWriter<Group> writer;

    Table(Path file, Map<String, Kind> columns, Configuration hadoop) throws IOException {
        this.columns = columns;
        schema = new MessageType(
                "row",
                columns.entrySet().stream()
                        .map(column -> typeOf(column.getKey(), column.getValue()))
                        .toList());
        writer = ExampleParquetWriter.builder(HadoopOutputFile.fromPath(file, hadoop))
                .withConf(hadoop)
                .withType(schema)
                .withCompressionCodec(CompressionCodecName.SNAPPY)
                .withRowGroupSize(ROW_GROUP_BYTES)
                .build();
    }

    static void read(Path file, Configuration hadoop, Consumer<Group> rows) throws IOException {
        try (ParquetReader<Group> reader = ParquetReader.builder(new GroupReadSupport(), file)
                .withConf(hadoop)
                .build()) {
            for (Group row = reader.read(); row != null; row = reader.read()) {
                rows.accept(row);
            }
        }
    }

    void add(Map<String, Object> row) throws IOException {
        Group group = new SimpleGroup(schema);
        row.forEach((name, value) -> {
            switch (Objects.requireNonNull(columns.get(name), name)) {
                case INTEGER -> group.add(name, ((Number) value).longValue());
                case NUMBER -> group.add(name, ((Number) value).doubleValue());
                case TEXT -> group.add(name, (String) value);
                case FLOATS, DOUBLES -> addAll(group.addGroup(name), value, columns.get(name) == Kind.FLOATS);
            }
        });
        writer.write(group);
    }

    @Override
    public void close() throws IOException {
        writer.close();
    }

    private static void addAll(Group list, Object array, boolean areFloats) {
        for (int i = 0; i < Array.getLength(array); i++) {
            if (areFloats) {
                list.addGroup(0).add(0, (float) Array.getDouble(array, i));
            } else {
                list.addGroup(0).add(0, Array.getDouble(array, i));
            }
        }
    }

    private static Type typeOf(String name, Kind kind) {
        return switch (kind) {
            case INTEGER -> Types.optional(PrimitiveTypeName.INT64).named(name);
            case NUMBER -> Types.optional(PrimitiveTypeName.DOUBLE).named(name);
            case TEXT ->
                Types.optional(PrimitiveTypeName.BINARY)
                        .as(LogicalTypeAnnotation.stringType())
                        .named(name);
            case FLOATS ->
                Types.optionalList().requiredElement(PrimitiveTypeName.FLOAT).named(name);
            case DOUBLES ->
                Types.optionalList().requiredElement(PrimitiveTypeName.DOUBLE).named(name);
        };
    }
}
